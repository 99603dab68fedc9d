//! The paper's ten maps, from the folder in `MLC_MAPS`. They may not be distributed with the project.
//!
//! The tests are ignored by default. `cargo xtask test` runs them when `MLC_MAPS` is set.

use std::path::Path;

use mlc_grid::{Iop, Lattice};
use mlc_planner::{Map, Options, Planner, Report, TurnCost, plan};

const TOOL_WIDTH: f64 = 0.8;
const CELLS: [usize; 10] = [601, 1085, 1103, 2403, 1362, 1815, 2592, 3323, 3294, 3271];
const RANKS: [usize; 10] = [43, 75, 81, 123, 133, 173, 182, 207, 257, 328];

fn maps() -> Vec<Map> {
    let folder =
        std::env::var_os("MLC_MAPS").expect("set MLC_MAPS to the folder of the paper's maps");
    let mut options = mlc_io::ReadOptions::default();
    options.resolution = Some(0.05);
    let read = |number| {
        mlc_io::read_map(&Path::new(&folder).join(format!("map_{number}.png")), &options)
            .unwrap()
            .value
    };
    (1..=10).map(read).collect()
}

fn reports(maps: &[Map], change: impl Fn(&mut Options)) -> Vec<Report> {
    let mut options = Options::new(TOOL_WIDTH);
    change(&mut options);
    maps.iter().map(|map| plan(map, &options).unwrap().plan.report).collect()
}

fn totals(reports: &[Report]) -> (f64, usize) {
    (
        reports.iter().map(|report| report.length).sum(),
        reports.iter().map(|report| report.turns).sum(),
    )
}

#[test]
#[ignore = "needs the paper's maps in MLC_MAPS"]
fn mlc_approx_meets_the_reference_figures() {
    let maps = maps();
    let reports = reports(&maps, |options| options.paper = true);
    let cells: Vec<usize> = reports.iter().map(|report| report.cells).collect();
    let ranks: Vec<usize> = reports.iter().map(|report| report.ranks).collect();
    assert_eq!(cells, CELLS);
    assert_eq!(ranks, RANKS);
    let (length, turns) = totals(&reports);
    let evaluations: usize = reports.iter().map(|report| report.edge_evaluations).sum();
    let pairs: usize = ranks.iter().map(|ranks| ranks * (2 * ranks - 1)).sum();
    println!("{length} m, {turns} turns, {evaluations} of {pairs} pairs");
    assert!(length <= 17_650.0 && turns <= 3_800, "{length} m, {turns} turns");
    assert!(100 * evaluations <= 3 * pairs, "{evaluations} of {pairs} pairs");
}

#[test]
#[ignore = "needs the paper's maps in MLC_MAPS"]
fn the_published_algorithm_passes_every_centre_within_the_bound_of_theorem_2() {
    let mut options = Options::new(TOOL_WIDTH);
    (options.paper, options.planner) = (true, Planner::MlcAsPublished);
    options.difference_threshold = Some(10.0 * TOOL_WIDTH);
    for ((map, cells), ranks) in maps().iter().zip(CELLS).zip(RANKS) {
        let plan = plan(map, &options).unwrap().plan;
        assert_eq!((plan.report.cells, plan.report.ranks), (cells, ranks));

        let lattice = Lattice::around(&map.free, map.frame, TOOL_WIDTH).unwrap();
        let iop = Iop::from_region(&map.free, &lattice).largest_component();
        assert_eq!(iop.len(), cells);
        for centre in (0..cells).map(|cell| lattice.centre(iop.position(cell))) {
            let passes = |(a, b)| centre.distance(centre.onto_segment(a, b)) < 1e-6;
            assert!(plan.routes[0].segments().any(passes), "{centre:?} is missed");
        }

        // No tour is shorter than a tool width for each cell (Eq. 2), so this is stricter than the theorem.
        let bound = (1.5 + ranks as f64 / cells as f64) * cells as f64 * TOOL_WIDTH;
        assert!(plan.routes[0].length() <= bound, "{} m against {bound} m", plan.report.length);
    }
}

#[test]
#[ignore = "needs the paper's maps in MLC_MAPS"]
fn refinement_is_as_short_as_mlc_approx_and_as_straight_as_oarp() {
    let maps = maps();
    let at = |cost| {
        totals(&reports(&maps, |options| {
            (options.paper, options.turn_cost, options.effort) =
                (true, Some(TurnCost::Metres(cost)), 7.0)
        }))
    };
    let ((length, turns), (shortest, _)) = (at(0.65), at(0.0));
    let unrefined = |planner| {
        totals(&reports(&maps, |options| (options.paper, options.planner) = (true, planner)))
    };
    let ((mlc_length, _), (_, oarp_turns)) = (unrefined(Planner::Mlc), unrefined(Planner::Oarp));
    assert!(length <= mlc_length, "{length} m against {mlc_length} m");
    assert!(turns <= oarp_turns, "{turns} turns against {oarp_turns}");
    assert!(
        length <= 17_520.0 && turns <= 3_287 && shortest <= 16_900.0,
        "{length} m, {turns} turns; {shortest} m"
    );
}

#[test]
#[ignore = "needs the paper's maps in MLC_MAPS"]
fn a_robot_covers_every_map_with_little_to_spare() {
    let maps = maps();
    let reports = reports(&maps, |options| options.effort = 0.2);
    assert!(reports.iter().all(|report| report.coverage >= 0.99), "{reports:?}");
    assert!(
        reports.iter().map(|report| report.sweep_ratio).sum::<f64>() / 10.0 <= 1.17,
        "{reports:?}"
    );
}
