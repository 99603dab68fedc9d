//! Beyond the paper: plans for a robot with a body, by us and by two baselines.

use mlc_planner::{Options, Planner, TurnCost};
use rayon::prelude::*;

use super::section::Section;
use super::tables::{Summary, table_of_columns, with_least_in_bold};
use crate::cache::Cache;
use crate::dataset::Origin;
use crate::fallible::Fallible;
use crate::grid::TOOL_WIDTH;
use crate::method::Method;
use crate::report::{Block, Table, dot_panels};
use crate::results::Results;
use crate::robot_set::Site;
use crate::ros_maps::ROS_MAPS;
use crate::score::Score;
use crate::summary::{mean, ratios, sum};

struct Entrant {
    name: &'static str,
    colour: &'static str,
    planner: Planner,
    /// By site.
    scores: Vec<Score>,
}

type Metric = fn(&Score) -> f64;

const COVERAGE: Metric = |score| score.coverage;
const SWEEP_RATIO: Metric = |score| score.sweep_ratio;
const TURNS: Metric = |score| score.turns;
const DRIVE_TIME: Metric = |score| score.drive_time;

/// The points of coverage by which a baseline may fall short and still cover as much.
const AS_MUCH: f64 = 0.1;

impl Entrant {
    fn values(&self, metric: Metric) -> Vec<f64> {
        self.scores.iter().map(metric).collect()
    }
}

pub(super) fn section(results: &Results, cache: &Cache) -> Fallible<Section> {
    let (entrants, sites) = (entrants(results, cache)?, &results.robot_set.sites);
    if entrants.is_empty() {
        let text = "This run left out `mlc`, `oarp` and `bcd`.";
        return Ok(Section::without_claims(vec![Block::text(text)]));
    }
    let names: Vec<String> = sites.iter().map(|site| site.name.clone()).collect();
    let table = |name, caption, metric, decimals, summary: Summary| {
        let columns: Vec<_> = entrants.iter().map(|one| (one.name, one.values(metric))).collect();
        table_of_columns(&names, (name, caption), &columns, decimals, summary)
    };
    let coverage = "Coverage of the floor that the tool can reach, in per cent.";
    let sweep = "Sweep ratio: length × tool width / coverable area. About 1 is the least for full coverage.";
    let (turns, time) = ("Turns, the fewest in bold.", "Drive time in seconds, the least in bold.");
    let tables = [
        table("robot_coverage", coverage, COVERAGE, 2, ("Mean", mean)),
        table("robot_sweep_ratio", sweep, SWEEP_RATIO, 3, ("Mean", mean)),
        with_least_in_bold(table("robot_turns", turns, TURNS, 0, ("All", sum))),
        with_least_in_bold(table("robot_drive_time", time, DRIVE_TIME, 0, ("All", sum))),
    ];
    let mut blocks = setting(results);
    blocks.push(figure(&names, &entrants));
    let races = Some(races(&names, &entrants)).filter(|races| !races.rows.is_empty());
    blocks.extend(races.into_iter().chain(tables).map(Block::Table));
    Ok(Section::without_claims(blocks))
}

fn entrants(results: &Results, cache: &Cache) -> Fallible<Vec<Entrant>> {
    let all = [
        ("Ours", Method::Mlc, None),
        ("Ours for time", Method::Mlc, Some(TurnCost::Time)),
        ("OARP", Method::Oarp, None),
        ("BCD", Method::Bcd, None),
    ];
    let chosen = all.into_iter().filter(|(_, method, ..)| results.trials_of(*method).is_some());
    let enter = |(name, method, turn_cost): (_, Method, Option<TurnCost>)| {
        let planner = method.planner();
        eprintln!("Planning the robot set: {name}");
        let run = |site: &Site| {
            let mut options = Options::new(site.tool_width);
            options.planner = planner;
            options.turn_cost = turn_cost;
            Score::of(&site.map, &site.digest, &options, cache)
                .map_err(|error| format!("map {} of the robot set, {name}: {error}", site.name))
        };
        let scores = results.robot_set.sites.par_iter().with_max_len(1).map(run);
        let colour = if turn_cost.is_some() { Method::MlcEager } else { method }.colour();
        Ok(Entrant { name, colour, planner, scores: scores.collect::<Result<_, _>>()? })
    };
    chosen.map(enter).collect()
}

