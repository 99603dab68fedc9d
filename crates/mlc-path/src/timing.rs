//! How long a plan's robot takes over a route.

use crate::route::LEAST_SEGMENT;
use crate::{Plan, Route};

impl Plan {
    /// For each segment of `route`, the seconds of driving along it, and the seconds lost at its end.
    ///
    /// A robot with a turning radius steers as it drives, and slows only to keep to its turn rate.
    /// Any other slows for each turn. Every robot halts to change gear.
    pub fn segment_times(&self, route: &Route) -> Vec<[f64; 2]> {
        let drive = &self.drive;
        let mut times: Vec<_> =
            route.segments().map(|(a, b)| [a.distance(b) / drive.speed, 0.0]).collect();
        let moving =
            route.segments().enumerate().filter(|(_, (a, b))| a.distance(*b) > LEAST_SEGMENT);
        let moving: Vec<usize> = moving.map(|(index, _)| index).collect();
        let halt = drive.speed / drive.acceleration;
        for (place, (&index, turn)) in moving.iter().zip(route.heading_changes()).enumerate() {
            let next = moving.get(place + 1);
            let changes_gear = next.is_some_and(|&next| route.backs(next) != route.backs(index));
            times[index][1] = if self.turn_radius > 0.0 {
                let slowed =
                    next.map_or(0.0, |_| (turn / drive.turn_rate - times[index][0]).max(0.0));
                if changes_gear { slowed + halt } else { slowed }
            } else if changes_gear {
                turn / drive.turn_rate + halt
            } else {
                drive.turn_time(turn)
            };
        }
        times
    }

    /// The seconds that this plan's robot takes over `route`.
    pub fn drive_time_of(&self, route: &Route) -> f64 {
        if self.turn_radius > 0.0 || route.reverses() {
            self.segment_times(route).iter().flatten().sum()
        } else {
            route.drive_time(&self.drive)
        }
    }
}
