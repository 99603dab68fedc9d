//! Sweeps the scraps of floor that the strokes along walls and the ranks leave.

use mlc_coverage::left_by;
use mlc_map::Region;
use mlc_path::{Tool, ToolShape};

use crate::loops::{DEAREST_LOSS, Loops};
use crate::{Filling, Site, Stroke, WallLayer, dabs};

/// Of the floor that may be missed, the share that is. Another judge may draw the floor's edge a little otherwise.
const MISSED: f64 = 0.93;
/// The same for a job that is under way, in which more floor may take a long way back.
const MISSED_MIDWAY: f64 = 0.98;
/// A strip of this many tool widths along a planned path is on the way.
const ON_THE_WAY: f64 = 4.0;
/// The least gains of a dab, in squares of the tool: for scraps, and for the last of the coverage.
const LARGE: [f64; 3] = [0.3, 0.1, 0.04];
const SMALL: [f64; 6] = [0.03, 0.02, 0.012, 0.006, 0.003, 0.001];

impl Site<'_> {
    /// Adds strokes for the floor that ranks could not safely get to, and for more if too much is still bare.
    pub(crate) fn complete(&self, layer: &WallLayer, mut filling: Filling) -> Filling {
        let rooms = Region::from_parts(layer.rooms.iter().cloned());
        let bare = left_by(&rooms, self.pass(), filling.strokes.iter().flat_map(Stroke::segments));
        let mut scraps = Region::from_parts(self.worthwhile(&bare));
        if self.guide.is_some() && !scraps.is_empty() {
            let loops = Loops::new(&Self { guide: None, ..*self }, self.reach)
                .simplified(DEAREST_LOSS / 4.0);
            let narrows = self.useful_strokes(&loops, &scraps);
            scraps = self.left_of(&scraps, &narrows);
            filling.strokes.extend(narrows);
        }
        filling.strokes.extend(dabs::cover(self, &scraps, &LARGE, f64::INFINITY));

        let share = if layer.unswept.is_some() { MISSED_MIDWAY } else { MISSED };
        let allowed = share * self.missable_share * self.floor.area();
        if layer.slivers + bare.area() > allowed {
            let swept = layer.strokes.iter().chain(&filling.strokes).flat_map(Stroke::segments);
            let bare = left_by(layer.unswept.as_ref().unwrap_or(self.floor), self.tool, swept);
            filling.strokes.extend(self.top_up(layer, bare, allowed));
        }
        filling
    }

    /// Dabs that leave only `allowed` square metres of `bare`. Those on the way come first.
    fn top_up(&self, layer: &WallLayer, mut bare: Region, allowed: f64) -> Vec<Stroke> {
        let mut dabs = Vec::new();
        if bare.area() > allowed && !layer.planned.is_empty() {
            let strip = Tool::new(ON_THE_WAY * self.tool.width, ToolShape::Square);
            let near = bare.difference(&left_by(&bare, strip, layer.planned.iter().copied()));
            dabs = dabs::cover(self, &near, &SMALL, bare.area() - allowed);
            bare = left_by(&bare, self.tool, dabs.iter().flat_map(Stroke::segments));
        }
        if bare.area() > allowed {
            dabs.extend(dabs::cover(self, &bare, &SMALL, bare.area() - allowed));
        }
        dabs
    }
}
