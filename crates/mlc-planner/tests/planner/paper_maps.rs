//! The paper's ten maps, from the folder in `MLC_MAPS`. They may not be distributed with the project.

use std::path::Path;

use mlc_planner::{Map, Options, Report, TurnCost, plan};

fn maps() -> Option<Vec<Map>> {
    let Some(folder) = std::env::var_os("MLC_MAPS") else {
        eprintln!("skipped: set MLC_MAPS to the folder of the paper's maps");
        return None;
    };
    let mut options = mlc_io::ReadOptions::default();
    options.resolution = Some(0.05);
    let read = |number| {
        mlc_io::read_map(&Path::new(&folder).join(format!("map_{number}.png")), &options)
            .unwrap()
            .value
    };
    Some((1..=10).map(read).collect())
}

fn reports(maps: &[Map], change: impl Fn(&mut Options)) -> Vec<Report> {
    let mut options = Options::new(0.8);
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
fn mlc_approx_meets_the_reference_figures() {
    let Some(maps) = maps() else { return };
    let reports = reports(&maps, |options| options.paper = true);
    let cells: Vec<usize> = reports.iter().map(|report| report.cells).collect();
    let ranks: Vec<usize> = reports.iter().map(|report| report.ranks).collect();
    assert_eq!(cells, [601, 1085, 1103, 2403, 1362, 1815, 2592, 3323, 3294, 3271]);
    assert_eq!(ranks, [43, 75, 81, 123, 133, 173, 182, 207, 257, 328]);
    let (length, turns) = totals(&reports);
    let evaluations: usize = reports.iter().map(|report| report.edge_evaluations).sum();
    let pairs: usize = ranks.iter().map(|ranks| ranks * (2 * ranks - 1)).sum();
    println!("{length} m, {turns} turns, {evaluations} of {pairs} pairs");
    assert!(length <= 17_650.0 && turns <= 3_800, "{length} m, {turns} turns");
    assert!(100 * evaluations <= 3 * pairs, "{evaluations} of {pairs} pairs");
}

#[test]
fn refinement_is_as_short_as_mlc_approx_and_as_straight_as_oarp() {
    let Some(maps) = maps() else { return };
    let at = |cost| {
        totals(&reports(&maps, |options| {
            (options.paper, options.turn_cost, options.effort) =
                (true, Some(TurnCost::Metres(cost)), 7.0)
        }))
    };
    let ((length, turns), (shortest, _)) = (at(0.65), at(0.0));
    assert!(
        length <= 17_520.0 && turns <= 3_287 && shortest <= 16_900.0,
        "{length} m, {turns} turns; {shortest} m"
    );
}

#[test]
fn a_robot_covers_every_map_with_little_to_spare() {
    let Some(maps) = maps() else { return };
    let reports = reports(&maps, |options| options.effort = 0.2);
    assert!(reports.iter().all(|report| report.coverage >= 0.99), "{reports:?}");
    assert!(
        reports.iter().map(|report| report.sweep_ratio).sum::<f64>() / 10.0 <= 1.17,
        "{reports:?}"
    );
}
