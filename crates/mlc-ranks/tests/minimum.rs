//! The cut against brute force and against shapes whose answer is known.

use mlc_grid::{Direction, Iop};
use mlc_ranks::{Orientation, Partition, minimum_partition};

fn random_grid(seed: u64, side: usize) -> Iop {
    let mut rng = fastrand::Rng::with_seed(seed);
    let (mut links, blocked, walled) = (rng.fork(), rng.f64() * 0.4, rng.f64() * 0.3);
    let size = (rng.usize(1..=side), rng.usize(1..=side));
    Iop::from_fn(size, |_, _| rng.f64() >= blocked, |_, _, _| links.f64() >= walled)
}

/// Cells, less the links that lie inside a rank.
fn count_ranks(iop: &Iop, horizontal: u32) -> usize {
    let is_horizontal = |cell: usize| horizontal >> cell & 1 == 1;
    let continues = |&cell: &usize| {
        let way = if is_horizontal(cell) { Direction::Right } else { Direction::Up };
        iop.neighbour(cell, way).is_some_and(|next| is_horizontal(next) == is_horizontal(cell))
    };
    iop.len() - (0..iop.len()).filter(continues).count()
}

#[test]
fn agrees_with_brute_force() {
    for seed in 0..1500 {
        let iop = random_grid(seed, 4);
        let best = (0..1_u32 << iop.len())
            .map(|choice| (count_ranks(&iop, choice), choice.count_zeros()))
            .min();
        let partition = minimum_partition(&iop);
        let choice: u32 = (0..iop.len())
            .map(|cell| u32::from(partition.orientation(cell) == Orientation::Horizontal) << cell)
            .sum();
        assert_eq!(Some((partition.len(), choice.count_zeros())), best, "seed {seed}");
    }
}

#[test]
fn ranks_are_linked_runs_that_hold_each_cell_once() {
    for seed in 0..100 {
        let iop = random_grid(seed, 40);
        let partition = minimum_partition(&iop);
        for pair in partition.ranks().flat_map(|rank| rank.windows(2)) {
            let way = match partition.orientation(pair[0]) {
                Orientation::Horizontal => Direction::Right,
                Orientation::Vertical => Direction::Up,
            };
            assert_eq!(iop.neighbour(pair[0], way), Some(pair[1]));
        }
        let mut cells: Vec<usize> = partition.ranks().flatten().copied().collect();
        cells.sort_unstable();
        assert!(cells.into_iter().eq(0..iop.len()));
    }
}

#[test]
fn a_hall_is_swept_along_its_length() {
    for (columns, rows) in [(0, 0), (1, 1), (300, 300), (500, 70), (70, 500)] {
        let iop = Iop::from_fn((columns, rows), |_, _| true, |_, _, _| true);
        assert_eq!(minimum_partition(&iop).len(), columns.min(rows));
        assert_eq!(Partition::new(&iop, |_| Orientation::Vertical).len(), columns);
    }
}
