//! One timed run of one planner on one map.

use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

use mlc_map::Map;
use mlc_path::{Plan, Route, unsafe_segments};
use mlc_planner::{Monitor, Stage};
use mlc_tmc::Budget;
use mlc_transit::Navigator;
use serde::{Deserialize, Serialize};

use crate::fallible::Fallible;
use crate::grid::{Grid, paper_options, tool};
use crate::method::Method;

#[derive(Serialize, Deserialize)]
pub(crate) struct Trial {
    pub(crate) length: f64,
    pub(crate) turns: f64,
    /// In per cent.
    pub(crate) coverage: f64,
    pub(crate) ranks: f64,
    pub(crate) evaluations: f64,
    /// The number of segments that cross a wall.
    pub(crate) collisions: f64,
    /// From the loaded map to the verified route.
    pub(crate) seconds: f64,
    pub(crate) points: Vec<[f64; 2]>,
    /// For each segment, whether it covers and does not just travel.
    pub(crate) sweeps: Vec<bool>,
}

impl Trial {
    pub(crate) fn run(map: &Map, method: Method, seed: u64) -> Fallible<Self> {
        let planner = match method {
            Method::Tmc => return tmc(map, seed),
            Method::Tsp => return euclidean_tsp(map, seed),
            _ => method.planner(),
        };
        let (mut options, finish) = (paper_options(), Arc::new(FinishLine::default()));
        options.planner = planner;
        options.eager = matches!(method, Method::MlcEager | Method::PublishedEager);
        options.seed = seed;
        options.monitor = Some(finish.clone());
        let start = Instant::now();
        let plan = mlc_planner::plan(map, &options)?.plan;
        Ok(Self::of(map, &plan, *finish.0.get_or_init(Instant::now) - start))
    }

    /// All planners are judged by the same check, and not by their own reports.
    fn of(map: &Map, plan: &Plan, time: Duration) -> Self {
        let assessment = mlc_coverage::assess(map, plan);
        let (report, route) = (assessment.report, &plan.routes[0]);
        Self {
            length: report.length,
            turns: report.turns as f64,
            coverage: 100.0 * report.coverage,
            ranks: report.ranks as f64,
            evaluations: report.edge_evaluations as f64,
            collisions: assessment.faults.len() as f64,
            seconds: time.as_secs_f64(),
            points: route.points.iter().map(|&point| point.into()).collect(),
            sweeps: route.sweeps.clone(),
        }
    }

    pub(crate) fn turns_per_100_m(&self) -> f64 {
        100.0 * self.turns / self.length
    }
}

/// When planning ended and measuring the coverage began.
#[derive(Default)]
struct FinishLine(OnceLock<Instant>);

impl Monitor for FinishLine {
    fn enter(&self, stage: Stage) {
        if stage == Stage::Measure {
            self.0.get_or_init(Instant::now);
        }
    }
}

/// TMC, with as long for its ranks as OARP's take.
fn tmc(map: &Map, seed: u64) -> Fallible<Trial> {
    let (grid, start) = (Grid::new(map)?, Instant::now());
    grid.minimum_partition()?;
    let budget = start.elapsed();

    let start = Instant::now();
    let (navigator, grid) = (Navigator::new(&map.free)?, Grid::new(map)?);
    let partition = mlc_tmc::partition(&grid.iop, Budget::Until(Instant::now() + budget), seed);
    let (course, chains) = grid.lay(&navigator, &partition);
    let toured = mlc_oarp::tour(&course, &chains, seed)?;
    let routes = Vec::from_iter(course.route(&toured.stops, true));
    if routes.is_empty() || !unsafe_segments(navigator.walls(), &routes, 0.0).is_empty() {
        return Err("TMC gave no safe route".into());
    }
    let time = start.elapsed();
    let mut plan = Plan::new(tool(), 0.0, routes);
    plan.report.ranks = partition.len();
    plan.report.edge_evaluations = toured.evaluations;
    Ok(Trial::of(map, &plan, time))
}

/// Straight lines from cell to cell, even through walls.
fn euclidean_tsp(map: &Map, seed: u64) -> Fallible<Trial> {
    let start = Instant::now();
    let centres = Grid::new(map)?.centres;
    let order = mlc_tsp::tour(&centres, seed)?;
    let points = order.iter().chain(order.first()).map(|&cell| centres[cell]).collect();
    let mut route = Route::new(points, true);
    route.straighten();
    let time = start.elapsed();
    Ok(Trial::of(map, &Plan::new(tool(), 0.0, vec![route]), time))
}
