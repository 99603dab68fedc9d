//! An R-tree laid out flat, so that pricing can keep a summary beside each node.

use std::ops::Range;

use mlc_map::{Bounds, Point};
use rstar::primitives::GeomWithData;
use rstar::{ParentNode, RTree, RTreeNode};

use crate::tuning;
use crate::units::squared_distance;

pub(crate) struct IndexNode {
    bounds: Bounds,
    /// The nodes below this one. A leaf has none.
    pub(crate) children: Range<usize>,
    /// All the vertices below this one.
    pub(crate) vertices: Range<usize>,
}

impl IndexNode {
    /// Never more than the squared distance to a vertex of the node, even after rounding.
    #[inline]
    pub(crate) fn squared_distance(&self, point: Point) -> f64 {
        let Bounds { min, max } = self.bounds;
        let nearest = Point { x: point.x.max(min.x).min(max.x), y: point.y.max(min.y).min(max.y) };
        squared_distance(point, nearest)
    }
}

/// The points, renumbered as *vertices* in the tree's order, so that near ones are near in memory.
pub(crate) struct Index {
    /// The root comes first, and children after their parent.
    pub(crate) nodes: Vec<IndexNode>,
    pub(crate) points: Vec<Point>,
    /// The caller's number for each vertex.
    pub(crate) numbers: Vec<usize>,
}

/// The squared distance and number of the nearest vertices so far, nearest first.
type Nearest = [(f64, usize); tuning::NEIGHBOURS];
type NumberedPoint = GeomWithData<[f64; 2], usize>;

impl Index {
    pub(crate) fn new(points: &[Point]) -> Self {
        let entries = points.iter().zip(0..).map(|(&at, i)| NumberedPoint::new(at.into(), i));
        let tree = RTree::bulk_load(entries.collect());
        let mut index = Self { nodes: Vec::new(), points: Vec::new(), numbers: Vec::new() };
        index.nodes.push(Self::blank(tree.root()));
        index.flatten(tree.root(), 0);
        index.points = index.numbers.iter().map(|&number| points[number]).collect();
        index
    }

    fn blank(parent: &ParentNode<NumberedPoint>) -> IndexNode {
        let envelope = parent.envelope();
        let bounds = Bounds { min: envelope.lower().into(), max: envelope.upper().into() };
        IndexNode { bounds, children: 0..0, vertices: 0..0 }
    }

    fn flatten(&mut self, parent: &ParentNode<NumberedPoint>, node: usize) {
        let (first_vertex, first_child) = (self.numbers.len(), self.nodes.len());
        let mut branches = Vec::new();
        // An R-tree is balanced, so a node holds either points or nodes.
        for child in parent.children() {
            match child {
                RTreeNode::Leaf(entry) => self.numbers.push(entry.data),
                RTreeNode::Parent(branch) => branches.push(branch),
            }
        }
        self.nodes.extend(branches.iter().map(|branch| Self::blank(branch)));
        let children = first_child..self.nodes.len();
        for (branch, child) in branches.into_iter().zip(children.clone()) {
            self.flatten(branch, child);
        }
        self.nodes[node].vertices = first_vertex..self.numbers.len();
        if self.nodes[node].vertices.len() > tuning::LEAF_SIZE {
            self.nodes[node].children = children;
        } else {
            self.nodes.truncate(first_child);
        }
    }

    /// The nearest other vertices. If there are too few, the distances at the end are infinite.
    pub(crate) fn nearest(&self, vertex: usize) -> Nearest {
        let mut nearest = [(f64::INFINITY, vertex); tuning::NEIGHBOURS];
        self.search(&self.nodes[0], vertex, &mut nearest);
        nearest
    }

    fn search(&self, node: &IndexNode, vertex: usize, nearest: &mut Nearest) {
        let point = self.points[vertex];
        if node.children.is_empty() {
            for other in node.vertices.clone().filter(|&other| other != vertex) {
                let distance = squared_distance(point, self.points[other]);
                let mut place = tuning::NEIGHBOURS - 1;
                if distance < nearest[place].0 {
                    while place > 0 && distance < nearest[place - 1].0 {
                        nearest[place] = nearest[place - 1];
                        place -= 1;
                    }
                    nearest[place] = (distance, other);
                }
            }
            return;
        }
        let children = &self.nodes[node.children.clone()];
        let home = children.iter().position(|child| child.vertices.contains(&vertex));
        if let Some(home) = home {
            self.search(&children[home], vertex, nearest);
        }
        for (i, child) in children.iter().enumerate() {
            let [.., (farthest, _)] = *nearest;
            if Some(i) != home && child.squared_distance(point) < farthest {
                self.search(child, vertex, nearest);
            }
        }
    }
}
