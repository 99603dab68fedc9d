use crate::{
    Bounds, MAX_VERTICES, MapError, Point, Pose, Raster, crosses_right_of, outline, ring_edges,
    signed_area, spans_at_height,
};

/// A part of the plane bounded by polygons.
///
/// The region lies on the left of every edge, so outer rings run anticlockwise and holes clockwise.
/// Rings never cross, though they may touch at a vertex, and do not repeat their first point.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Region {
    pub(crate) rings: Vec<Vec<Point>>,
    /// Whether each outer ring is followed by its own holes.
    pub(crate) is_grouped: bool,
}

impl Region {
    /// The set pixels of `raster`, each a square of side `resolution`, with the bottom-left corner at `origin`.
    pub fn from_raster(raster: &Raster, resolution: f64, origin: Pose) -> Result<Self, MapError> {
        if !(1e-5..=1e5).contains(&resolution) {
            return Err(MapError::Resolution(resolution));
        }
        let mut rings = outline::trace(raster)?;
        for point in rings.iter_mut().flatten() {
            *point = origin.to_world(*point * resolution);
        }
        check_points(rings.iter())?;
        Ok(Self { rings, is_grouped: false })
    }

    /// The union of polygons, each an outer ring followed by its holes.
    ///
    /// Rings may wind either way, repeat points, touch, overlap and cross themselves.
    pub fn from_polygons(polygons: &[Vec<Vec<Point>>]) -> Result<Self, MapError> {
        check_points(polygons.iter().flatten())?;
        let inside = |ring: &Vec<Point>| Self::enclosed_by(ring).rings;
        let mut rings = Vec::new();
        for (outer, holes) in polygons.iter().filter_map(|polygon| polygon.split_first()) {
            let holes = Self { rings: holes.iter().flat_map(inside).collect(), is_grouped: false };
            rings.extend(Self::enclosed_by(outer).difference(&holes).rings);
        }
        Ok(Self::from_windings(&rings))
    }

    /// The rings that bound the region.
    pub fn rings(&self) -> &[Vec<Point>] {
        &self.rings
    }

    /// Every edge, with the region on its left.
    pub fn edges(&self) -> impl Iterator<Item = (Point, Point)> + '_ {
        self.rings.iter().flat_map(|ring| ring_edges(ring))
    }

    /// Whether the region has no area.
    pub fn is_empty(&self) -> bool {
        self.rings.is_empty()
    }

    /// The area, in square metres.
    pub fn area(&self) -> f64 {
        self.rings.iter().fold(0.0, |area, ring| area + signed_area(ring))
    }

    /// The length of all rings.
    pub fn perimeter(&self) -> f64 {
        self.edges().fold(0.0, |length, (a, b)| length + a.distance(b))
    }

    /// The least box around the region.
    pub fn bounds(&self) -> Bounds {
        Bounds::of(self.rings.iter().flatten().copied())
    }

    /// Whether `point` is inside. Reads every edge; a point on an edge may go either way.
    pub fn contains(&self, point: Point) -> bool {
        self.edges().filter(|&edge| crosses_right_of(edge, point)).count() % 2 == 1
    }

    /// The middle of the widest span at half the region's height. A region in one piece always has one.
    pub fn point_well_inside(&self) -> Option<Point> {
        let bounds = self.bounds();
        let spans = spans_at_height(self.edges(), bounds.min.lerp(bounds.max, 0.5).y).into_iter();
        let [from, to] =
            spans.max_by(|a, b| a[0].distance(a[1]).total_cmp(&b[0].distance(b[1])))?;
        Some(from.lerp(to, 0.5))
    }

    /// The connected pieces. Pieces that share only a vertex are apart.
    pub fn parts(&self) -> Vec<Self> {
        if !self.is_grouped {
            return Self::from_windings(&self.rings).parts();
        }
        self.rings
            .chunk_by(|_, next| signed_area(next) < 0.0)
            .map(|rings| Self { rings: rings.to_vec(), is_grouped: true })
            .collect()
    }

    /// One region from pieces that do not overlap, such as some of [`parts`](Self::parts).
    pub fn from_parts(parts: impl IntoIterator<Item = Self>) -> Self {
        let mut whole = Self { rings: Vec::new(), is_grouped: true };
        for part in parts {
            whole.is_grouped &= part.is_grouped;
            whole.rings.extend(part.rings);
        }
        whole
    }
}

fn check_points<'a>(rings: impl Iterator<Item = &'a Vec<Point>>) -> Result<(), MapError> {
    for (count, point) in rings.flatten().enumerate() {
        if !point.is_in_range() {
            return Err(MapError::Coordinate(*point));
        } else if count >= MAX_VERTICES {
            return Err(MapError::TooManyVertices);
        }
    }
    Ok(())
}
