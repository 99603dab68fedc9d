//! Starts and ends at which a footprint does not fit.

use mlc_planner::{Ending, Map, Options, PlanError, Point, plan};

use crate::{long_nose, rectangle};

fn room() -> Map {
    Map::from_region(rectangle(0.0, 0.0, 6.0, 4.0))
}

fn starting_at(x: f64, y: f64, degrees: Option<f64>) -> Options {
    let mut options = long_nose();
    options.starts = vec![Point::new(x, y)];
    options.start_heading = degrees.map(f64::to_radians);
    options
}

#[test]
fn the_pose_that_an_error_prints_is_near_and_is_accepted() {
    for [x, y, degrees] in
        [[0.3, 0.3, 45.0], [3.0, 0.3, -90.0], [0.1, 2.0, 93.3], [6.2, 2.0, 180.0]]
    {
        let steering = |mut options: Options| {
            options.turn_radius = 0.5;
            options.reverse = true;
            options.ending = Ending::Open;
            options
        };
        let error = plan(&room(), &steering(starting_at(x, y, Some(degrees)))).unwrap_err();
        assert!(
            matches!(error, PlanError::BodyDoesNotFit { name: "start", .. })
                && !error.is_infeasible()
        );

        let text = error.to_string();
        let printed = text.rsplit(' ').next().unwrap().split(',');
        let numbers = Vec::from_iter(printed.map(|number| number.parse::<f64>().unwrap()));
        let options = steering(starting_at(numbers[0], numbers[1], Some(numbers[2])));
        assert!(options.starts[0].distance(Point::new(x, y)) < 0.45, "{text}");
        let outcome = plan(&room(), &options).unwrap_or_else(|error| panic!("{text}: {error}"));
        assert_eq!(outcome.plan.routes[0].points[0], options.starts[0]);
    }
}

#[test]
fn an_end_is_held_to_its_heading_too() {
    let mut options = starting_at(3.0, 2.0, None);
    options.ending = Ending::At(Point::new(5.7, 2.0));
    options.end_heading = Some(0.0);
    let Err(PlanError::BodyDoesNotFit { name: "end", nearest, .. }) = plan(&room(), &options)
    else {
        panic!("the nose is in the wall");
    };
    assert!(nearest.origin().distance(Point::new(5.39, 2.0)) < 0.05 && nearest.angle() == 0.0);
}

#[test]
fn a_pose_that_fits_in_another_room_is_not_blamed_on_the_body() {
    let rooms = Map::from_region(room().free.union(&rectangle(7.0, 0.0, 4.0, 4.0)));
    let mut options = starting_at(3.0, 2.0, None);
    options.ending = Ending::At(Point::new(9.0, 2.0));
    options.end_heading = Some(0.0);
    assert!(matches!(plan(&rooms, &options), Err(PlanError::Misplaced { name: "end", .. })));
}

#[test]
fn with_no_heading_a_point_moves_only_if_the_body_fits_in_none() {
    let open = |x, y| {
        let mut options = starting_at(x, y, None);
        options.ending = Ending::Open;
        options.turn_radius = 0.2;
        options.reverse = true;
        plan(&room(), &options)
    };
    let beside_wall = open(3.0, 0.22).unwrap();
    assert_eq!(beside_wall.plan.routes[0].points[0], Point::new(3.0, 0.22));

    // The disc inside the body would fit here.
    let in_corner = open(0.17, 0.17).unwrap();
    let moved = in_corner.plan.routes[0].points[0].distance(Point::new(0.17, 0.17));
    assert!(0.05 < moved && moved < 0.15 && in_corner.warnings[0].contains("too close to a wall"));

    let Err(PlanError::Misplaced { nearest, .. }) = open(-2.0, -2.0) else { panic!("that is far") };
    assert_eq!(open(nearest.x, nearest.y).unwrap().plan.routes[0].points[0], nearest);
}

#[test]
fn only_what_can_help_is_advised() {
    // No body fits in the closet, and no arc.
    let closet = Map::from_region(rectangle(0.0, 0.0, 0.6, 0.6));
    for (turn_radius, reverse) in [(0.0, false), (0.0, true), (2.0, false), (2.0, true)] {
        let mut options = starting_at(0.3, 0.3, None);
        options.turn_radius = turn_radius;
        options.reverse = reverse;
        let error = plan(&closet, &options).unwrap_err();
        let text = error.to_string();
        assert!(
            matches!(error, PlanError::NoRoomToManoeuvre(_)) && text.contains("more room"),
            "{text}"
        );
        assert_eq!(text.contains("reverse"), !reverse, "{text}");
        assert_eq!(text.contains("turning radius"), turn_radius > 0.0, "{text}");
    }
}
