//! All that can be held against a plan.

use std::collections::BTreeMap;

use mlc_map::{Map, Point};
use mlc_path::figures::COVERAGE_TOLERANCE;
use mlc_path::{Plan, SAFETY_TOLERANCE, tight_turns};

use crate::{Assessment, assess};

/// What [`check`] asks of a plan, beyond what it asks of every plan.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct CheckOptions {
    /// The least share of the coverable floor that must be swept, from 0 to 1. With a lookahead, it is the track that counts.
    pub min_coverage: Option<f64>,
}

/// What [`check`] found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Verdict {
    /// The plan passes if there are none.
    pub faults: Vec<Fault>,
    /// Doubts that are not faults, in words.
    pub warnings: Vec<String>,
    /// The plan's figures, and the floor that it misses.
    pub assessment: Assessment,
}

/// One thing that is wrong with a plan. Routes are numbered from 0.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Fault {
    /// Too little of the floor is swept.
    // Single precision hides the rounding that the change of units leaves.
    #[error("the coverage is below {}%", (100.0 * .least) as f32)]
    #[non_exhaustive]
    LowCoverage {
        /// The share that was asked for, from 0 to 1.
        least: f64,
    },
    /// There is nothing to drive.
    #[error("there is no route")]
    NoRoute,
    /// A segment leaves the free space, or comes nearer to its edge than the robot's radius.
    /// With a footprint, the whole outline counts, through the turn at the segment's end too.
    #[error("unsafe from {from} to {to}")]
    #[non_exhaustive]
    Unsafe {
        /// Where the segment begins.
        from: Point,
        /// Where it ends.
        to: Point,
    },
    /// A closed route does not end at its first point.
    #[error("closed route {route} does not end at its first point")]
    #[non_exhaustive]
    Unclosed {
        /// Its number.
        route: usize,
    },
    /// A route is longer than the plan's `max_route`.
    #[error("route {route} is longer than the plan's limit")]
    #[non_exhaustive]
    TooLong {
        /// Its number.
        route: usize,
    },
    /// A route does not begin where its robot's last one ended.
    #[error(
        "the robot jumps from {from}, where route {before} ends, to {to}, where route {route} begins"
    )]
    #[non_exhaustive]
    Jump {
        /// The robot's last route.
        before: usize,
        /// Where that ends.
        from: Point,
        /// Its next route.
        route: usize,
        /// Where that begins.
        to: Point,
    },
    /// A stretch of the controller's track is not safe.
    #[error("the controller's track is unsafe at {at}")]
    #[non_exhaustive]
    Touch {
        /// Where the stretch begins.
        at: Point,
    },
    /// The controller stalls on a leg, or reports success before its end.
    #[error("the controller stalls or ends early at {at}, on leg {leg} of route {route}")]
    #[non_exhaustive]
    FailedLeg {
        /// The route's number.
        route: usize,
        /// The leg's number within the route.
        leg: usize,
        /// Where it happens.
        at: Point,
    },
    /// The plan has a lookahead, and is too long to simulate, so its track is not known to be safe.
    #[error("a route is too long to simulate the controller on; split it")]
    NotSimulated,
    /// The path bends more tightly than the plan's turning radius.
    #[error("the turn at {at} is tighter than the turning radius")]
    #[non_exhaustive]
    TightTurn {
        /// Where it does.
        at: Point,
    },
    /// Two robots that keep to their times come nearer than twice their [outer radius](mlc_path::Robot::outer_radius).
    #[error("robots {} and {} meet at {at} after {time:.1} s", .robots[0], .robots[1])]
    #[non_exhaustive]
    Meeting {
        /// Their numbers.
        robots: [usize; 2],
        /// When, in seconds.
        time: f64,
        /// The point between them.
        at: Point,
    },
    /// Two robots use the same place, and neither waits for the other, so a delay could make them meet.
    #[error("robots {} and {} both pass {at} and neither waits for the other, so a delay could make them meet", .robots[0], .robots[1])]
    #[non_exhaustive]
    Unguarded {
        /// Their numbers.
        robots: [usize; 2],
        /// The place.
        at: Point,
    },
    /// A wait never ends.
    #[error("the wait at point {point} of route {route} never ends")]
    #[non_exhaustive]
    Deadlock {
        /// The number of the route that has it.
        route: usize,
        /// The index of its point.
        point: usize,
    },
    /// The times of a point ask for more than the speeds and the waits allow.
    #[error(
        "the times at point {point} of route {route} are earlier than the speeds and the waits allow"
    )]
    #[non_exhaustive]
    TooEarly {
        /// The route's number.
        route: usize,
        /// The point's index.
        point: usize,
    },
    /// There are too many robots to compare, so they are not known to be apart.
    #[error("there are too many robots to look for meetings")]
    TooManyRobots,
}

