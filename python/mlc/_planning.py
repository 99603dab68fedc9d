"""The functions that give plans."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from . import _jobs, _native
from ._jobs import File, Job
from ._maps import MapOptions, Source, has_masks, job_with, read_map, refuse_area
from ._paths import Track, paths
from ._results import Plan
from ._warnings import warn

if TYPE_CHECKING:
    from typing_extensions import Unpack


def plan(
    map: Source,
    *,
    job: Job | None = None,
    save_job: File | None = None,
    tool_width: float | None = None,
    tool_shape: Literal["square", "round", "bar"] | None = None,
    tool_offset: ArrayLike | None = None,
    turn_radius: float | None = None,
    reverse: bool | None = None,
    footprint: ArrayLike | None = None,
    robot_radius: float | None = None,
    margin: float | None = None,
    lookahead: float | None = None,
    overlap: float | None = None,
    speed: float | None = None,
    acceleration: float | None = None,
    turn_rate: float | None = None,
    start: ArrayLike | None = None,
    start_heading: _jobs.Headings | None = None,
    end: ArrayLike | None = None,
    end_heading: float | None = None,
    open: bool | None = None,
    robots: int | None = None,
    max_route: float | None = None,
    pattern: Literal["free", "stripes"] | None = None,
    laps: int | None = None,
    laps_first: bool | None = None,
    ab_line: ArrayLike | None = None,
    turn_cost: float | Literal["time"] | None = None,
    min_coverage: float | None = None,
    effort: float | None = None,
    time_limit: float | None = None,
    angle: float | Literal["single", "mixed"] | None = None,
    seed: int | None = None,
    threads: int | None = None,
    paper: bool | None = None,
    planner: Literal[
        "mlc",
        "mlc-de-only",
        "mlc-no-turn-min",
        "mlc-as-published",
        "mlc-as-published-de-only",
        "mlc-as-published-no-turn-min",
        "oarp",
        "tmc",
        "bcd",
        "tsp",
    ]
    | None = None,
    rank_solver: Literal["cut", "lp"] | None = None,
    eager: bool | None = None,
    difference_threshold: float | None = None,
    stages: bool | None = None,
    **map_options: Unpack[MapOptions],
) -> Plan:
    """Plans routes that sweep a map, and verifies them. Units are metres, seconds and degrees.

    An option that is `None` is taken from `job`, or else has the command's default.

    Args:
        map: The path of a map; a shape with `__geo_interface__`, or a GeoJSON dict; or an array
            `[row, column]` whose **row 0 is the bottom**, as in a ROS OccupancyGrid. There,
            0 or False is free, 1 to 100 or True is occupied, and -1 is unknown.
        job: A job file, or its options as `mlc.read_job` gives them. Keywords override it, and add
            to its keep-outs.
        save_job: Write the options to this TOML file, from which `job` makes the same plan.
        tool_width: The width that one pass sweeps. It is required, unless the map is a
            QGroundControl survey, whose spacing is then the default.
        tool_shape: The outline of the tool. A bar is a line across the robot.
        tool_offset: (x, y) of the tool's middle, ahead and to the left of the point on the path.
        turn_radius: The tightest circle that the path may follow.
        reverse: The robot may drive backwards. It needs a turning radius or a footprint.
        footprint: The (x, y) corners of the robot's outline, in place of `robot_radius`.
        robot_radius: The least distance from the path to anything not free; half the tool
            width by default.
        margin: Clearance to keep on top of the radius, for errors of localisation.
        lookahead: Plan for a pure-pursuit controller that aims this far ahead (Nav2's
            `lookahead_dist`), so that the track which it drives is safe too.
        overlap: How far neighbouring passes overlap.
        speed: The cruising speed; by default that of a QGroundControl plan, or 1 m/s.
        acceleration: 1 m/s² by default.
        turn_rate: Degrees a second; 57.3 by default.
        start: (x, y), or one such for each robot; by default the map's dock, or anywhere. On a
            geographic map it may be (longitude, latitude), and so may `end`.
        start_heading: The way that a robot faces at `start`, in degrees anticlockwise from the x
            axis: one for all starts, or one for each. A closed route comes back facing so.
        end: End at this (x, y), and not at the start.
        end_heading: The way that the robot faces at `end`.
        open: End anywhere.
        robots: How many share the work; by default one for each start. With starts at least
            two radii apart they are kept apart, and each route has `times` and `waits`.
        max_route: Split the work into trips from the start that are at most this long.
        pattern: Whatever is quickest, or laps along the edges with parallel passes between them.
        laps: The number of laps; by default as many as the turns need.
        laps_first: Drive the laps before the passes.
        ab_line: Two points, given as `start` is, that one pass runs through.
        turn_cost: The metres that a quarter turn is worth, or "time" to minimise drive time.
        min_coverage: The percentage of the floor to sweep at least.
        effort: Multiplies the search's work; 0 skips it, and from 2 on other lanes are tried.
        time_limit: Stop refining after this long. The plan then depends on the machine.
        angle: A fixed sweep angle, the best single one, or one for each region.
        seed: The same input and seed give the same plan, with any number of threads.
        threads: All cores by default.
        paper: Follow the paper's protocol, whose paths touch walls.
        planner: The algorithm.
        rank_solver: "lp" needs a build with the cargo feature `lp`.
        eager: Evaluate the whole transition graph.
        difference_threshold: The paper's threshold for the lazy matching.
        stages: Draw each stage of MLC-Approx in SVG and PNG pictures.

    Keyword Args:
        resolution: Metres per pixel, for arrays and for files that carry no scale.
        origin: (x, y) or (x, y, yaw) of an array's bottom-left corner.
        free_threshold: The highest occupancy that is free in an array; 0 by default.
        keep_out: Never enter this: a path, a shape, a mask over the map's pixels, or a list.
        zone: Cover only this, given likewise.
        coordinates: "metres" or "lonlat". Shapes are in metres by default; a file's content
            decides for it.
        crs: The coordinate system of the map, such as "EPSG:25832", whatever it declares, and of
            keep-outs and zones that declare none.
        area: The areas to cover, each with routes of its own: names, numbers from 1, or "all".
        not_obstacle: Polygons not to cut out on a guess from their name or their place: a name,
            a number from 1, "all", or a list.
        ignore_yaw: Leave out the yaw in a ROS map's YAML, as Nav2's costmaps do.
        trust_thresholds: Let grey 205 follow a ROS map's `free_thresh`.

    Raises:
        InfeasibleError: The input is valid, and allows no plan.
        ValueError: The map or an option is not valid.
        OSError: A file cannot be read.
    """
    keywords = _jobs.keywords(locals(), "job", "save_job", "start_heading", "end_heading")
    keywords.update(start=_jobs.starts(start, start_heading), end=_jobs.end(end, end_heading))
    whole = job_with(keywords, map_options).over(_jobs.job_of(job))
    loaded = read_map(map, whole, map_options)
    warn(loaded.warnings)
    saved = []
    if save_job is not None:
        if has_masks(map_options):
            raise ValueError("a job file cannot hold a mask; give it as an image, or as polygons")
        if any(map_options.get(name) is not None for name in ("origin", "free_threshold")):
            warn(["a job file does not hold `origin` or `free_threshold`; give them with it"])
        saved.append((Path(save_job), whole.to_toml(os.fspath(save_job))))
    native = _native.Plan.plan(loaded.map, whole)
    _native.Plan.write(saved)
    if "output" in _jobs.options_of(whole):
        warn(["the job's `output` is for the command; write the files with `Plan.save`"])
    warn(native.warnings)
    return Plan(native, loaded.title, loaded.files)


def replan(
    map: Source,
    plan: Plan | File | Mapping[str, Any],
    *,
    done: ArrayLike | None = None,
    track: Track | None = None,
    start: ArrayLike | None = None,
    start_heading: _jobs.Headings | None = None,
    broken: int | Sequence[int] = (),
    end: ArrayLike | None = None,
    end_heading: float | None = None,
    open: bool | None = None,
    max_route: float | None = None,
    speed: float | None = None,
    acceleration: float | None = None,
    turn_rate: float | None = None,
    turn_cost: float | Literal["time"] | None = None,
    min_coverage: float | None = None,
    effort: float | None = None,
    time_limit: float | None = None,
    angle: float | Literal["single", "mixed"] | None = None,
    seed: int | None = None,
    threads: int | None = None,
    **map_options: Unpack[MapOptions],
) -> Plan:
    """Plans the rest of a job from where the robots stand, on a map that may have changed.

    The old plan's robot, keep-outs and zone still apply, and so does each of its options that is
    not given. Arguments not listed here are as for `plan`.

    Args:
        plan: The plan being driven, or the path of its JSON. In its place may stand the options of
            a job, with a `start`; all that `track` has not swept is then laid out anew.
        done: The metres driven: one figure for all robots, or one for each.
        track: In place of `done`, what was really driven: a CSV, or the points of a path that was
            driven with the tool on, or a list of such paths. A fleet's needs a CSV.
        start: Where each robot now stands; by default, where `done` or `track` leaves it.
        broken: The robots, counted from 0, that can no longer move. The others take over their
            work, and keep clear of them.
        end: End at this (x, y), and not where the old plan did.
        open: End anywhere. It does not go with a limit on trips, which need a dock.
        max_route: Limit trips to this length, in place of the old plan's limit.
    """
    keywords = _jobs.keywords(
        locals(), "plan", "done", "track", "broken", "start_heading", "end_heading"
    )
    if (done is None) == (track is None):
        raise TypeError("give either `done`, the metres driven, or the `track` that was driven")
    keywords.update(start=_jobs.starts(start, start_heading), end=_jobs.end(end, end_heading))
    job = job_with(keywords, map_options)
    refuse_area(map_options)
    if isinstance(plan, Mapping):
        if start is None:
            raise TypeError("a job does not say where the robot now stands; give `start`")
        first = _jobs.job_of(plan)
        refuse_area(plan)
        loaded = read_map(map, job.over(first), map_options)
        old = _native.Plan.blank(loaded.map, first)
    else:
        old = plan._native if isinstance(plan, Plan) else _native.Plan.read(os.fspath(plan))
        loaded = read_map(map, job, map_options, old)
    warn(loaded.warnings)
    native = old.replan(
        loaded.map,
        job,
        [] if done is None else np.asarray(done, dtype=float).ravel().tolist(),
        None if track is None else paths(track),
        _robots(broken),
    )
    warn(native.warnings)
    return Plan(native, loaded.title, loaded.files)


def load(path: File, map: Source | None = None, **map_options: Unpack[MapOptions]) -> Plan:
    """Reads a plan's JSON. Pictures need its `map` too, and show where it is unsafe on that map."""
    native = _native.Plan.read(os.fspath(path))
    if map is None:
        if map_options:
            raise TypeError(f"`{min(map_options)}` is of no use without a `map`")
        return Plan(native, "")
    refuse_area(map_options)
    loaded = read_map(map, job_with({}, map_options), map_options, native)
    warn(loaded.warnings)
    return Plan(native.on_map(loaded.map), loaded.title, loaded.files)


def _robots(broken: int | Sequence[int]) -> list[int]:
    numbers: list[int] = np.atleast_1d(broken).tolist()
    if any(number < 0 for number in numbers):
        raise ValueError(f"`broken` is {broken}; give the numbers of robots, from 0")
    return numbers
