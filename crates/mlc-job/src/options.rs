//! Every option of a job: its help, its name, its type, what stands for its value, and the words that it takes.

use std::path::PathBuf;
use std::time::Duration;

use crate::key::{Key, Part, options};
use crate::values::{NumberOrWord, Place, Setting, Shape};

options! {
    Map {
        /// Metres per pixel or tile, for maps that carry no scale
        resolution: f64, "M";
        /// Never enter this: a ROS mask or polygons
        keep_out: Vec<Shape>, "FILE";
        /// Cover only this: a ROS mask or polygons
        zone: Vec<Shape>, "FILE";
        /// What the coordinates of polygons are (default: decided from the file)
        coordinates: &'static str, "KIND", ["metres", "lonlat"];
        /// The coordinate system of the map, whatever it declares, and of keep-outs and zones that declare none
        crs: String, "EPSG:N";
        /// Do not cut this polygon out on a guess from its name or its place
        not_obstacle: Vec<String>, "NAME|N|all";
        /// Leave out the yaw of a ROS map's origin, as Nav2's costmaps do
        ignore_yaw: bool, "";
        /// Let grey 205 follow the map's free_thresh, rather than be unknown
        trust_thresholds: bool, "";
        /// Cover this area of the map, with routes of its own. `mlc areas` lists them (default: the start's, or the largest)
        area: Vec<String>, "NAME|N|all";
    }
    Robot {
        /// The width that one pass sweeps; required, unless a file or a QGroundControl survey gives it
        tool_width: f64, "W";
        /// The outline of the tool (default: square)
        tool_shape: &'static str, "SHAPE", ["square", "round", "bar"];
        /// Where the tool's middle is, with x ahead and y to the left of the point on the path (default: 0,0)
        tool_offset: [f64; 2], "X,Y";
        /// The tightest circle that the path may follow (default: 0, it turns on the spot)
        turn_radius: f64, "T";
        /// The robot may drive backwards; it needs a turning radius or a footprint
        reverse: bool, "";
        /// The robot's outline, in place of a radius, with x ahead and y to the left; its convex hull counts
        footprint: Vec<[f64; 2]>, "X,Y X,Y …";
        /// The least distance from the path to anything not free (default: W/2)
        robot_radius: f64, "R";
        /// Metres of clearance to keep on top of the radius, for errors of localisation (default: 0)
        margin: f64, "M";
        /// The robot is steered by pure pursuit that aims this far ahead (Nav2's lookahead_dist), and the track that it drives must be safe too (default: it follows the path exactly)
        lookahead: f64, "L";
        /// Metres by which neighbouring passes overlap (default: 0)
        overlap: f64, "M";
        /// Cruising speed in m/s (default: 1, or that of a QGroundControl plan)
        speed: f64, "V";
        /// Acceleration in m/s² (default: 1)
        acceleration: f64, "A";
        /// Speed of turning in degrees a second (default: 57.3)
        turn_rate: f64, "DEG";
    }
    Route {
        /// Where a robot begins, in metres or as longitude,latitude, and the way that it faces, anticlockwise from the x axis (default: the map's dock, or anywhere)
        start: Vec<Place>, "X,Y[,DEG]";
        /// End here, and facing this way if one is given
        end: Place, "X,Y[,DEG]";
        /// End anywhere
        open: bool, "";
        /// Split the work into trips from the dock that are at most this long
        max_route: f64, "M";
        /// Share the work among this many robots, which are kept apart if each has a start of its own (default: one for each start)
        robots: usize, "K";
    }
    Pattern {
        /// Whatever is quickest, or whole laps along the edges with parallel passes between them (default: free)
        pattern: &'static str, "NAME", ["free", "stripes"];
        /// The number of laps round the edge and the obstacles (default: as many as the turns need)
        laps: usize, "N";
        /// Drive the laps before the passes, and not after them
        laps_first: bool, "";
        /// Two points that one pass runs through, in metres or as longitude,latitude
        ab_line: [[f64; 2]; 2], "X,Y,X,Y";
    }
    Search {
        /// Metres of path that a quarter turn is worth, or `time` to minimise drive time (default: W)
        turn_cost: NumberOrWord, "M|time", ["time"];
        /// The share of the floor to sweep at least, from 50 to 100; the rest may be left along rough walls, to turn less (default: 99)
        min_coverage: f64, "PERCENT";
        /// Multiplies the search's work; 0 skips it, and from 2 on the lanes are moved too (default: 1)
        effort: f64, "N";
        /// Stop refining this long after the start, as Ctrl-C does; the plan then depends on the machine
        time_limit: Duration, "SECONDS";
        /// A fixed sweep angle, the best one, or one for each region (default: mixed)
        angle: NumberOrWord, "DEG|single|mixed", ["single", "mixed"];
        /// The same input and seed give the same bytes (default: 0)
        seed: u64, "N";
    }
    Research {
        /// The paper's protocol: a point robot through the centres of a fixed grid. It touches walls
        paper: bool, "";
        /// The algorithm (default: mlc)
        planner: &'static str, "NAME", [
            "mlc", "mlc-de-only", "mlc-no-turn-min", "oarp", "tmc", "bcd", "tsp",
            "mlc-as-published", "mlc-as-published-de-only", "mlc-as-published-no-turn-min",
        ];
        /// How ranks are found; `lp` needs a build with `--features lp` (default: cut)
        rank_solver: &'static str, "NAME", ["cut", "lp"];
        /// Evaluate the whole transition graph, and not only what the matching needs
        eager: bool, "";
        /// Where a path is this much longer than its straight line, evaluate the other candidates at its ends too
        difference_threshold: f64, "M";
        /// Draw each stage of MLC-Approx in the pictures
        stages: bool, "";
    }
    Output {
        /// A file to write. By extension: .json (the plan), .csv, .svg, .png, .html (a viewer), .yaml (Nav2 FollowPath goals), .geojson, .kml, .gpx, .plan (QGroundControl), .waypoints (Mission Planner). A second mission goes in NAME.2.plan. With a lookahead, NAME.yaml comes with Nav2's parameters in NAME.controller.yaml. `-` is the plan on stdout
        output: Vec<PathBuf>, "FILE";
        /// Metres between the poses of a Nav2 path (default: 0.1; with a lookahead, what the controller needs)
        spacing: f64, "M";
        /// The frame of a Nav2 path (default: map)
        frame_id: String, "NAME";
        /// Metres above home, for a mission (default: that of a QGroundControl plan, or 30; for a rover, 0)
        altitude: f64, "M";
        /// What runs the mission (default: neither, which gives bare waypoints)
        mission: &'static str, "MACHINE", ["rover", "copter"];
        /// What a mission switches where sweeping starts and stops: none, camera, camera:METRES, relay:N, servo:N:ON:OFF or actuator:N (default: relay:0 for a rover, camera for a copter)
        tool_switch: String, "OUTPUT";
        /// Split a mission of more items than this (default: only warn, above 500)
        max_items: usize, "N";
    }
    Running {
        /// Threads to use; the result is the same for any number (default: all)
        threads: usize, "N";
        /// Print the time that each stage took
        timings: bool, "";
    }
}