impl Fault {
    /// A name for this kind of fault, for programs. Unlike the message, it never changes.
    pub fn kind(&self) -> &'static str {
        match self {
            Self::LowCoverage { .. } => "low_coverage",
            Self::NoRoute => "no_route",
            Self::Unsafe { .. } => "unsafe",
            Self::Unclosed { .. } => "unclosed",
            Self::TooLong { .. } => "too_long",
            Self::Jump { .. } => "jump",
            Self::Touch { .. } => "touch",
            Self::FailedLeg { .. } => "failed_leg",
            Self::NotSimulated => "not_simulated",
            Self::TightTurn { .. } => "tight_turn",
            Self::Meeting { .. } => "meeting",
            Self::Unguarded { .. } => "unguarded",
            Self::Deadlock { .. } => "deadlock",
            Self::TooEarly { .. } => "too_early",
            Self::TooManyRobots => "too_many_robots",
        }
    }
}

/// Measures any plan as [`assess`] does, and finds every fault that `mlc check` reports.
pub fn check(map: &Map, plan: &Plan, options: &CheckOptions) -> Verdict {
    let assessment = assess(map, plan);
    let (mut faults, mut warnings) = (Vec::new(), Vec::new());
    if let Some(least) = options.min_coverage {
        let report = &assessment.report;
        let coverage = report.as_driven.map_or(report.coverage, |driven| driven.coverage);
        let is_enough = coverage + COVERAGE_TOLERANCE >= least;
        if !is_enough {
            faults.push(Fault::LowCoverage { least });
        }
    }
    if plan.routes.is_empty() {
        faults.push(Fault::NoRoute);
    }
    faults.extend(assessment.faults.iter().map(|&(from, to)| Fault::Unsafe { from, to }));
    let tight = tight_turns(&plan.routes, plan.turn_radius);
    faults.extend(tight.into_iter().map(|at| Fault::TightTurn { at }));
    faults.extend(assessment.unclosed.iter().map(|&route| Fault::Unclosed { route }));
    for (number, route) in plan.routes.iter().enumerate() {
        if plan.max_route.is_some_and(|limit| route.used + route.length() > limit) {
            faults.push(Fault::TooLong { route: number });
        }
    }
    if let Some(simulation) = &assessment.simulation {
        faults.extend(simulation.touches.iter().map(|stretch| Fault::Touch { at: stretch[0] }));
        for &(route, leg, at) in &simulation.failed_legs {
            faults.push(Fault::FailedLeg { route, leg, at });
        }
    } else if plan.lookahead.is_some() {
        faults.push(Fault::NotSimulated);
    }
    // A file need not number its robots, so its routes may be several robots' and yet all robot 0's.
    let robots_are_known =
        plan.max_route.is_some() || plan.routes.iter().any(|route| route.robot > 0);
    if robots_are_known {
        faults.extend(jumps(plan));
    } else if let Some(jump) = jumps(plan).first() {
        warnings.push(format!("{jump}; join the routes, or give each its own `robot`"));
    }
    crate::fleet::judge(plan, &mut faults, &mut warnings);
    Verdict { faults, warnings, assessment }
}

fn jumps(plan: &Plan) -> Vec<Fault> {
    let mut jumps = Vec::new();
    let mut last_ends = BTreeMap::new();
    for (number, route) in plan.routes.iter().enumerate() {
        // Unless they are trips, an area's routes cover its separate pieces, between which the robot is carried.
        let is_carried = route.area.is_some() && plan.max_route.is_none();
        if !is_carried
            && let Some((&to, &end)) = route.points.first().zip(route.points.last())
            && let Some((before, from)) = last_ends.insert((route.robot, route.area), (number, end))
            && to.distance(from) > SAFETY_TOLERANCE
        {
            jumps.push(Fault::Jump { before, from, route: number, to });
        }
    }
    jumps
}
