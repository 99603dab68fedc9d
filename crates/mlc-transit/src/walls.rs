use std::ops::Range;

use mlc_map::{Bounds, Point, Region, crosses_right_of, crossing_share};
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, ParentNode, RTree, RTreeNode, RTreeObject};

use crate::box_grid::BoxGrid;
use crate::corridor::{Corridor, gap};
use crate::tuning;

/// The boundary of a region, indexed for collision queries.
#[derive(Debug)]
pub struct Walls {
    /// Every ring, each followed by its first point again.
    points: Vec<Point>,
    tree: RTree<EdgeRun>,
    /// The same runs of edges as in `tree`. Near a short segment they are quicker to find here.
    grid: BoxGrid<Range<u32>>,
}

/// The box around some consecutive edges, and the numbers of their points.
type EdgeRun = GeomWithData<Rectangle<[f64; 2]>, Range<usize>>;

impl Walls {
    /// Indexes the edges of `region`.
    pub fn new(region: &Region) -> Self {
        Self::of_rings(region.rings(), region)
    }

    /// Indexes `rings`, which bound `region` or most of it.
    pub(crate) fn of_rings(rings: &[Vec<Point>], region: &Region) -> Self {
        let (mut points, mut runs, mut boxes) = (Vec::new(), Vec::new(), Vec::new());
        // A box much thicker than the passages would hold many other walls, as in a spiral.
        let thickest = tuning::THICKEST_LEAF * region.area() / region.perimeter();
        for ring in rings {
            let first = points.len();
            points.extend(ring.iter().chain(ring.first()));
            let mut start = first;
            while start + 1 < points.len() {
                let mut end = start + 2;
                let mut bounds = Bounds::of([points[start], points[start + 1]]);
                while let Some(wider) = points.get(end).map(|&point| bounds.with(point))
                    && end - start <= tuning::EDGES_PER_RUN
                    && wider.size().x.min(wider.size().y) <= thickest
                {
                    end += 1;
                    bounds = wider;
                }
                let envelope = Rectangle::from_corners(bounds.min.into(), bounds.max.into());
                runs.push(EdgeRun::new(envelope, start..end));
                boxes.push((bounds, start as u32..end as u32));
                start = end - 1;
            }
        }
        Self { points, tree: RTree::bulk_load(runs), grid: BoxGrid::new(boxes) }
    }

    /// Whether the segment from `a` to `b` stays farther than `margin` from every wall.
    pub fn is_clear(&self, a: Point, b: Point, margin: f64) -> bool {
        !self.any_near(a, b, margin, |c, d| gap(a, b, c, d) <= margin)
    }

    /// The distance from the segment from `a` to `b` to the nearest wall, or `limit` if that is less.
    pub fn clearance(&self, a: Point, b: Point, limit: f64) -> f64 {
        let mut least = limit;
        self.any_near(a, b, limit, |c, d| {
            least = least.min(gap(a, b, c, d));
            false
        });
        least
    }

    /// The walls within `margin` of the segment from `a` to `b`, and perhaps some a little farther.
    /// The region is on the left of each.
    pub fn edges_near(&self, a: Point, b: Point, margin: f64) -> Vec<(Point, Point)> {
        let mut edges = Vec::new();
        self.any_near(a, b, margin, |c, d| {
            edges.push((c, d));
            false
        });
        edges
    }

    /// The shares of the way from `a` to `b` at which the segment meets a wall that is not parallel to it, in order.
    pub fn crossings(&self, a: Point, b: Point) -> Vec<f64> {
        const SLACK: f64 = 1e-7;
        let mut shares = Vec::new();
        self.any_near(a, b, SLACK, |c, d| {
            let (side_c, side_d) = ((b - a).unit().cross(c - a), (b - a).unit().cross(d - a));
            let share = crossing_share([a, b], [c, d]);
            if side_c.min(side_d) <= SLACK
                && side_c.max(side_d) >= -SLACK
                && (0.0..=1.0).contains(&share)
            {
                shares.push(share);
            }
            false
        });
        shares.sort_by(f64::total_cmp);
        shares
    }

