//! The curves against two independent crates, and their chords against the rule of the plan file.

use std::f64::consts::TAU;

use dubins_paths::f64::{DubinsPath, PosRot};
use mlc_curves::{Chords, Curve, Piece, Point, Pose, Stretch, dubins, reeds_shepp};

fn poses(seed: u64) -> [Pose; 2] {
    let rng = &mut fastrand::Rng::with_seed(seed);
    let size = [0.5, 3.0, 10.0][rng.usize(0..3)];
    [(); 2].map(|()| Pose::new(Point::new(rng.f64(), rng.f64()) * size, rng.f64() * TAU))
}

fn shortest(curves: &[Curve]) -> f64 {
    curves.iter().map(Curve::length).fold(f64::MAX, f64::min)
}

#[test]
fn every_curve_ends_at_its_goal() {
    for [from, to] in (0..2000).map(poses) {
        for curve in dubins(from, to, 1.3).into_iter().chain(reeds_shepp(from, to, 1.3)) {
            let end = curve.pieces().iter().fold(from, |pose, piece| piece.end(pose));
            assert!(
                end.origin().distance(to.origin()) + end.direction().distance(to.direction())
                    < 1e-5,
                "{curve:?}"
            );
        }
    }
}

#[test]
fn the_shortest_are_those_of_other_crates() {
    for [from, to] in (0..2000).map(poses) {
        let [a, b] = [from, to]
            .map(|pose| PosRot::from_floats(pose.origin().x, pose.origin().y, pose.angle()));
        let theirs = DubinsPath::shortest_from(a, b, 1.3).unwrap().length();
        assert!((shortest(&dubins(from, to, 1.3)) - theirs).abs() < 1e-5, "{from:?} {to:?}");

        let [a, b] = [from, to].map(|pose| reeds_shepp_lib::Pose {
            x: pose.origin().x,
            y: pose.origin().y,
            theta_degree: pose.angle().to_degrees(),
        });
        let theirs =
            reeds_shepp_lib::path_length(&reeds_shepp_lib::get_optimal_path(a, b).unwrap());
        assert!((shortest(&reeds_shepp(from, to, 1.0)) - theirs).abs() < 1e-5, "{from:?} {to:?}");
    }
}

#[test]
fn each_chord_is_long_enough_for_the_turns_at_its_ends() {
    for seed in 0..500 {
        let (rng, mut start) = (&mut fastrand::Rng::with_seed(seed), Pose::default());
        let mut stretch = || {
            let length = [0.001, 0.05, 3.0][rng.usize(0..3)]
                * (0.1 + rng.f64())
                * [1.0, 1.0, 1.0, -1.0][rng.usize(0..4)];
            let piece = Piece { length, turn: length / 2.0 * [0.0, 1.0, -1.0][rng.usize(0..3)] };
            let end = piece.end(start);
            Stretch { start: std::mem::replace(&mut start, end), piece, sweeps: rng.bool() }
        };
        let drive: Vec<Stretch> = (0..12).map(|_| stretch()).collect();
        let chords = Chords::new(&drive, 2.0 * 4.9_f64.to_radians());
        assert!(chords.points.last().unwrap().distance(start.origin()) < 1e-9, "seed {seed}");
        let facing = |(ends, &backs): (&[Point], &bool)| {
            (ends[1] - ends[0]) * if backs { -1.0 } else { 1.0 }
        };
        let steps: Vec<Point> = chords.points.windows(2).zip(&chords.reverse).map(facing).collect();
        let turns = steps.windows(2).map(|pair| pair[0].angle_to(pair[1]).abs());
        let turns: Vec<f64> = [0.0].into_iter().chain(turns).chain([0.0]).collect();
        for (step, turns) in steps.iter().zip(turns.windows(2)) {
            let needed = 2.0 * ((turns[0] / 2.0).tan() + (turns[1] / 2.0).tan());
            assert!(
                turns[0] <= 5.0_f64.to_radians() && needed <= 1.005 * step.length(),
                "seed {seed}"
            );
        }
    }
}
