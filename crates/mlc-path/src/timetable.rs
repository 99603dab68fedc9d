//! When the robots of a plan are where.

use std::collections::BTreeMap;

use crate::{Plan, Wait};

/// A wait that never ends, because waits form a cycle or it names no point of the plan.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Deadlock {
    /// The index of the route that has the wait.
    pub route: usize,
    /// The wait.
    pub wait: Wait,
}

impl Plan {
    /// The indices of each robot's routes, in driving order, by the robot's number.
    pub fn routes_by_robot(&self) -> BTreeMap<usize, Vec<usize>> {
        let mut robots = BTreeMap::<_, Vec<_>>::new();
        for (index, route) in self.routes.iter().enumerate() {
            robots.entry(route.robot).or_default().push(index);
        }
        robots
    }

    /// Whether there are routes, and each has times for all its points.
    pub fn has_times(&self) -> bool {
        !self.routes.is_empty()
            && self.routes.iter().all(|route| route.times.len() == route.points.len())
    }

    /// Whether any robot has to wait for another.
    pub fn has_waits(&self) -> bool {
        self.routes.iter().any(|route| !route.waits.is_empty())
    }

    /// If the plan has times, the second at which the last robot finishes.
    pub fn makespan(&self) -> Option<f64> {
        let ends = self.routes.iter().filter_map(|route| route.times.last());
        self.has_times().then(|| ends.fold(0.0, |latest, &[_, leave]| leave.max(latest)))
    }

    /// The [`times`](crate::Route::times) of each route if all robots set off at 0, drive at the
    /// plan's speeds, and obey their waits. The times that are stored are not read.
    ///
    /// # Errors
    ///
    /// If a wait never ends.
    pub fn earliest_times(&self) -> Result<Vec<Vec<[f64; 2]>>, Deadlock> {
        let mut clock = Clock {
            plan: self,
            seconds: self.routes.iter().map(|route| self.segment_times(route)).collect(),
            times: vec![Vec::new(); self.routes.len()],
        };
        let robots: Vec<Vec<usize>> = self.routes_by_robot().into_values().collect();
        // Each robot drives on until a wait holds it. It is tried again when the other has got there.
        let mut ready: Vec<(usize, usize)> = (0..robots.len()).map(|robot| (robot, 0)).collect();
        let mut held = BTreeMap::<(usize, usize), Vec<(usize, usize, Wait)>>::new();
        while let Some((robot, trip)) = ready.pop() {
            let Some(&route) = robots[robot].get(trip) else { continue };
            let before =
                trip.checked_sub(1).and_then(|last| clock.times[robots[robot][last]].last());
            let first_new = clock.times[route].len();
            let result = clock.drive(route, before.map_or(0.0, |&[_, leave]| leave));
            for point in first_new..clock.times[route].len() {
                let released = held.remove(&(route, point)).into_iter().flatten();
                ready.extend(released.map(|(robot, trip, _)| (robot, trip)));
            }
            match result {
                Ok(()) => ready.push((robot, trip + 1)),
                Err(wait) => {
                    held.entry((wait.route, wait.until)).or_default().push((robot, trip, wait))
                }
            }
        }
        match held.into_values().flatten().min() {
            Some((robot, trip, wait)) => Err(Deadlock { route: robots[robot][trip], wait }),
            None => Ok(clock.times),
        }
    }
}

struct Clock<'a> {
    plan: &'a Plan,
    /// The [`Plan::segment_times`] of each route.
    seconds: Vec<Vec<[f64; 2]>>,
    /// For each route, the times of the points that are reached so far.
    times: Vec<Vec<[f64; 2]>>,
}

impl Clock<'_> {
    /// Goes on along route `index`, which begins at `start` seconds, to its end or to a wait that has not ended.
    fn drive(&mut self, index: usize, start: f64) -> Result<(), Wait> {
        let route = &self.plan.routes[index];
        if self.times[index].is_empty() && !route.points.is_empty() {
            self.times[index].push([start; 2]);
        }
        for point in self.times[index].len().saturating_sub(1)..route.points.len() {
            let [arrive, mut leave] = self.times[index][point];
            for wait in route.waits_at(point) {
                let reached = self.times.get(wait.route).and_then(|times| times.get(wait.until));
                leave = leave.max(reached.ok_or(*wait)?[0]);
            }
            self.times[index][point] = [arrive, leave];
            if point + 1 < route.points.len() {
                let [driving, turning] = self.seconds[index][point];
                self.times[index].push([leave + driving, leave + driving + turning]);
            }
        }
        Ok(())
    }
}
