//! The legend and the scale bar, at the foot of the page.

use mlc_map::Point;

use crate::layout::MARGIN;
use crate::palette::{FAILED_LEG, INK, PAPER, START};
use crate::svg::{Font, Svg, fill, stroke};

const FONT: Font = Font { size: 14.0, colour: INK, bold: false };
const ROW_HEIGHT: f64 = 26.0;
const LONGEST_BAR: f64 = 170.0;

pub(crate) enum Swatch {
    Line(String),
    Area(String),
    Start,
    End,
    /// A ring of this radius.
    Halt(f64),
    FailedLeg,
}

impl Swatch {
    pub(crate) fn draw(&self, svg: &mut Svg, Point { x, y }: Point) {
        let marker = |colour| format!("{} {}", fill(colour), stroke(PAPER, 2.0));
        match self {
            Self::Line(style) => svg.path(&format!("M{:.1} {y:.1}h20", x - 10.0), style),
            Self::Area(style) => {
                svg.path(&format!("M{:.1} {:.1}h20v14h-20Z", x - 10.0, y - 7.0), style)
            }
            Self::Start => svg
                .add(format_args!(r#"<circle cx="{x:.2}" cy="{y:.2}" r="7" {}/>"#, marker(START))),
            Self::Halt(radius) => {
                let style = format!("{} {}", fill(PAPER), stroke(INK, 0.45 * radius));
                svg.add(format_args!(
                    r#"<circle cx="{x:.2}" cy="{y:.2}" r="{radius:.2}" {style}/>"#
                ));
            }
            Self::FailedLeg => {
                let cross = format!("M{:.2} {:.2}l14 14m0 -14l-14 14", x - 7.0, y - 7.0);
                svg.path(&cross, &stroke(PAPER, 6.0));
                svg.path(&cross, &stroke(FAILED_LEG, 3.0));
            }
            Self::End => {
                svg.path(&format!("M{:.2} {:.2}h13v13h-13Z", x - 6.5, y - 6.5), &marker(INK))
            }
        }
    }
}

/// An entry for each kind of thing that was drawn.
#[derive(Default)]
pub(crate) struct Legend {
    entries: Vec<(Swatch, String)>,
}

impl Legend {
    pub(crate) fn add(&mut self, swatch: Swatch, name: &str) {
        if self.entries.iter().all(|(_, other)| other != name) {
            self.entries.push((swatch, name.into()));
        }
    }

    /// Draws below and to the left of `corner`, and gives the y at which the page ends.
    pub(crate) fn draw(mut self, svg: &mut Svg, corner: Point, scale: f64) -> f64 {
        let mut at = Point::new(MARGIN, corner.y + ROW_HEIGHT);
        let right = draw_scale_bar(svg, Point::new(corner.x, at.y), scale) - 24.0;
        self.entries.sort_by_key(|(swatch, _)| matches!(swatch, Swatch::Area(_)));
        for (swatch, name) in &self.entries {
            let width = 28.0 + FONT.width_of(name);
            if at.x + width > right {
                at = Point::new(MARGIN, at.y + ROW_HEIGHT);
            }
            swatch.draw(svg, at + Point::new(11.0, 0.0));
            svg.text(at + Point::new(28.0, 5.0), FONT, name);
            at.x += width + 20.0;
        }
        at.y + ROW_HEIGHT + 2.0
    }
}

/// Draws a bar of a round length that ends at `end`, and gives the x at which its label starts.
fn draw_scale_bar(svg: &mut Svg, end: Point, scale: f64) -> f64 {
    let most = LONGEST_BAR / scale;
    let power = 10_f64.powf(most.log10().floor());
    let metres =
        [5.0, 2.0].map(|digit| digit * power).into_iter().find(|&m| m <= most).unwrap_or(power);
    let label = match metres {
        1000.0.. => format!("{:.0} km", metres / 1000.0),
        1.0.. => format!("{metres:.0} m"),
        _ => format!("{:.0} mm", metres * 1000.0),
    };
    let start = end.x - metres * scale;
    svg.path(&format!("M{start:.2} {:.1}v7H{:.2}v-7", end.y - 3.0, end.x), &stroke(INK, 1.5));
    let left = start - FONT.width_of(&label) - 14.0;
    svg.text(Point::new(left, end.y + 5.0), FONT, &label);
    left
}
