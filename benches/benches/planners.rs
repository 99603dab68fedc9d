//! Whole planners against each other, over the ten maps.
#![allow(missing_docs, reason = "criterion's macros make undocumented functions")]

use criterion::{Criterion, SamplingMode, criterion_group, criterion_main};
use mlc_benches::{Laps, TOOL_WIDTH, ten_maps};
use mlc_planner::{Options, Planner};

type Setting = fn(&mut Options);

fn planners(criterion: &mut Criterion) {
    let maps = ten_maps();
    let mut group = criterion.benchmark_group("ten maps");
    group.sample_size(10).sampling_mode(SamplingMode::Flat);
    let settings: [(&str, Setting); 4] = [
        ("paper, lazy", |options| options.paper = true),
        ("paper, eager", |options| (options.paper, options.eager) = (true, true)),
        ("default", |_| ()),
        ("oarp", |options| options.planner = Planner::Oarp),
    ];
    for (name, setting) in settings {
        let mut options = Options::new(TOOL_WIDTH);
        setting(&mut options);
        let time = |map| Laps::of(map, &options).until_verified();
        group.bench_function(name, |bencher| {
            bencher.iter_custom(|runs| (0..runs).flat_map(|_| &maps).map(time).sum())
        });
    }
}

criterion_group!(benches, planners);
criterion_main!(benches);
