//! Each stage alone, on a generated office.
#![allow(missing_docs, reason = "criterion's macros make undocumented functions")]

use criterion::{Criterion, criterion_group, criterion_main};
use mlc_grid::{Iop, Lattice};
use mlc_merge::{Adjacency, MergeRule, merge};
use mlc_pairing::{PairingOptions, pair_up_within};
use mlc_path::{TurnPrice, unsafe_segments};
use mlc_planner::{Map, Options, Pose};
use mlc_refine::{RefineOptions, refine};
use mlc_tour::{Chain, Course};
use mlc_transit::{Navigator, Walls};

const WIDTH: f64 = 0.5;

fn stages(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("stages");
    group.sample_size(10).measurement_time(std::time::Duration::from_secs(3));
    // Benchmarks an expression, and gives its value for the next stage.
    macro_rules! stage {
        ($name:literal, $work:expr) => {{
            group.bench_function($name, |bencher| bencher.iter(|| $work));
            $work
        }};
    }
    let office = mlc_gen::office(40.0, 25.0, 1);
    let map =
        stage!("outline", Map::from_raster(&office, mlc_gen::RESOLUTION, Pose::default()).unwrap());
    stage!("erosion", map.free.eroded(WIDTH / 2.0, 0.003));
    let navigator = stage!("navigator", Navigator::new(&map.free).unwrap());
    let lattice = Lattice::around(&map.free, map.frame, WIDTH).unwrap();
    let iop = stage!("grid", Iop::from_region(&map.free, &lattice).largest_component());
    let partition = stage!("cut", mlc_ranks::minimum_partition(&iop));

    let plan = mlc_planner::plan(&map, &Options::new(WIDTH)).unwrap().plan;
    let (mut course, mut chains, mut stop_of) =
        (Course::new(&navigator, plan.tool), Vec::new(), vec![0; iop.len()]);
    for rank in partition.ranks() {
        let stops = course.add_points(rank.iter().map(|&cell| lattice.centre(iop.position(cell))));
        rank.iter().zip(stops.clone()).for_each(|(&cell, stop)| stop_of[cell] = stop);
        chains.push(Chain { stops, is_loop: false });
    }
    let ends: Vec<_> =
        chains.iter().flat_map(Chain::ends).map(|stop| course.stops()[stop].at).collect();
    let pairing =
        stage!("matching", pair_up_within(&ends, &navigator, &PairingOptions::default()).unwrap());
    let (sub_tours, adjacency) = (
        mlc_tour::sub_tours(&chains, &pairing.mates),
        Adjacency::of_grid(&iop, |cell| stop_of[cell]),
    );
    let merged =
        stage!("merging", merge(&course, &sub_tours, &adjacency, MergeRule::FewestTurns).unwrap());
    stage!(
        "refinement",
        refine(&course, &merged.tour, &RefineOptions::new(TurnPrice::per_turn(WIDTH)))
    );
    stage!(
        "verification",
        unsafe_segments(&Walls::new(&map.free), &plan.routes, plan.robot_radius)
    );
    stage!("coverage", mlc_coverage::assess(&map, &plan));
    stage!("picture", mlc_render::Scene::new(&map, &plan).to_png().unwrap());
}

criterion_group!(benches, stages);
criterion_main!(benches);
