//! The costs of connections and turns within one stretch of a tour. They are integers, so that sums
//! are exact, and each is computed when it is first needed.

use std::f64::consts::{PI, TAU};

use mlc_map::Point;
use mlc_path::TurnPrice;
use mlc_tour::{Connection, Course, Stop};
use rustc_hash::FxHashMap;

use crate::rows::{Rows, TourNode};
use crate::tuning;

/// Length plus the price of turns, in units of which [`WIDTH`] make one tool width.
pub(crate) type Cost = i64;
pub(crate) const WIDTH: Cost = 4096;

/// A direction in 65,536ths of a full turn, or `NO_HEADING`.
type Heading = u32;
const NO_HEADING: Heading = 1 << 16;
pub(crate) const HALF_TURN: Heading = 0x8000;
/// Headings this near agree. It is a little stricter than the course's own test.
const ALIGNED: u32 = 18;

/// A connection as seen from one of its ends.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct PricedLink {
    pub(crate) to: TourNode,
    cost: u32,
    pub(crate) heading: Heading,
    /// The heading at the other end.
    pub(crate) far_heading: Heading,
}

impl PricedLink {
    /// A loose end, at which no turn is charged.
    pub(crate) const LOOSE: Self =
        Self { to: TourNode::MAX, cost: 0, heading: NO_HEADING, far_heading: NO_HEADING };

    #[inline]
    pub(crate) fn cost(self) -> Cost {
        self.cost.into()
    }

    /// The same connection from its other end.
    #[inline]
    pub(crate) fn reversed(self, from: TourNode) -> Self {
        Self { to: from, cost: self.cost, heading: self.far_heading, far_heading: self.heading }
    }
}

/// A stop to which a move may add an edge.
#[derive(Clone, Copy)]
pub(crate) struct Neighbour {
    pub(crate) link: PricedLink,
    /// Whether `link` takes account of walls.
    pub(crate) is_checked: bool,
}

/// The headings of the required moves of a stop, and the cost of each that the tour does not make:
/// driving it out and back, with a U-turn.
#[derive(Clone, Copy)]
struct RequiredHeadings {
    headings: [Heading; 2],
    penalty: u32,
}

pub(crate) struct Costs<'a> {
    pub(crate) course: &'a Course<'a>,
    pub(crate) stops: Vec<usize>,
    price: TurnPrice,
    /// The price of each change of heading, in steps of 16.
    turn_costs: Vec<u32>,
    required_moves: Vec<RequiredHeadings>,
    /// The bits of a heading that matter to the tool: a square is the same after a quarter turn.
    period: u32,
    pub(crate) rows: Rows,
    pub(crate) neighbours: Vec<Option<Vec<Neighbour>>>,
    links: FxHashMap<(TourNode, TourNode), Option<PricedLink>>,
}

impl<'a> Costs<'a> {
    pub(crate) fn new(course: &'a Course<'a>, stops: &[usize], price: TurnPrice) -> Self {
        let width = course.tool().width;
        let required_moves = stops.iter().map(|&stop| {
            let required_moves = course.stops()[stop].duties;
            let longest_move =
                required_moves.into_iter().flatten().map(Point::length).fold(0.0, f64::max);
            RequiredHeadings {
                headings: required_moves.map(heading),
                penalty: to_cost(2.0 * longest_move + price.of_turn(PI) + width / 4.0, width),
            }
        });
        let numbered = stops.iter().map(|&stop| course.stops()[stop]).zip(0..);
        let places = numbered.filter(|(stop, _)| !stop.is_gap).map(|(stop, node)| (stop.at, node));
        Self {
            course,
            stops: stops.to_vec(),
            price,
            turn_costs: (0..=2048)
                .map(|step| to_cost(price.of_turn(f64::from(step) * PI / 2048.0), width))
                .collect(),
            required_moves: required_moves.collect(),
            period: 0xFFFF / course.equivalent_headings(),
            rows: Rows::new(places.collect(), tuning::SEARCH_RADII[0] * width),
            neighbours: vec![None; stops.len()],
            links: FxHashMap::default(),
        }
    }

    #[inline]
    pub(crate) fn stop(&self, node: TourNode) -> &Stop {
        &self.course.stops()[self.stops[node as usize]]
    }

    /// The size of a typical change: the mean of a tool width and a quarter turn.
    pub(crate) fn scale(&self) -> Cost {
        WIDTH.midpoint(self.turn_costs[1024].into())
    }