fn setting(results: &Results) -> Vec<Block> {
    let drive = Options::new(TOOL_WIDTH).drive;
    let mut blocks = vec![
        Block::Text(format!(
            "This is not in the paper. The robot's radius is half the tool width for every planner, \
             and each plans once. “Ours” is `mlc plan` with its defaults, and “Ours for time” adds \
             `--turn-cost time`. Drive times are for {} m/s, {} m/s² and turns on the spot at {} rad/s.",
            drive.speed, drive.acceleration, drive.turn_rate
        )),
        Block::text(
            "The baselines differ from those under `--paper`. OARP gets our strokes along walls and \
             our best single angle. BCD sweeps the polygon eroded by the robot's radius. Both of ours \
             are refined and polished, and OARP and BCD are not, so the tables compare whole planners \
             and not MLC-Approx with OARP. A plan that covers less has less to drive, so read the times with the coverage.",
        ),
    ];
    let origin = match results.dataset.origin {
        Origin::Paper => "the paper's",
        Origin::Altered => "not the paper's",
        Origin::Generated | Origin::Offline => "generated",
    };
    let numbered = format!("The numbered maps are {origin}, with a {TOOL_WIDTH} m tool.");
    let ros_maps = &ROS_MAPS[..results.robot_set.ros_count];
    if ros_maps.is_empty() {
        let lack = "This run has none of the seven ROS maps; `--ros-maps` adds them.";
        blocks.push(Block::Warning(format!("{numbered} {lack}")));
        return blocks;
    }
    let (count, all) = (ros_maps.len(), ROS_MAPS.len());
    blocks.push(Block::Text(format!("{numbered} This run has {count} of the {all} ROS maps.")));
    let heads = ["Map", "File", "Tool width (m)", "Source", "Licence"];
    let mut table = Table::new("robot_maps", "The ROS maps, and whose they are.", heads);
    for &(name, file, width, (source, licence)) in ros_maps {
        table.add([name, file, &width.to_string(), &format!("github.com/{source}"), licence]);
    }
    blocks.push(Block::Table(table));
    blocks
}

fn figure(names: &[String], entrants: &[Entrant]) -> Block {
    let plain = |metric| entrants.iter().map(|entrant| entrant.values(metric)).collect();
    let relative = |metric| {
        let first = entrants[0].values(metric);
        entrants.iter().map(|entrant| ratios(&entrant.values(metric), &first)).collect()
    };
    let panels = [
        ("Coverage (%)".into(), plain(COVERAGE)),
        ("Sweep ratio".into(), plain(SWEEP_RATIO)),
        (format!("Turns ({} = 1)", entrants[0].name), relative(TURNS)),
        (format!("Drive time ({} = 1)", entrants[0].name), relative(DRIVE_TIME)),
    ];
    let key: Vec<_> = entrants.iter().map(|entrant| (entrant.colour, entrant.name)).collect();
    let caption = "The robot set, map by map. Right is better for coverage, and left for the rest.";
    Block::figure("robot_set", caption, dot_panels(names, &key, &panels))
}

/// Each of our plans against each baseline's.
fn races(names: &[String], entrants: &[Entrant]) -> Table {
    let heads = [
        "Plan",
        "Against",
        "Maps where faster",
        "Of those where the baseline covers as much",
        "Change in total time (%)",
        "Not faster on",
    ];
    let caption = format!(
        "On how many maps ours is faster to drive. A baseline covers as much if its coverage is \
         at most {AS_MUCH} points below ours."
    );
    let mut table = Table::new("robot_faster", &caption, heads);
    let (ours, rivals): (Vec<_>, Vec<_>) = entrants.iter().partition(|e| e.planner == Planner::Mlc);
    for (us, rival) in ours.iter().flat_map(|us| rivals.iter().map(move |rival| (us, rival))) {
        let is_faster = |&map: &usize| us.scores[map].drive_time < rival.scores[map].drive_time;
        let is_matched =
            |&map: &usize| rival.scores[map].coverage >= us.scores[map].coverage - AS_MUCH;
        let tally = |maps: Vec<usize>| {
            let wins = maps.iter().copied().filter(is_faster).count();
            if maps.is_empty() { "No such map".into() } else { format!("{wins} of {}", maps.len()) }
        };
        let maps = 0..names.len();
        let lost: Vec<_> =
            maps.clone().filter(|map| !is_faster(map)).map(|map| &*names[map]).collect();
        let change = sum(&us.values(DRIVE_TIME)) / sum(&rival.values(DRIVE_TIME)) - 1.0;
        table.add([
            us.name.into(),
            rival.name.into(),
            tally(maps.clone().collect()),
            tally(maps.filter(is_matched).collect()),
            format!("{:+.1}", 100.0 * change),
            if lost.is_empty() { "None".into() } else { lost.join(", ") },
        ]);
    }
    table
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_tie_is_no_win_and_a_baseline_that_covers_less_is_counted_apart() {
        let entrant = |name, planner, runs: [(f64, f64); 3]| {
            let score = |(coverage, drive_time)| Score {
                coverage,
                drive_time,
                length: 1.0,
                turns: 1.0,
                sweep_ratio: 1.0,
            };
            Entrant { name, colour: "", planner, scores: runs.map(score).into() }
        };
        let entrants = [
            entrant("Ours", Planner::Mlc, [(99.0, 10.0), (99.0, 30.0), (99.0, 50.0)]),
            entrant("BCD", Planner::Bcd, [(99.0, 30.0), (98.95, 30.0), (90.0, 40.0)]),
        ];
        let table = races(&["a", "b", "c"].map(Into::into), &entrants);
        assert_eq!(table.rows, [["Ours", "BCD", "1 of 3", "1 of 2", "-10.0", "b, c"]]);
    }
}
