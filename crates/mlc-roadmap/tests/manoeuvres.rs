//! Collision checks against sampled poses, and searches against a flood fill.

use std::f64::consts::TAU;

use fastrand::Rng;
use mlc_curves::{Curve, Piece};
use mlc_map::{Point, Pose, Raster, Region, ring_edges, subdivide};
use mlc_roadmap::{Hop, Roadmap, Vehicle};
use mlc_transit::Walls;

const SIDE: f64 = 10.0;
const MARGIN: f64 = 0.1;
const OUTLINE: [Point; 4] =
    [Point::new(0.7, 0.2), Point::new(-0.2, 0.2), Point::new(-0.2, -0.2), Point::new(0.7, -0.2)];

fn yard(rng: &mut Rng) -> Region {
    let raster = Raster::from_fn(10, 10, |_, _| rng.f64() > 0.06);
    Region::from_raster(&raster, SIDE / 10.0, Pose::default()).unwrap()
}

fn pose_that_fits(vehicle: &Vehicle, rng: &mut Rng) -> Pose {
    loop {
        let pose = Pose::new(Point::new(rng.f64(), rng.f64()) * SIDE, TAU * rng.f64());
        if vehicle.fits(pose) {
            return pose;
        }
    }
}

/// Asserts that points all round `outline` are in `yard` and keep the margin, at many poses along `curve`.
fn assert_clear(yard: &Region, outline: &[Point], start: Pose, curve: &Curve) {
    let body: Vec<Point> = ring_edges(outline).flat_map(|(a, b)| subdivide(a, b, 0.2)).collect();
    for (start, piece) in curve.placed(start) {
        for step in 0..=40 {
            let pose = piece.part(f64::from(step) / 40.0).end(start);
            for at in body.iter().map(|&point| pose.to_world(point)) {
                let mut gaps = yard.edges().map(|(a, b)| at.distance(at.onto_segment(a, b)));
                assert!(yard.contains(at) && gaps.all(|gap| gap >= MARGIN), "{at}");
            }
        }
    }
}

#[test]
fn a_clear_curve_keeps_the_margin_at_every_pose() {
    let rng = &mut Rng::with_seed(1);
    for (radius, may_reverse) in [(0.0, false), (0.0, true), (0.8, false), (0.8, true)] {
        let yard = yard(rng);
        let walls = Walls::new(&yard);
        let disc = (Vehicle::disc(&walls, MARGIN), &[Point::default()][..]);
        let body = (Vehicle::with_outline(&walls, &OUTLINE, MARGIN), &OUTLINE[..]);
        for (vehicle, outline) in [disc, body] {
            let vehicle = vehicle.with_turn_radius(radius, may_reverse);
            let mut checked = 0;
            while checked < 40 {
                let [from, to] = [(); 2].map(|()| pose_that_fits(&vehicle, rng));
                let curve = rng.choice(vehicle.curves(from, to)).unwrap();
                if vehicle.is_clear(from, &curve) {
                    assert_clear(&yard, outline, from, &curve);
                    checked += 1;
                }
            }
        }
    }
}

#[test]
fn an_arc_is_blocked_only_if_the_body_comes_near_a_wall() {
    let rng = &mut Rng::with_seed(3);
    let yard = yard(rng);
    let walls = Walls::new(&yard);
    let vehicle = Vehicle::with_outline(&walls, &OUTLINE, MARGIN);
    let body: Vec<Point> = ring_edges(&OUTLINE).flat_map(|(a, b)| subdivide(a, b, 0.02)).collect();
    let mut blocked = 0;
    while blocked < 100 {
        let start = pose_that_fits(&vehicle, rng);
        let arc = Piece { length: 3.0 * rng.f64() - 1.5, turn: 4.0 * rng.f64() - 2.0 };
        let poses = (0..=200).map(|step| arc.part(f64::from(step) / 200.0).end(start));
        let points = poses.flat_map(|pose| body.iter().map(move |&point| pose.to_world(point)));
        let least = points.map(|at| walls.clearance(at, at, 1.0)).fold(1.0, f64::min);
        if vehicle.is_clear(start, &Curve::new([arc])) {
            assert!(least >= MARGIN, "{start:?} {arc:?}");
        } else {
            assert!(least < MARGIN + 0.01, "{start:?} {arc:?}");
            blocked += 1;
        }
    }
}

