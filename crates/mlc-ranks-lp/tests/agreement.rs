//! The linear program against the minimum cut.

use mlc_grid::Iop;

#[test]
fn lp_and_cut_find_as_many_ranks() {
    for seed in 0..150 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let (mut links, blocked, walled) = (rng.fork(), rng.f64() * 0.4, rng.f64() * 0.15);
        let size = (rng.usize(0..30), rng.usize(1..30));
        let iop = Iop::from_fn(size, |_, _| rng.f64() >= blocked, |_, _, _| links.f64() >= walled);
        let by_lp = mlc_ranks_lp::minimum_partition(&iop).unwrap();
        assert_eq!(by_lp.len(), mlc_ranks::minimum_partition(&iop).len(), "seed {seed}");
    }
}
