//! What the links between sweeps cost. As in the paper, each is worked out only as far as a decision needs.
//!
//! First a link is taken to be a straight line. If that could do, its curves are tested. If those are blocked, the way of a
//! disc is a better bound. Only a link that could still do is routed on the roadmap.

use mlc_itinerary::Network;
use mlc_map::Point;
use mlc_roadmap::Hop;
use rustc_hash::FxHashMap;

use crate::sweep::ANYWHERE;
use crate::{BodyTask, tuning};

/// From one pose to another.
pub(crate) type Link = (usize, usize);

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Knowledge {
    StraightLine,
    Blocked,
    WayOfDisc,
    Exact,
}

pub(crate) struct Links<'a> {
    pub(crate) network: Network<'a>,
    task: &'a BodyTask<'a>,
    /// The least that each link may cost, and how that is known.
    bounds: FxHashMap<Link, (f64, Knowledge)>,
    /// The hops of the links that are routed.
    routes: FxHashMap<Link, Vec<Hop>>,
}

impl<'a> Links<'a> {
    pub(crate) fn new(network: Network<'a>, task: &'a BodyTask<'a>) -> Self {
        Self { network, task, bounds: FxHashMap::default(), routes: FxHashMap::default() }
    }

    /// Where `pose` is, unless it stands for anywhere.
    pub(crate) fn place(&self, pose: usize) -> Option<Point> {
        (pose != ANYWHERE).then(|| self.network.place(pose))
    }

    /// What `link` costs, in metres.
    pub(crate) fn cost(&mut self, link: Link) -> f64 {
        self.total_below(&[link], f64::INFINITY).unwrap_or(f64::INFINITY)
    }

    /// What all of `links` cost, if that is less than `budget`.
    pub(crate) fn total_below(&mut self, links: &[Link], budget: f64) -> Option<f64> {
        let mut total = self.least(links);
        for knowledge in [Knowledge::StraightLine, Knowledge::Blocked, Knowledge::WayOfDisc] {
            for &link in links {
                if total >= budget {
                    return None;
                }
                let (least, known) = self.bound(link);
                if known == knowledge {
                    let better = self.learn(link, least, known, least + (budget - total));
                    self.bounds.insert(link, better);
                    total += better.0 - least;
                }
            }
        }
        self.known(links).filter(|&total| total < budget)
    }

    /// Tests the curves of all `links`, on all threads.
    pub(crate) fn test_curves(&mut self, links: impl Iterator<Item = Link>) {
        let mut untested =
            Vec::from_iter(links.filter(|&link| self.bound(link).1 == Knowledge::StraightLine));
        untested.sort_unstable();
        untested.dedup();
        self.network.roadmap.prepare_hops(&untested);
        for link in untested {
            let better =
                self.learn(link, self.bound(link).0, Knowledge::StraightLine, f64::INFINITY);
            self.bounds.insert(link, better);
        }
    }

    /// What all of `links` cost, if that is known.
    pub(crate) fn known(&self, links: &[Link]) -> Option<f64> {
        links.iter().all(|&link| self.bound(link).1 == Knowledge::Exact).then(|| self.least(links))
    }

    /// The least that all of `links` may cost, by what is known so far.
    pub(crate) fn least(&self, links: &[Link]) -> f64 {
        links.iter().map(|&link| self.bound(link).0).sum()
    }

    /// The hops of `link`.
    pub(crate) fn hops(&mut self, link: Link) -> Vec<Hop> {
        if is_free(link) {
            return Vec::new();
        }
        self.cost(link);
        match self.routes.get(&link) {
            Some(hops) => hops.clone(),
            None => Vec::from_iter(self.network.roadmap.hop(link.0, link.1)),
        }
    }

    fn bound(&self, link: Link) -> (f64, Knowledge) {
        if is_free(link) {
            return (0.0, Knowledge::Exact);
        }
        self.bounds.get(&link).copied().unwrap_or_else(|| {
            let [from, to] = [link.0, link.1].map(|pose| self.network.roadmap.pose(pose));
            (self.task.vehicle.least_cost(from, to), Knowledge::StraightLine)
        })
    }

    /// The next better bound on `link` than `least`. There is no use in knowing that it costs more than `limit`.
    fn learn(&mut self, link: Link, least: f64, known: Knowledge, limit: f64) -> (f64, Knowledge) {
        let (from, to) = link;
        let detour = tuning::LEAST_DETOUR * self.task.scale();
        match known {
            Knowledge::StraightLine => match self.network.roadmap.hop(from, to) {
                Some(hop) if hop.trespass == 0.0 => (hop.cost, Knowledge::Exact),
                _ => (least + detour, Knowledge::Blocked),
            },
            Knowledge::Blocked => {
                let way =
                    self.task.navigator.distance(self.network.place(from), self.network.place(to));
                // A pose on the very edge of the configuration space may have no way there.
                (
                    if way.is_finite() { least.max(way + detour) } else { least },
                    Knowledge::WayOfDisc,
                )
            }
            _ => {
                // A search that fails is not repeated for every slightly higher limit.
                let limit = limit.max(least + self.task.scale());
                let Some(hops) = self.network.roadmap.link(from, to, limit) else {
                    return (limit, Knowledge::WayOfDisc);
                };
                let cost = Hop::total_cost(&hops);
                self.routes.insert(link, hops);
                (cost, Knowledge::Exact)
            }
        }
    }
}

fn is_free((from, to): Link) -> bool {
    from == to || from == ANYWHERE || to == ANYWHERE
}