    /// Whether `point` is in the region. A point on a wall may go either way.
    pub fn encloses(&self, point: Point) -> bool {
        let beyond = Point::new(self.tree.root().envelope().upper()[0].max(point.x), point.y);
        let mut inside = false;
        self.any_near(point, beyond, 0.0, |c, d| {
            inside ^= crosses_right_of((c, d), point);
            false
        });
        inside
    }

    /// The point of a wall that is nearest to `point`, if there is any wall.
    pub fn nearest(&self, point: Point) -> Option<Point> {
        self.nearest_edge(point).map(|(a, b)| point.onto_segment(a, b))
    }

    /// The ends of the wall that is nearest to `point`.
    pub(crate) fn nearest_edge(&self, point: Point) -> Option<(Point, Point)> {
        let mut best = (f64::INFINITY, None);
        if point.length().is_finite() {
            self.nearest_below(self.tree.root(), point, &mut best);
        }
        best.1.map(|edge| (self.points[edge], self.points[edge + 1]))
    }

    /// Lowers `best`, a squared distance and its wall. The nearest child goes first, to rule out the others.
    fn nearest_below(
        &self,
        node: &ParentNode<EdgeRun>,
        point: Point,
        best: &mut (f64, Option<usize>),
    ) {
        let bound = |child: &RTreeNode<EdgeRun>| child.envelope().distance_2(&point.into());
        let bounds = node.children().iter().map(bound).zip(0..);
        let first = bounds.fold((f64::INFINITY, 0), |a, b| if b.0 < a.0 { b } else { a }).1;
        let (earlier, later) = node.children().split_at(first);
        for child in later.iter().chain(earlier) {
            match child {
                _ if bound(child) >= best.0 => {}
                RTreeNode::Parent(parent) => self.nearest_below(parent, point, best),
                RTreeNode::Leaf(run) => {
                    for edge in run.data.start..run.data.end - 1 {
                        let gap =
                            point - point.onto_segment(self.points[edge], self.points[edge + 1]);
                        if gap.dot(gap) < best.0 {
                            *best = (gap.dot(gap), Some(edge));
                        }
                    }
                }
            }
        }
    }

    /// Whether `test` holds for some wall, among those that may be within `margin` of the segment.
    fn any_near(
        &self,
        a: Point,
        b: Point,
        margin: f64,
        mut test: impl FnMut(Point, Point) -> bool,
    ) -> bool {
        let corridor = Corridor::new(a, b, margin);
        let Some(cells) = self.grid.few_cells_under(corridor.bounds) else {
            return self.any_below(self.tree.root(), &corridor, &mut test);
        };
        self.grid.any(cells, |bounds, run| {
            let run = run.start as usize..run.end as usize;
            corridor.meets(bounds) && self.any_in_run(run, &corridor, &mut test)
        })
    }

    #[inline]
    fn any_in_run(
        &self,
        run: Range<usize>,
        corridor: &Corridor,
        test: &mut impl FnMut(Point, Point) -> bool,
    ) -> bool {
        let mut edges = self.points[run].windows(2);
        edges.any(|edge| corridor.meets_edge(edge[0], edge[1]) && test(edge[0], edge[1]))
    }

    fn any_below(
        &self,
        node: &ParentNode<EdgeRun>,
        corridor: &Corridor,
        test: &mut impl FnMut(Point, Point) -> bool,
    ) -> bool {
        let mut near =
            node.children().iter().filter(|child| corridor.meets(bounds_of(child.envelope())));
        near.any(|child| match child {
            RTreeNode::Parent(parent) => self.any_below(parent, corridor, test),
            RTreeNode::Leaf(run) => self.any_in_run(run.data.clone(), corridor, test),
        })
    }
}

#[inline]
fn bounds_of(envelope: AABB<[f64; 2]>) -> Bounds {
    Bounds { min: envelope.lower().into(), max: envelope.upper().into() }
}
