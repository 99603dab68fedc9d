//! Plans for a tool that is all but centred as for one that is.

use mlc_map::Point;
use mlc_path::ToolShape;

use super::Choice;
use crate::request::Request;
use crate::tuning;

/// `request`, or if its robot is a disc but for a slight offset of the tool, that disc's. Strokes are then laid for it,
/// which are shorter than a body's sweeps. Its passes overlap by as much as the offset could part two of them.
pub(crate) fn with_stand_in(mut request: Request) -> Request {
    let (tool, options) = (request.robot.tool, &mut request.options);
    let overlap = options.overlap + 2.0 * tool.offset.y.abs();
    let is_all_but_a_disc = request.robot.pivots_anywhere()
        && tool.shape != ToolShape::Bar
        && tool.offset.length() <= tuning::SLIGHT_OFFSET * tool.width
        && overlap <= tool.width / 2.0;
    if Choice::of(options) == Choice::Body && is_all_but_a_disc {
        options.tool_offset = Point::default();
        options.overlap = overlap;
        request.robot.tool.offset = Point::default();
    }
    request
}
