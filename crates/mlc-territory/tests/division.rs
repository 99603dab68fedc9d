//! Territories on random floors, against a flood fill.

use fastrand::Rng;
use mlc_map::Point;
use mlc_territory::{Graph, Home, Territories};

const SIDE: usize = 16;

/// A square of places in which many links are missing, and its links. Each place keeps one towards the first.
fn floor(rng: &mut Rng) -> (Graph, Vec<[usize; 2]>) {
    let (mut graph, mut links) = (Graph::default(), Vec::new());
    for place in 0..SIDE * SIDE {
        let (x, y) = (place % SIDE, place / SIDE);
        graph.add_place(Point::new(x as f64, y as f64), 0.5 + rng.f64());
        let [left, below] = match (x, y) {
            (0, _) | (_, 0) => [x > 0, y > 0],
            _ => rng.choice([[true, false], [false, true], [true, true]]).unwrap(),
        };
        if left {
            links.push([place, place - 1]);
        }
        if below {
            links.push([place, place - SIDE]);
        }
    }
    for &[a, b] in &links {
        graph.link(a, b, 0.1 + rng.f64());
    }
    (graph, links)
}

fn homes(count: usize, rng: &mut Rng) -> Vec<Home> {
    (0..count).map(|_| Home::new(rng.usize(..SIDE * SIDE), None)).collect()
}

fn assert_one_piece_each(owners: &[usize], robots: usize, links: &[[usize; 2]]) {
    let mut is_reached = vec![false; owners.len()];
    let first_place = |robot| owners.iter().position(|&owner| owner == robot).unwrap();
    let mut due: Vec<usize> = (0..robots).map(first_place).collect();
    while let Some(place) = due.pop() {
        if !is_reached[place] {
            is_reached[place] = true;
            let neighbours = links.iter().filter(|link| link.contains(&place)).flatten();
            due.extend(neighbours.filter(|&&other| owners[other] == owners[place]));
        }
    }
    assert!(!is_reached.contains(&false));
}

#[test]
fn each_robot_has_one_connected_territory_even_after_evening_out() {
    let rng = &mut Rng::with_seed(1);
    for robots in 1..=6 {
        let (graph, links) = floor(rng);
        let mut territories = Territories::new(&graph, &homes(robots, rng), rng.u64(..)).unwrap();
        assert_one_piece_each(&territories.owners(), robots, &links);
        let costs: Vec<f64> = (0..robots).map(|_| 200.0 * rng.f64()).collect();
        territories.even_out(&costs);
        assert_one_piece_each(&territories.owners(), robots, &links);
    }
}

#[test]
fn evening_out_takes_places_from_the_dearer_robot() {
    let mut corridor = Graph::default();
    for place in 0..40 {
        corridor.add_place(Point::new(place as f64, 0.0), 1.0);
        corridor.link(place, place.saturating_sub(1), 0.1);
    }
    let homes = [Home::new(0, None), Home::new(39, None)];
    let mut territories = Territories::new(&corridor, &homes, 0).unwrap();
    let size = |of: &Territories| of.owners().iter().filter(|&&owner| owner == 0).count();
    let before = size(&territories);
    territories.even_out(&[40.0, 20.0]);
    assert!(size(&territories) < before);
}

#[test]
fn what_cannot_be_divided_is_refused() {
    let rng = &mut Rng::with_seed(2);
    let (mut graph, _) = floor(rng);
    assert!(Territories::new(&graph, &[], 0).is_none());
    assert!(Territories::new(&graph, &[Home::new(0, Some(SIDE * SIDE))], 0).is_none());
    graph.add_place(Point::new(-5.0, 0.0), 1.0);
    assert!(Territories::new(&graph, &homes(2, rng), 0).is_none());
}
