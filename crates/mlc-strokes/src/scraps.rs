//! Sweeps the scraps of floor that the strokes along walls and the ranks leave.

use mlc_coverage::SwathIndex;
use mlc_map::{Bounds, Point, Region};
use mlc_path::{Tool, ToolShape};

use crate::loops::Loops;
use crate::{Filling, Stroke, SweepTask, WallLayer, spot_passes, tuning};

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
            let rate = tuning::HIGHEST_LOSS_RATE / tuning::NARROW_PASSAGE_CARE;
            let unguided = Self { guide: None, ..*self };
            let loops = Loops::new(&unguided, self.reach).simplified(rate, tuning::LOW_BEND_PRICE);
            let (narrow_passages, _) = self.useful_strokes(&loops, self.swath_index(&scraps));
            scraps = self.worth_sweeping_after(&scraps, &narrow_passages);
            filling.strokes.extend(narrow_passages);
        }
        let spots =
            spot_passes::cover(self, &scraps, &tuning::SCRAP_GAINS, f64::INFINITY, &|_| true);
        filling.strokes.extend(spots);

        let share = if layer.unswept.is_some() {
            tuning::USABLE_ALLOWANCE_IN_REPLAN
        } else {
            tuning::USABLE_ALLOWANCE
        };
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
        let strip = Tool::new(tuning::ON_THE_WAY * self.tool.width, ToolShape::Square);
        let mut way = SwathIndex::new(&everywhere, strip);
        for &(a, b) in &layer.planned {
            way.add(a, b);
        }
        let is_on_the_way = |point: Point| {
            let spot = Bounds::of([point]).grown(1e-3).corners().to_vec();
            layer.planned.is_empty() || way.bare(&[spot], &[]).area() == 0.0
        };
        spot_passes::cover(self, bare, &tuning::TOP_UP_GAINS, lacking, &is_on_the_way)
    }
}
