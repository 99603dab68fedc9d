//! Rings and crossings against closed formulas, and against counts of pixels.

use std::f64::consts::TAU;

use mlc_map::{
    Point, Pose, Raster, Region, crosses_right_of, crossing_at_height, crossing_share, ring_edges,
    signed_area, spans_at_height,
};

/// A regular polygon with its corners 1 m from `centre`, anticlockwise.
fn regular(corners: u32, centre: Point) -> Vec<Point> {
    let corner = |number: u32| Point::from_angle(TAU * f64::from(number) / f64::from(corners));
    (0..corners).map(|number| centre + corner(number)).collect()
}

#[test]
fn a_ring_has_an_edge_from_each_corner() {
    let [a, b, c] = [[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]].map(Point::from);
    assert_eq!(Vec::from_iter(ring_edges(&[a, b, c])), [(a, b), (b, c), (c, a)]);
    assert_eq!(Vec::from_iter(ring_edges(&[a])), [(a, a)]);
    assert_eq!(ring_edges(&[]).count(), 0);
}

#[test]
fn a_regular_polygon_has_its_area_even_far_from_the_origin() {
    for corners in 3..20 {
        let area = f64::from(corners) / 2.0 * (TAU / f64::from(corners)).sin();
        let mut ring = regular(corners, Point::new(5e6, -7e6));
        assert!((signed_area(&ring) - area).abs() < 1e-7);
        ring.reverse();
        assert!((signed_area(&ring) + area).abs() < 1e-7);
    }
    assert_eq!(signed_area(&[]), 0.0);
}

#[test]
fn a_line_drawn_through_a_point_of_another_crosses_it_there() {
    let (a, b) = (Point::new(1.0, 2.0), Point::new(5.0, -1.0));
    for share in [-2.0, 0.0, 0.3, 1.0, 4.5] {
        let through = [2.0, 3.0].map(|far| a.lerp(b, share) + Point::new(1.0, 2.0) * far);
        assert!((crossing_share([a, b], through) - share).abs() < 1e-12);
    }
    let aside = Point::new(0.0, 1.0);
    assert!(crossing_share([a, b], [a + aside, b + aside]).is_infinite());
    assert!(crossing_share([a, b], [b, a]).is_nan());
}

#[test]
fn an_end_at_the_height_counts_as_below_it() {
    let (low, high) = (Point::new(1.0, 0.0), Point::new(5.0, 2.0));
    for edge in [(low, high), (high, low)] {
        let crossings = [-1.0, 0.0, 0.5, 2.0].map(|y| crossing_at_height(edge, y));
        assert_eq!(crossings, [None, Some(1.0), Some(2.0), None]);
        assert!(crosses_right_of(edge, Point::new(0.0, 0.0)));
        assert!(!crosses_right_of(edge, Point::new(0.0, 2.0)));
        assert!(!crosses_right_of(edge, Point::new(2.1, 0.5)));
    }
    assert_eq!(crossing_at_height((low, Point::new(3.0, 0.0)), 0.0), None);
}

#[test]
fn the_spans_of_a_row_hold_exactly_its_set_pixels() {
    let rng = &mut fastrand::Rng::with_seed(1);
    let raster = Raster::from_fn(30, 20, |_, _| rng.bool());
    let region = Region::from_raster(&raster, 1.0, Pose::default()).unwrap();
    // At the bottom edge of a row, the line runs along walls and through corners.
    for rise in [0.0, 0.5] {
        for y in 0..raster.height() {
            let spans = spans_at_height(region.edges(), y as f64 + rise);
            let found = spans.iter().flat_map(|[left, right]| left.x as usize..right.x as usize);
            assert!(found.eq((0..raster.width()).filter(|&x| raster.get(x, y))), "row {y}");
        }
    }
}

#[test]
fn the_distance_to_a_segment_is_to_its_side_or_to_an_end() {
    let (a, b) = (Point::new(0.0, 0.0), Point::new(10.0, 0.0));
    assert_eq!(Point::new(4.0, 3.0).distance_to_segment(a, b), 3.0);
    assert_eq!(Point::new(14.0, 3.0).distance_to_segment(a, b), 5.0);
    assert_eq!(Point::new(4.0, 3.0).distance_to_segment(a, a), 5.0);
}
