//! Beyond the paper: what refinement makes of length and turns, as the cost of a turn rises.

use mlc_map::Point;
use mlc_planner::{Options, TurnCost};
use rayon::prelude::*;

use super::section::Section;
use crate::cache::Cache;
use crate::dataset::NumberedMap;
use crate::fallible::Fallible;
use crate::grid::TOOL_WIDTH;
use crate::method::Method::{self, *};
use crate::report::{Block, Mark, Table, curve_among_points};
use crate::results::Results;
use crate::score::Score;
use crate::summary::sum;

/// In metres.
const TURN_COSTS: [f64; 6] = [0.0, 0.15, 0.3, 0.65, 1.2, 2.4];
const EFFORT: f64 = 7.0;
const SHOWN: [Method; 6] = [Published, Mlc, Oarp, Tmc, Bcd, Tsp];

pub(super) fn section(results: &Results, cache: &Cache) -> Fallible<Section> {
    if results.trials_of(Mlc).is_none() {
        return Ok(Section::without_claims(vec![Block::text("This run left out `mlc`.")]));
    }
    eprintln!("Refining at {} turn costs", TURN_COSTS.len());
    let caption = "Length and turns, summed over the maps. Only the rows that say so are refined.";
    let mut table = Table::new("trade_off", caption, ["Planner", "Length (m)", "Turns"]);
    let (mut curve, mut points) = (Vec::new(), Vec::new());
    for cost in TURN_COSTS {
        let at = refined(results, cost, cache)?;
        table.add_numbers(&format!("Ours refined, turn cost {cost} m"), &[at.y, at.x], 0);
        curve.push(Mark { name: format!("{cost} m"), colour: MlcEager.colour(), at });
    }
    let lengths = results.series(&SHOWN, |trial| trial.length);
    for ((method, lengths), (_, turns)) in lengths.iter().zip(results.series(&SHOWN, |t| t.turns)) {
        let at = Point::new(sum(&turns), sum(lengths));
        table.add_numbers(method.label(), &[at.y, at.x], 0);
        points.push(Mark { name: method.label().into(), colour: method.colour(), at });
    }
    let bound: f64 = results.anatomies.iter().map(|anatomy| anatomy.cells * TOOL_WIDTH).sum();
    let text = format!(
        "This is not in the paper. Refinement is a local search on length + turn cost × turns that \
         starts from our tour. Each point of the curve is one run on each map of `mlc plan \
         --paper --turn-cost M --effort {EFFORT}`, with that command's defaults: ranks from the \
         minimum cut, and no difference threshold. The path still passes through every cell's \
         centre, so it cannot be shorter than {bound:.0} m in all. The other planners are the means \
         of the trials above. BCD sweeps the polygon and not the cells. TSP may cross walls, and is \
         a heuristic: a refined path that is shorter shows only that TSP missed its optimum."
    );
    let svg = curve_among_points(["Turns", "Length (m)"], "Refined, by turn cost", &curve, &points);
    let figure = "Length against turns, summed over the maps. Lower left is better. The axes do \
                  not start at zero.";
    let figure = Block::figure("trade_off", figure, svg);
    Ok(Section::without_claims(vec![Block::Text(text), figure, Block::Table(table)]))
}

/// The turns and the length over all maps.
fn refined(results: &Results, cost: f64, cache: &Cache) -> Fallible<Point> {
    let mut options = Options::new(TOOL_WIDTH);
    options.paper = true;
    options.effort = EFFORT;
    options.turn_cost = Some(TurnCost::Metres(cost));
    let run = |entry: &NumberedMap| {
        Score::of(&entry.map, &entry.digest, &options, cache)
            .map_err(|error| format!("map {}, turn cost {cost} m: {error}", entry.number))
    };
    let scores = results.dataset.maps.par_iter().with_max_len(1).map(run);
    let scores: Vec<Score> = scores.collect::<Result<_, _>>()?;
    let add = |total: Point, score: &Score| total + Point::new(score.turns, score.length);
    Ok(scores.iter().fold(Point::new(0.0, 0.0), add))
}
