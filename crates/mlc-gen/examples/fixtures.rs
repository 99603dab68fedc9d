//! Writes the ROS maps of `fixtures/`: `cargo run -p mlc-gen --example fixtures -- fixtures`.

use std::error::Error;
use std::path::{Path, PathBuf};

use fastrand::Rng;
use image::GrayImage;
use image::codecs::png::{CompressionType, FilterType, PngEncoder};
use mlc_gen::{RESOLUTION, office, warehouse};
use mlc_map::{Point, Pose, Raster};

const FREE: u8 = 254;
const UNKNOWN: u8 = 205;
const OCCUPIED: u8 = 0;

/// Left, bottom, right and top, in metres.
type Rectangle = [f64; 4];

fn main() -> Result<(), Box<dyn Error>> {
    let folder = PathBuf::from(std::env::args().nth(1).ok_or("give the folder to write to")?);
    save(&folder, "office", &scanned(&office(24.0, 16.0, 3)), [0.0, 0.0])?;
    let hall = warehouse(40.0, 30.0, 1);
    save(&folder, "warehouse", &scanned(&hall), [-20.0, -5.0])?;
    let closed_off = [[30.0, 0.0, 40.0, 6.5], [9.0, 14.0, 17.0, 19.0]];
    let is_open = |x, y| !is_in(&closed_off, centre(x, y));
    let mask = picture(&hall, |x, y| if is_open(x, y) { FREE } else { OCCUPIED });
    save(&folder, "warehouse_keepout", &mask, [-20.0, -5.0])?;
    save(&folder, "flat", &scanned(&noisy(&flat())), [-3.0, -2.5])
}

/// A living room, a kitchen, a hall, a bathroom and a bedroom, with a study in a wing at 25°.
fn flat() -> Raster {
    let rooms = [
        [1.0, 1.0, 6.6, 5.4],
        [6.75, 1.0, 10.4, 4.0],
        [6.75, 4.15, 10.4, 5.4],
        [1.0, 5.55, 5.2, 9.2],
        [5.35, 5.55, 7.7, 9.2],
        [7.85, 5.55, 10.4, 8.2],
    ];
    let doors = [
        [6.5, 2.0, 6.9, 3.4],
        [6.5, 4.3, 6.9, 5.3],
        [3.9, 5.3, 4.9, 5.7],
        [5.5, 5.3, 6.5, 5.7],
        [8.1, 5.3, 9.1, 5.7],
        [8.0, 3.9, 9.0, 4.3],
        [10.3, 4.25, 11.0, 5.3],
    ];
    let furniture = [
        [1.0, 1.8, 1.9, 4.2],
        [1.0, 1.0, 3.2, 1.8],
        [2.8, 2.7, 3.7, 3.5],
        [1.6, 5.0, 3.4, 5.4],
        [6.75, 1.0, 10.4, 1.6],
        [9.8, 1.0, 10.4, 3.4],
        [2.2, 7.2, 3.9, 9.2],
        [1.0, 5.55, 3.0, 6.15],
        [7.1, 6.6, 7.7, 9.2],
        [7.85, 7.45, 9.6, 8.2],
        [9.9, 6.0, 10.4, 6.7],
    ];
    let legs = [[4.7, 1.9], [5.7, 1.9], [4.7, 3.3], [5.7, 3.3]].map(Point::from);
    let wing = Pose::new(Point::new(11.5, 2.9), 25_f64.to_radians());
    let (study, desk) = ([[0.0, 0.0, 4.6, 3.6]], [[3.8, 0.9, 4.6, 2.7], [0.9, 0.0, 2.9, 0.4]]);
    Raster::from_fn(340, 204, |x, y| {
        let (point, in_wing) = (centre(x, y), wing.to_local(centre(x, y)));
        let is_study = point.x > 10.55 && is_in(&study, in_wing) && !is_in(&desk, in_wing);
        let is_taken =
            is_in(&furniture, point) || legs.iter().any(|leg| leg.distance(point) < 0.06);
        is_study || (is_in(&rooms, point) || is_in(&doors, point)) && !is_taken
    })
}

/// Roughens the walls, and scatters a few false returns.
fn noisy(clean: &Raster) -> Raster {
    let mut rng = Rng::with_seed(1);
    Raster::from_fn(clean.width(), clean.height(), |x, y| {
        let chance = if is_near(clean, x, y, 1, false) { 0.08 } else { 0.0001 };
        clean.get(x, y) && rng.f64() >= chance
    })
}

/// What a laser sees: surfaces are occupied, and what lies behind them is unknown.
fn scanned(free: &Raster) -> GrayImage {
    picture(free, |x, y| match free.get(x, y) {
        true => FREE,
        false if is_near(free, x, y, 2, true) => OCCUPIED,
        false => UNKNOWN,
    })
}

fn is_near(raster: &Raster, x: usize, y: usize, reach: usize, value: bool) -> bool {
    let around = |middle: usize| middle.saturating_sub(reach)..=middle + reach;
    around(x).any(|x| around(y).any(|y| raster.get(x, y) == value))
}

fn centre(x: usize, y: usize) -> Point {
    Point::new(x as f64 + 0.5, y as f64 + 0.5) * RESOLUTION
}

fn is_in(rectangles: &[Rectangle], Point { x, y }: Point) -> bool {
    rectangles
        .iter()
        .any(|&[left, bottom, right, top]| (left..right).contains(&x) && (bottom..top).contains(&y))
}

fn picture(like: &Raster, grey: impl Fn(usize, usize) -> u8) -> GrayImage {
    let (width, height) = (like.width() as u32, like.height() as u32);
    GrayImage::from_fn(width, height, |x, row| {
        [grey(x as usize, (height - 1 - row) as usize)].into()
    })
}

fn save(
    folder: &Path,
    name: &str,
    image: &GrayImage,
    [x, y]: [f64; 2],
) -> Result<(), Box<dyn Error>> {
    let mut png = Vec::new();
    image.write_with_encoder(PngEncoder::new_with_quality(
        &mut png,
        CompressionType::Best,
        FilterType::Up,
    ))?;
    std::fs::write(folder.join(format!("{name}.png")), png)?;
    let yaml = format!(
        "image: {name}.png\nmode: trinary\nresolution: {RESOLUTION}\norigin: [{x:?}, {y:?}, 0.0]\nnegate: 0\noccupied_thresh: 0.65\nfree_thresh: 0.196\n"
    );
    Ok(std::fs::write(folder.join(format!("{name}.yaml")), yaml)?)
}
