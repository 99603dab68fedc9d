//! Rasterises SVG, with fonts that are built in.

use resvg::tiny_skia::{Color, Pixmap, Transform};
use resvg::usvg::{Font, FontData, FontKey, FontResolver, Options, Resolvers, Tree};

const MAX_PIXELS: f64 = 100e6;

/// Why there is no PNG.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum RenderError {
    /// The SVG is malformed.
    #[error("the SVG cannot be read: {0}")]
    Svg(String),
    /// The picture would have this width and height, and too many pixels.
    #[error("a PNG of {0} × {1} pixels is past the limit of {MAX_PIXELS}; write SVG instead")]
    TooLarge(u32, u32),
    /// The encoder failed.
    #[error("the PNG cannot be encoded: {0}")]
    Encoding(String),
}

/// An SVG document as a PNG file of twice its size, on white. All text is set in DejaVu Sans.
///
/// It is for the figures of our experiments, and not part of the API.
#[doc(hidden)]
pub fn svg_to_png(svg: &str) -> Result<Vec<u8>, RenderError> {
    rasterise(svg, 2.0)
}

pub(crate) fn rasterise(svg: &str, zoom: f64) -> Result<Vec<u8>, RenderError> {
    let resolvers = Resolvers { font: &DejaVu, ..Resolvers::default() };
    let tree = Tree::from_str(svg, &Options::default(), &resolvers)
        .map_err(|error| RenderError::Svg(error.to_string()))?;
    let [width, height] = [tree.size().width(), tree.size().height()]
        .map(|side| (f64::from(side) * zoom).ceil() as u32);
    let too_large = RenderError::TooLarge(width, height);
    if f64::from(width) * f64::from(height) > MAX_PIXELS {
        return Err(too_large);
    }
    let mut pixmap = Pixmap::new(width, height).ok_or(too_large)?;
    pixmap.fill(Color::WHITE);
    resvg::render(&tree, Transform::from_scale(zoom as f32, zoom as f32), &mut pixmap.as_mut());
    pixmap.encode_png().map_err(|error| RenderError::Encoding(error.to_string()))
}

/// Stands in for every font family.
struct DejaVu;

const REGULAR: FontKey = FontKey(0);
const BOLD: FontKey = FontKey(1);

impl FontResolver for DejaVu {
    fn select_font(&self, font: &Font) -> Option<FontKey> {
        Some(if font.weight() >= 600 { BOLD } else { REGULAR })
    }

    fn select_fallback(&self, _: char, _: &Font, _: &[FontKey]) -> Option<FontKey> {
        None
    }

    fn load(&self, key: FontKey) -> Option<FontData> {
        Some(FontData::new(
            if key == BOLD { dejavu::sans::bold() } else { dejavu::sans::regular() },
            0,
        ))
    }
}
