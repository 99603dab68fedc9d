use mlc_map::{Bounds, Point, Pose, Raster};

/// The same place as if recorded turned anticlockwise by `angle` radians, on a raster that just
/// holds it. A pixel is free if its centre falls on a free pixel.
pub fn turned(raster: &Raster, angle: f64) -> Raster {
    let turn = Pose::new(Point::default(), angle);
    let size = Point::new(raster.width() as f64, raster.height() as f64);
    let corners = Bounds { min: Point::default(), max: size }.corners();
    let bounds = Bounds::of(corners.map(|corner| turn.to_world(corner)));
    let side = |length: f64| (length - 1e-6).ceil() as usize;
    Raster::from_fn(side(bounds.size().x), side(bounds.size().y), |x, y| {
        let source = turn.to_local(bounds.min + Point::new(x as f64 + 0.5, y as f64 + 0.5));
        source.x >= 0.0 && source.y >= 0.0 && raster.get(source.x as usize, source.y as usize)
    })
}
