//! Sweeps the scraps of floor that the strokes along walls and the ranks leave.

use mlc_coverage::SwathIndex;
use mlc_map::{Bounds, Point, Region};
use mlc_path::{Tool, ToolShape};

use crate::loops::{HIGHEST_LOSS_RATE, LOW_BEND_PRICE, Loops};
use crate::task::USABLE_ALLOWANCE;
use crate::{Filling, Stroke, SweepTask, WallLayer, spot_passes};

/// A replan uses more of the allowed missed area than a first plan, since returning for a little
/// floor may be a long drive.
const USABLE_ALLOWANCE_IN_REPLAN: f64 = 0.98;
/// Spot passes are preferred within a strip this many tool widths wide along a path that is planned
/// already.
const ON_THE_WAY: f64 = 4.0;
/// The least area that a spot pass must sweep, round by round, in squares of the tool. These apply
/// to scraps that are worth sweeping in any case.
const SCRAP_GAINS: [f64; 3] = [0.3, 0.1, 0.04];
/// The same for the smaller patches that are swept only to meet the coverage target.
const TOP_UP_GAINS: [f64; 6] = [0.03, 0.02, 0.012, 0.006, 0.003, 0.001];
/// Loops into narrow passages give up this many times less floor than others, since floor is all
/// that they are for.
const NARROW_PASSAGE_CARE: f64 = 4.0;

impl SweepTask<'_> {
    /// Adds strokes for the floor of `rooms` that ranks could not safely get to, and for more if too much is still bare.
    pub(crate) fn complete(
        &self,
        layer: &WallLayer,
        rooms: &Region,
        mut filling: Filling,
    ) -> Filling {
        let bare =
            self.left_by(rooms, self.pass(), filling.strokes.iter().flat_map(Stroke::segments));
        let mut scraps = Region::from_parts(self.worthwhile(&bare));
        if self.guide.is_some() && !scraps.is_empty() {
            let loops = Loops::new(&Self { guide: None, ..*self }, self.reach)
                .simplified(HIGHEST_LOSS_RATE / NARROW_PASSAGE_CARE, LOW_BEND_PRICE);
            let (narrow_passages, _) = self.useful_strokes(&loops, self.swath_index(&scraps));
            scraps = self.worth_sweeping_after(&scraps, &narrow_passages);
            filling.strokes.extend(narrow_passages);
        }
        let spots = spot_passes::cover(self, &scraps, &SCRAP_GAINS, f64::INFINITY, &|_| true);
        filling.strokes.extend(spots);

        let share =
            if layer.unswept.is_some() { USABLE_ALLOWANCE_IN_REPLAN } else { USABLE_ALLOWANCE };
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

    /// Spot passes that sweep `lacking` square metres of `bare`. Those on the way come first.
    fn top_up(&self, layer: &WallLayer, bare: &Region, lacking: f64) -> Vec<Stroke> {
        let everywhere = Region::from_windings(&[self.floor.bounds().corners().to_vec()]);
        let strip = Tool::new(ON_THE_WAY * self.tool.width, ToolShape::Square);
        let mut way = SwathIndex::new(&everywhere, strip);
        for &(a, b) in &layer.planned {
            way.add(a, b);
        }
        let is_on_the_way = |point: Point| {
            let spot = Bounds::of([point]).grown(1e-3).corners().to_vec();
            layer.planned.is_empty() || way.bare(&[spot], &[]).area() == 0.0
        };
        spot_passes::cover(self, bare, &TOP_UP_GAINS, lacking, &is_on_the_way)
    }
}
