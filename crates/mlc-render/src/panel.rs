//! A rectangle of the page that shows a part of the world.

use mlc_map::{Bounds, Point, Region};

use crate::svg::{Svg, push_line};

/// Rasterisers slow down faster than linearly on one huge path, so strokes are cut into pieces.
const PATH_BYTES: usize = 8_000;
const LINE_POINTS: usize = 500;

#[derive(Clone, Copy)]
pub(crate) struct Panel {
    /// The top-left corner on the page.
    pub(crate) corner: Point,
    pub(crate) size: Point,
    /// The point of the world at the middle.
    pub(crate) centre: Point,
    /// Page units to a metre.
    pub(crate) scale: f64,
}

impl Panel {
    pub(crate) fn to_page(self, world: Point) -> Point {
        let offset = (world - self.centre) * self.scale;
        self.corner + self.size * 0.5 + Point::new(offset.x, -offset.y)
    }

    /// The part of the world that is shown.
    pub(crate) fn view(self) -> Bounds {
        let half = self.size * (0.5 / self.scale);
        Bounds { min: self.centre - half, max: self.centre + half }
    }

    /// The width of a line that leaves room between passes `spacing` metres apart.
    pub(crate) fn line_width(self, spacing: f64) -> f64 {
        let room = spacing * self.scale;
        (0.13 * room).max((0.35 * room).min(1.0)).clamp(0.1, 3.0)
    }

    /// Keeps what `draw` draws within the panel. A page has one such group.
    pub(crate) fn clip(self, svg: &mut Svg, draw: impl FnOnce(&mut Svg)) {
        let edge = self.outline(&[self.view().corners().to_vec()]);
        svg.add(format_args!(
            r#"<clipPath id="panel"><path d="{edge}"/></clipPath><g clip-path="url(#panel)">"#
        ));
        draw(svg);
        svg.add(format_args!("</g>"));
    }

    pub(crate) fn outline(self, rings: &[Vec<Point>]) -> String {
        let mut data = String::new();
        for ring in rings {
            push_line(&mut data, ring.iter().map(|&point| self.to_page(point)));
            data.push('Z');
        }
        data
    }

    /// Draws the part of `region` that is in view.
    pub(crate) fn region(self, svg: &mut Svg, region: &Region, style: &str) {
        // Short of the panel's edge, so that no outline shows around it.
        let view = self.view().grown(-4.0 / self.scale);
        let bounds = region.bounds();
        if region.is_empty() || view.with(bounds.min).with(bounds.max) == view {
            svg.path(&self.outline(region.rings()), style);
        } else {
            let window = Region::from_windings(&[view.corners().to_vec()]);
            svg.path(&self.outline(region.intersection(&window).rings()), style);
        }
    }

    pub(crate) fn lines<L: AsRef<[Point]>>(
        self,
        svg: &mut Svg,
        lines: impl IntoIterator<Item = L>,
        style: &str,
    ) {
        let mut data = String::new();
        for line in lines {
            let line = line.as_ref();
            for start in (0..line.len().saturating_sub(1).max(1)).step_by(LINE_POINTS) {
                let piece = line[start..].iter().take(LINE_POINTS + 1);
                push_line(&mut data, piece.map(|&point| self.to_page(point)));
                if data.len() > PATH_BYTES {
                    svg.path(&std::mem::take(&mut data), style);
                }
            }
        }
        svg.path(&data, style);
    }
}
