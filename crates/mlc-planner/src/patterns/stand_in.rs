//! Plans for a tool that is all but centred as for one that is.

use mlc_map::Point;
use mlc_path::ToolShape;

use super::Choice;
use crate::request::Request;
use crate::tuning;

/// `request`, or if its robot is a disc but for a tool that is slightly ahead or behind, that disc's. Such a tool sweeps
/// the same lanes in either direction, so the disc's strokes will do, and they are shorter than a body's sweeps.
pub(crate) fn with_stand_in(mut request: Request) -> Request {
    let tool = request.robot.tool;
    let is_all_but_a_disc = request.robot.pivots_anywhere()
        && tool.shape != ToolShape::Bar
        && tool.offset.y == 0.0
        && tool.offset.x.abs() <= tuning::SLIGHT_OFFSET * tool.width;
    if Choice::of(&request.options) == Choice::Body && is_all_but_a_disc {
        request.options.tool_offset = Point::default();
        request.robot.tool.offset = Point::default();
    }
    request
}
