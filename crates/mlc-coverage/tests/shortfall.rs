//! The causes of missed floor, on maps and routes whose areas can be worked out by hand.

use fastrand::Rng;
use mlc_coverage::{Shortfall, assess, left_by};
use mlc_map::{Map, Point, Region};
use mlc_path::{Footprint, Plan, Route, Tool, ToolShape, collisions};
use mlc_transit::Walls;

fn corners(left: f64, bottom: f64, right: f64, top: f64) -> Vec<Point> {
    [[left, bottom], [right, bottom], [right, top], [left, top]].map(Point::from).to_vec()
}

/// Two rooms of 10 m by 6 m, with a door between them.
fn two_rooms(door: f64) -> Map {
    let door = corners(9.0, 3.0 - door / 2.0, 11.0, 3.0 + door / 2.0);
    let rooms = [corners(0.0, 0.0, 10.0, 6.0), door, corners(10.5, 0.0, 20.5, 6.0)];
    Map::from_region(Region::from_windings(&rooms))
}

fn plan_for(outline: &[Point], tool: Tool, routes: Vec<Route>) -> Plan {
    let footprint = Footprint::new(outline).unwrap();
    let mut plan = Plan::new(tool, footprint.inner_radius(), routes);
    plan.footprint = Some(footprint);
    plan.has_start = true;
    plan
}

/// A body of 0.8 m by 0.8 m, whose tool of 0.5 m sweeps the first room in eleven lanes, but for those `left_out`.
fn lanes(left_out: &[u32]) -> Plan {
    let lane = |lane: u32| {
        let y = 0.5 + 0.5 * f64::from(lane);
        Route::new(vec![Point::new(0.3, y), Point::new(9.5, y)], false)
    };
    let routes = (0..11).filter(|lane| !left_out.contains(lane)).map(lane).collect();
    plan_for(&corners(-0.25, -0.4, 0.55, 0.4), Tool::new(0.5, ToolShape::Square), routes)
}

fn shortfall(map: &Map, plan: &Plan) -> Shortfall {
    let assessment = assess(map, plan);
    let shortfall = assessment.shortfall(plan).unwrap();
    assert!((shortfall.total() - assessment.missed.area()).abs() < 1e-6);
    assert_eq!(shortfall.beyond_body, assessment.report.beyond_body_area);
    shortfall
}

#[test]
fn a_room_is_beyond_the_body_only_if_its_door_is_too_narrow() {
    let narrow = shortfall(&two_rooms(0.7), &lanes(&[]));
    assert!((63.0..65.0).contains(&narrow.beyond_body), "{narrow:?}");
    assert!(narrow.unentered == 0.0 && narrow.gaps < 0.01, "{narrow:?}");

    // The open floor ends 0.44 m from the walls: the farthest corner and 1 cm, less half the tool.
    let wide = shortfall(&two_rooms(0.8), &lanes(&[]));
    assert!((wide.unentered - 9.12 * 5.12).abs() < 0.3, "{wide:?}");
    assert!(wide.largest_unentered.unwrap().x > 11.0 && wide.beyond_body < 10.0, "{wide:?}");
    assert!(
        wide.to_string()
            .contains("m² in rooms or aisles with no way found in and out, the largest at 15.")
    );
}

#[test]
fn a_lane_that_is_left_out_is_a_gap_even_beside_a_wall() {
    let found = shortfall(&two_rooms(0.1), &lanes(&[0, 7]));
    assert!((found.gaps - 9.12 * (0.5 + 0.31)).abs() < 0.1 && found.unentered == 0.0, "{found:?}");
    assert!(found.largest_gap.unwrap().distance(Point::new(5.0, 4.0)) < 0.1, "{found:?}");
    let sentence = found.to_string();
    assert!(
        sentence.starts_with("7.4 m² in gaps in open floor, the largest at 5.0,4.0; "),
        "{sentence}"
    );
}

#[test]
fn the_strip_is_as_wide_as_on_the_side_where_the_tool_comes_nearest() {
    let room = Map::from_region(Region::from_windings(&[corners(0.0, 0.0, 10.0, 6.0)]));
    // The body reaches 0.3 m to the right, and 0.6 m to the left.
    for (offset, strip) in [(0.0, 0.1), (0.15, 0.25), (0.35, 0.05), (-0.2, 0.0)] {
        let tool = Tool::new(0.4, ToolShape::Bar).with_offset(Point::new(0.0, offset));
        let stub = Route::new(vec![Point::new(4.0, 3.0), Point::new(5.0, 3.0)], false);
        let plan = plan_for(&corners(-0.2, -0.3, 0.8, 0.6), tool, vec![stub]);
        let expected = 60.0 - (10.0 - 2.0 * strip) * (6.0 - 2.0 * strip);
        let found = assess(&room, &plan).report.beyond_body_area;
        assert!((found - expected).abs() < 0.05, "{offset}: {found} for {expected}");
    }
}

#[test]
fn no_safe_drive_along_a_wall_sweeps_floor_that_is_called_beyond_the_body() {
    let rng = &mut Rng::with_seed(3);
    let pillar = Region::from_windings(&[corners(1.5, 3.0, 2.0, 3.4)]);
    let free = Region::from_windings(&[corners(0.0, 0.0, 6.0, 6.0)]).difference(&pillar);
    let (walls, map) = (Walls::new(&free), Map::from_region(free));
    let mut bodies_with_floor_beyond = 0;
    for case in 0..30 {
        let mut size = || 0.15 + 0.35 * rng.f64();
        let (back, right, front, left) = (size(), size(), size(), size());
        let mut outline = corners(-back, -right, front, left);
        if case % 2 == 0 {
            outline.push(Point::new(front + size(), 0.0));
        }
        let shape = [ToolShape::Square, ToolShape::Round, ToolShape::Bar][case % 3];
        let tool = Tool::new(size(), shape).with_offset(Point::new(size() - 0.3, size() - 0.3));
        let stub = Route::new(vec![Point::new(4.0, 4.0), Point::new(4.1, 4.0)], false);
        let mut plan = plan_for(&outline, tool, vec![stub]);
        plan.margin = 0.03;
        // A drive may begin with the tail at a wall, where only backing gets the robot.
        plan.may_reverse = true;
        let beyond = assess(&map, &plan).beyond_body;
        bodies_with_floor_beyond += usize::from(beyond.area() > 0.1);

        let mut drives = Vec::new();
        for _ in 0..3000 {
            let from = Point::new(6.0 * rng.f64(), 6.0 * rng.f64());
            let heading = Point::from_angle(f64::from(rng.u8(0..4)) * std::f64::consts::FRAC_PI_2);
            let drive = [Route::new(vec![from, from + heading * 1.5], false)];
            if collisions(&walls, &drive, plan.footprint.as_ref().unwrap(), plan.margin).is_empty()
            {
                drives.extend(drive[0].segments());
            }
        }
        let swept = beyond.area() - left_by(&beyond, tool, drives.into_iter()).area();
        // A safe drive may be 1 mm too near a wall.
        assert!(swept < 0.01, "case {case}: {swept} m²");
    }
    assert!(bodies_with_floor_beyond >= 10);
}