    /// The cost of passing `node` between connections that leave it with these headings.
    #[inline]
    pub(crate) fn turn_cost(&self, node: TourNode, one: Heading, other: Heading) -> Cost {
        if (one | other) & NO_HEADING != 0 {
            return 0;
        }
        let change = ((one.wrapping_sub(other) ^ HALF_TURN) as i16).unsigned_abs();
        let mut cost = Cost::from(self.turn_costs[usize::from(change >> 4)]);
        let RequiredHeadings { headings, penalty } = self.required_moves[node as usize];
        for required in headings.into_iter().take_while(|&required| required != NO_HEADING) {
            let does = |heading: Heading| {
                heading.wrapping_sub(required).wrapping_add(ALIGNED) & self.period <= 2 * ALIGNED
            };
            if !(does(one) || does(other)) {
                cost += Cost::from(penalty);
            }
        }
        cost
    }

    /// Whether the two nodes follow each other on a stroke, which must be swept as it is.
    #[inline]
    pub(crate) fn is_stroke(&self, node: TourNode, other: TourNode) -> bool {
        self.required_moves[node as usize].headings[0] != NO_HEADING
            && self.stops[node as usize].abs_diff(self.stops[other as usize]) == 1
    }

    /// A lower bound on the cost of a link.
    #[inline]
    pub(crate) fn least_cost(&self, from: TourNode, to: TourNode) -> Cost {
        let (a, b) = (self.stop(from), self.stop(to));
        if a.is_gap || b.is_gap {
            0
        } else {
            (a.at.distance(b.at) / self.course.tool().width * WIDTH as f64) as Cost
        }
    }

    /// The link between two nodes, unless walls make it a long detour.
    pub(crate) fn short_link(&mut self, from: TourNode, to: TourNode) -> Option<PricedLink> {
        let (low, high) = (from.min(to), from.max(to));
        let known = self.links.get(&(low, high)).copied();
        let link = known.unwrap_or_else(|| {
            let link = self.find_short_link(low, high);
            self.links.insert((low, high), link);
            link
        });
        link.map(|link| if from == low { link } else { link.reversed(low) })
    }

    fn find_short_link(&self, from: TourNode, to: TourNode) -> Option<PricedLink> {
        let (a, b) = (self.stop(from), self.stop(to));
        let distance = a.at.distance(b.at);
        let width = self.course.tool().width;
        if a.is_gap || b.is_gap || self.course.navigator().sees(a.at, b.at) {
            Some(self.straight_link(from, to))
        } else if distance < tuning::FARTHEST_HIDDEN * width {
            self.link(from, to, tuning::LONGEST_DETOUR * distance + width)
        } else {
            None
        }
    }

    pub(crate) fn straight_link(&self, from: TourNode, to: TourNode) -> PricedLink {
        let [a, b] = [from, to].map(|node| self.stops[node as usize]);
        let connection = self.course.straight_connection(a, b);
        if connection.headings[0].is_none() {
            return self.priced(from, to, &connection);
        }
        // This is the commonest link by far, and one heading gives the other.
        let cost = to_cost(connection.length, self.course.tool().width);
        let heading = heading(connection.headings[0]);
        PricedLink { to, cost, heading, far_heading: heading ^ HALF_TURN }
    }

    pub(crate) fn link(&self, from: TourNode, to: TourNode, limit: f64) -> Option<PricedLink> {
        let [a, b] = [from, to].map(|node| self.stops[node as usize]);
        Some(self.priced(from, to, &self.course.connection_within(a, b, limit)?))
    }

    fn priced(&self, from: TourNode, to: TourNode, connection: &Connection) -> PricedLink {
        let Connection { length, headings, turns, .. } = connection;
        // Stops in one place hide the turns at both, which must not look like a saving.
        let coincide = headings[0].is_none() && !self.stop(from).is_gap && !self.stop(to).is_gap;
        let turning = if coincide {
            self.price.of_turn(PI)
        } else {
            turns.iter().map(|&angle| self.price.of_turn(angle)).sum()
        };
        let cost = to_cost(length + turning, self.course.tool().width);
        PricedLink { to, cost, heading: heading(headings[0]), far_heading: heading(headings[1]) }
    }
}

fn heading(direction: Option<Point>) -> Heading {
    direction.map_or(NO_HEADING, |direction| {
        (direction.rough_angle() * (65536.0 / TAU) + 65536.5) as u32 & 0xFFFF
    })
}

fn to_cost(metres: f64, width: f64) -> u32 {
    (metres / width * WIDTH as f64 + 0.5) as u32
}
