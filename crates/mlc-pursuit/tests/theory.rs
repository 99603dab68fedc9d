//! The simulation against what is known of pure pursuit in closed form, and Nav2's known failures.

use std::f64::consts::{PI, TAU};

use mlc_map::Point;
use mlc_path::Route;
use mlc_pursuit::{Controller, drive};

fn route(points: &[[f64; 2]]) -> Route {
    Route::new(points.iter().copied().map(Point::from).collect(), false)
}

#[test]
fn a_steady_arc_is_held() {
    let arc = (0..=300).map(|step| Point::from_angle(0.75 * TAU * f64::from(step) / 300.0) * 2.0);
    let route = Route::new(arc.collect(), false);
    for controller in Controller::new(0.6, 0.5).variants() {
        let track = drive(&route, &controller).unwrap();
        assert!(track.route.points.iter().all(|point| (point.length() - 2.0).abs() < 0.003));
        assert!(track.route.length() > route.length() - 0.06);
    }
}

/// For small errors the offset obeys y'' + (2/L) y' + (2/L²) y = 0, so it overshoots by e^-π.
#[test]
fn a_sideways_step_is_overshot_as_the_linear_theory_says() {
    let track = drive(
        &route(&[[0.0, 0.2], [5.0, 0.2], [5.01, 0.0], [30.0, 0.0]]),
        &Controller::new(3.0, 0.5),
    )
    .unwrap();
    let overshoot = -track.route.points.iter().map(|point| point.y).fold(0.0, f64::min);
    assert!((overshoot / 0.2 - (-PI).exp()).abs() < 0.005, "{overshoot}");
}

/// At full speed until 0.6 m are left, and then at a speed in step with the distance.
#[test]
fn a_straight_leg_takes_the_time_of_its_speed_law() {
    let track = drive(&route(&[[0.0, 0.0], [10.0, 0.0]]), &Controller::new(0.3, 1.0)).unwrap();
    let expected = 9.4 / 0.5 + 0.6 / 0.5 * (0.6_f64 / 0.06).ln() + 0.01 / 0.05;
    assert!((track.seconds - expected).abs() < 0.15, "{}", track.seconds);
}

#[test]
fn a_closed_route_succeeds_at_once_up_to_kilted_unless_it_has_a_halt() {
    let mut square = route(&[[0.0, 0.0], [3.0, 0.0], [3.0, 3.0], [0.0, 3.0], [0.0, 0.0]]);
    let [old, new] = Controller::new(0.3, 0.5).releases();
    assert_eq!(drive(&square, &old).unwrap().failed_legs.len(), 1);
    assert!(drive(&square, &new).unwrap().route.length() > 11.0);
    square.halts = vec![2];
    let track = drive(&square, &old).unwrap();
    assert!(track.failed_legs.is_empty() && track.route.length() > 11.0);
}

#[test]
fn a_hairpin_stalls_up_to_kilted_unless_it_has_a_halt() {
    let mut hairpin = route(&[[0.0, 0.0], [3.0, 0.0], [1.0, 0.05]]);
    let [old, _] = Controller::new(0.3, 0.5).releases();
    assert_eq!(drive(&hairpin, &old).unwrap().failed_legs.len(), 1);
    hairpin.halts = vec![1];
    assert!(drive(&hairpin, &old).unwrap().failed_legs.is_empty());
}

#[test]
fn odd_routes_end() {
    let mut repeated = route(&[[1.0, 1.0], [1.0, 1.0], [1.01, 1.0], [1.01, 1.0], [1.0, 1.0]]);
    repeated.halts = vec![9, 3, 3, 0, 1];
    for controller in Controller::new(0.1, 0.001).variants() {
        for route in [&route(&[]), &route(&[[1.0, 1.0]]), &repeated] {
            assert!(drive(route, &controller).unwrap().route.length() < 0.1);
        }
        assert!(drive(&route(&[[0.0, 0.0], [1e8, 0.0]]), &controller).is_err());
    }
}
