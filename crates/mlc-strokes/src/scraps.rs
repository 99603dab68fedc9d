//! Sweeps the scraps of floor that the strokes along walls and the ranks leave.

use mlc_coverage::Ledger;
use mlc_map::{Bounds, Point, Region};
use mlc_path::{Tool, ToolShape};

use crate::loops::{DEAREST_LOSS, Loops, SLIGHT_BEND};
use crate::{Filling, Site, Stroke, WallLayer, dabs};

/// Of the floor that may be missed, the share that is. Another judge may draw the floor's edge a little otherwise.
const MISSED: f64 = 0.93;
/// The same for a job that is under way, in which more floor may take a long way back.
const MISSED_MIDWAY: f64 = 0.98;
/// No knot is cut out for a patch of more than about this many squares of the tool.
const SMALL_PATCH: f64 = 0.75;
/// A strip of this many tool widths along a planned path is on the way.
const ON_THE_WAY: f64 = 4.0;
/// The least gains of a dab, in squares of the tool: for scraps, and for the last of the coverage.
const LARGE: [f64; 3] = [0.3, 0.1, 0.04];
const SMALL: [f64; 6] = [0.03, 0.02, 0.012, 0.006, 0.003, 0.001];

impl Site<'_> {
    /// Adds strokes for the floor that ranks could not safely get to, and for more if too much is still bare.
    pub(crate) fn complete(&self, layer: &WallLayer, mut filling: Filling) -> Filling {
        let rooms = Region::from_parts(layer.rooms.iter().cloned());
        let bare =
            self.left_by(&rooms, self.pass(), filling.strokes.iter().flat_map(Stroke::segments));
        let mut scraps = Region::from_parts(self.worthwhile(&bare));
        if self.guide.is_some() && !scraps.is_empty() {
            let loops = Loops::new(&Self { guide: None, ..*self }, self.reach)
                .simplified(DEAREST_LOSS / 4.0, SLIGHT_BEND);
            let narrows = self.useful_strokes(&loops, &scraps);
            scraps = self.left_of(&scraps, &narrows);
            filling.strokes.extend(narrows);
        }
        filling.strokes.extend(dabs::cover(self, &scraps, &LARGE, f64::INFINITY, &|_| true));

        let share = if layer.unswept.is_some() { MISSED_MIDWAY } else { MISSED };
        let allowed = share * self.missable_share * self.floor.area();
        filling.spare_area = allowed - layer.slivers - bare.area();
        if filling.spare_area < 0.0 {
            let swept = layer.strokes.iter().chain(&filling.strokes).flat_map(Stroke::segments);
            let bare = self.left_by(layer.unswept.as_ref().unwrap_or(self.floor), self.tool, swept);
            filling.spare_area = (allowed - bare.area()).max(0.0);
            if bare.area() > allowed {
                filling.strokes.extend(self.top_up(layer, &bare, bare.area() - allowed));
            }
        }
        filling
    }

    /// The parts of `bare` that a job under way should still sweep. The first plan gave up small patches
    /// to be rid of knots, and those stay given up, as far as the allowance goes.
    pub(crate) fn worth_returning_for(&self, bare: &Region) -> Region {
        let mut parts = self.worthwhile(bare);
        parts.sort_by(|a, b| a.area().total_cmp(&b.area()));
        let slivers = bare.area() - parts.iter().map(Region::area).sum::<f64>();
        let mut allowance = MISSED * self.missable_share * self.floor.area() - slivers;
        parts.retain(|part| {
            allowance -= part.area();
            allowance < 0.0 || part.area() > SMALL_PATCH * self.tool.width.powi(2)
        });
        Region::from_parts(parts)
    }

    /// Dabs that sweep `lacking` square metres of `bare`. Those on the way come first.
    fn top_up(&self, layer: &WallLayer, bare: &Region, lacking: f64) -> Vec<Stroke> {
        let everywhere = Region::from_windings(&[self.floor.bounds().corners().to_vec()]);
        let mut way =
            Ledger::new(&everywhere, Tool::new(ON_THE_WAY * self.tool.width, ToolShape::Square));
        layer.planned.iter().for_each(|&(a, b)| _ = way.add(a, b));
        let is_on_the_way = |point: Point| {
            let spot = Bounds::of([point]).grown(1e-3).corners().to_vec();
            layer.planned.is_empty() || way.bare(&[spot], &[]).area() == 0.0
        };
        dabs::cover(self, bare, &SMALL, lacking, &is_on_the_way)
    }
}