#[test]
fn every_curve_of_a_vehicle_that_pivots_ends_at_its_goal() {
    let walls = Walls::new(&Region::default());
    let vehicle = Vehicle::with_outline(&walls, &OUTLINE, 0.0).with_turn_radius(0.0, true);
    // Poses on a grid are often in line, or in one place.
    let rng = &mut Rng::with_seed(4);
    for _ in 0..500 {
        let mut whole = |below: u8| f64::from(rng.u8(..below));
        let [from, to] =
            [(); 2].map(|()| Pose::new(Point::new(whole(3), whole(3)), whole(8) * TAU / 8.0));
        for curve in vehicle.curves(from, to) {
            let end = curve.pieces().iter().fold(from, |pose, piece| piece.end(pose));
            assert!(
                end.origin().distance(to.origin()) + end.direction().distance(to.direction())
                    < 1e-5
            );
        }
    }
}

/// Asserts that the curves of `hops` lead from pose `from` to pose `to`, and are clear.
fn assert_leads(hops: &[Hop], [from, to]: [usize; 2], roadmap: &Roadmap, yard: &Region) {
    let mut pose = roadmap.pose(from);
    for hop in hops {
        assert_clear(yard, &[Point::default()], pose, &hop.curve);
        pose = hop.curve.pieces().iter().fold(pose, |pose, piece| piece.end(pose));
    }
    let goal = roadmap.pose(to);
    assert!(pose.origin().distance(goal.origin()) < 1e-4);
    assert!(pose.direction().distance(goal.direction()) < 1e-4);
}

#[test]
fn routes_are_clear_and_end_at_their_goals() {
    let rng = &mut Rng::with_seed(2);
    let yard = yard(rng);
    let walls = Walls::new(&yard);
    let vehicle = Vehicle::disc(&walls, MARGIN).with_turn_radius(0.5, false);
    let mut roadmap = Roadmap::new(&vehicle, &|_| false);
    let poses: Vec<_> = (0..150).map(|_| roadmap.add_pose(pose_that_fits(&vehicle, rng))).collect();
    roadmap.connect(4.0);
    let mut hops_checked = 0;
    for goal in 0..4 {
        let tree = roadmap.routes_to(&[goal]);
        let leads_there = roadmap.reachable(&[goal], true);
        for &start in poses.iter().step_by(5) {
            for route in [roadmap.route(&[start], &[goal]), tree.route(start)] {
                assert_eq!(route.is_some(), leads_there[start]);
                if let Some(hops) = route {
                    assert_leads(&hops, [start, goal], &roadmap, &yard);
                    hops_checked += hops.len();
                }
            }
        }
    }
    assert!(hops_checked > 0);
}

#[test]
fn what_is_reachable_is_what_a_flood_fill_finds() {
    const COUNT: usize = 30;
    let rng = &mut Rng::with_seed(3);
    let open = Raster::from_fn(1, 1, |_, _| true);
    let walls = Walls::new(&Region::from_raster(&open, SIDE, Pose::default()).unwrap());
    let vehicle = Vehicle::disc(&walls, MARGIN);
    for _ in 0..20 {
        let mut roadmap = Roadmap::new(&vehicle, &|_| false);
        for _ in 0..COUNT {
            roadmap.add_pose(pose_that_fits(&vehicle, rng));
        }
        let edges: Vec<_> = (0..45).map(|_| [rng.usize(..COUNT), rng.usize(..COUNT)]).collect();
        for &[from, to] in &edges {
            roadmap.add_curve(from, to, vehicle.curves(roadmap.pose(from), roadmap.pose(to))[0]);
        }
        let (mut from_first, mut to_first) = (vec![false; COUNT], vec![false; COUNT]);
        from_first[0] = true;
        to_first[0] = true;
        for &[from, to] in edges.iter().cycle().take(COUNT * edges.len()) {
            from_first[to] |= from_first[from];
            to_first[from] |= to_first[to];
        }
        assert_eq!(roadmap.reachable(&[0], false), from_first);
        assert_eq!(roadmap.reachable(&[0], true), to_first);
    }
}
