//! Whole planners against each other, over the ten maps.
#![allow(missing_docs, reason = "criterion's macros make undocumented functions")]

use criterion::{Criterion, criterion_group, criterion_main};
use mlc_benches::{Laps, TOOL_WIDTH, ten_maps};
use mlc_planner::Options;

fn lazy_against_eager(criterion: &mut Criterion) {
    let maps = ten_maps();
    let mut group = criterion.benchmark_group("paper");
    group.sample_size(10);
    for (name, eager) in [("lazy", false), ("eager", true)] {
        let mut options = Options::new(TOOL_WIDTH);
        (options.paper, options.eager) = (true, eager);
        group.bench_function(name, |bencher| {
            bencher.iter_custom(|runs| {
                (0..runs)
                    .flat_map(|_| &maps)
                    .map(|map| Laps::of(map, &options).1.until_verified())
                    .sum()
            });
        });
    }
}

criterion_group!(benches, lazy_against_eager);
criterion_main!(benches);
