//! A request in the terms of the crates that lay strokes and join them.

use mlc_coverage::{Floor, SwathIndex};
use mlc_map::Region;
use mlc_strokes::SweepTask;
use mlc_tour::Course;

use super::effort;
use crate::ground::{RADIUS_SLACK, Room, Space};
use crate::request::Request;
use crate::{Angle, tuning};

/// Where the loops along walls go, if not along the edge of the configuration space.
pub(super) fn guide(space: &Space, request: &Request) -> Option<Region> {
    let half = request.width() / 2.0 - RADIUS_SLACK;
    let walls = if space.radius < half { Some(&space.allowed) } else { None };
    let mut guide = None;
    for region in walls.into_iter().chain(&request.map.zone) {
        let limit = region.eroded(half, tuning::CORNER_TOLERANCE);
        guide = Some(limit.intersection(guide.as_ref().unwrap_or(&space.config_space)));
    }
    guide
}

pub(super) fn task<'a>(
    room: &'a Room,
    guide: Option<&'a Region>,
    request: &Request,
) -> SweepTask<'a> {
    let Room { space, workable, .. } = room;
    let options = &request.options;
    let mut task = SweepTask::new(
        workable.coverable(),
        &space.config_space,
        &space.navigator,
        request.robot.tool,
    );
    task.guide = guide;
    task.inset = RADIUS_SLACK;
    task.overlap = options.overlap;
    task.price = effort::price(options);
    task.missable_share = 1.0 - options.min_coverage;
    task.walls = Some(workable.walls());
    task.has_parallel_passes = matches!(options.angle, Angle::Fixed(_));
    effort::limit_layout_search(&mut task, options);
    task
}

pub(super) fn course<'a>(space: &'a Space, request: &Request) -> Course<'a> {
    let has_parallel_passes = matches!(request.options.angle, Angle::Fixed(_));
    Course::new(&space.navigator, request.pass()).keeping_directions(has_parallel_passes)
}

/// A swath index of `floor`, with what was swept before. Its tool is as narrow as the spacing of passes, so that overlaps are kept.
pub(super) fn swath_index(floor: &Floor, request: &Request) -> SwathIndex {
    let mut index = floor.swath_index(request.pass());
    index.add_paths(&request.history.finished);
    index
}
