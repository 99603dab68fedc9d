//! Finds where sub-tours touch, and the best merges there.

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use crate::judge::{Judge, Score, Verdict};
use crate::splice::{Repertoire, Site};
use crate::{Adjacency, MergeRule};

/// Sites kept for two sub-tours. Several are, because an earlier merge may spoil the best.
const SITES_KEPT: usize = 6;
/// Sites between two straight stretches are all alike, so only this many of a kind are judged, and any narrower.
const PLAIN_SITES_JUDGED: usize = 2;
/// An estimate below every score, so that the site is always judged.
const NO_ESTIMATE: Score = (i64::MIN, i64::MIN);

/// Where two sub-tours touch.
pub(crate) struct Border {
    pub(crate) tours: [u32; 2],
    /// The score of the best merge, before any other is made.
    pub(crate) score: Option<Score>,
    /// The most promising sites, best first.
    sites: Vec<(Score, Site)>,
    /// A pair of neighbours, where a double edge is possible whatever was merged before.
    fallback: Site,
}

/// The sites of one border, not yet judged.
struct Contact {
    tours: [u32; 2],
    sites: Vec<Site>,
    /// For pairs and for junctions, how many plain ones were taken, and their least width.
    plain: [(usize, f64); 2],
}

impl Border {
    /// All borders between the sub-tours that own the stops.
    pub(crate) fn all(
        judge: &mut Judge,
        owners: &[Option<u32>],
        adjacency: &Adjacency,
        rule: MergeRule,
    ) -> Vec<Self> {
        let contacts = contacts(judge, owners, adjacency, rule);
        // Judging leaves the sub-tours as they were, so no result depends on how the work is split.
        let share = contacts.len().div_ceil(2 * rayon::current_num_threads()).max(1);
        let survey = |contacts: &[Contact]| {
            let mut judge = judge.clone();
            let borders = contacts.iter().map(|contact| Self::new(&mut judge, contact, rule));
            (borders.collect::<Vec<_>>(), judge.into_legs())
        };
        let (borders, legs): (Vec<_>, Vec<_>) = contacts.par_chunks(share).map(survey).unzip();
        legs.into_iter().for_each(|legs| judge.learn(legs));
        borders.into_iter().flatten().collect()
    }

    fn new(judge: &mut Judge, contact: &Contact, rule: MergeRule) -> Self {
        let sites = match judge.repertoire {
            Repertoire::Published => {
                contact.sites.iter().map(|&site| (NO_ESTIMATE, site)).collect()
            }
            Repertoire::Extended => most_promising(judge, &contact.sites),
        };
        let fallback = Site::Pair(contact.sites[0].pair());
        let mut border = Self { tours: contact.tours, score: Some((0, 0)), sites, fallback };
        if rule != MergeRule::Shortest {
            border.score = border.best(judge).map(|(_, verdict)| verdict.score);
        }
        border
    }

    /// The best merge as the sub-tours stand now.
    pub(crate) fn best(&self, judge: &mut Judge) -> Option<(Site, Verdict)> {
        let mut best: Option<(Site, Verdict)> = None;
        for &(promise, site) in &self.sites {
            if best.is_some_and(|(_, best)| best.score <= promise) {
                break;
            }
            if let Some(verdict) = judge.best_at(site, true)
                && best.is_none_or(|(_, best)| verdict.score < best.score)
            {
                best = Some((site, verdict));
            }
        }
        best.or_else(|| Some((self.fallback, judge.best_at(self.fallback, true)?)))
    }
}

/// The few best of `sites`, each with its score as estimated from straight legs.
fn most_promising(judge: &mut Judge, sites: &[Site]) -> Vec<(Score, Site)> {
    let estimate = |&site: &Site| Some((judge.best_at(site, false)?.score, site));
    let mut sites: Vec<_> = sites.iter().filter_map(estimate).collect();
    sites.sort_by_key(|&(score, _)| score);
    sites.truncate(SITES_KEPT);
    sites.shrink_to_fit();
    sites
}

fn contacts(
    judge: &Judge,
    owners: &[Option<u32>],
    adjacency: &Adjacency,
    rule: MergeRule,
) -> Vec<Contact> {
    let owner = |stop: usize| owners.get(stop).copied().flatten();
    let is_straight: Vec<bool> = (0..owners.len()).map(|stop| judge.is_straight(stop)).collect();
    let pairs = adjacency.pairs.iter().map(|pair| Site::Pair(pair.map(|stop| stop as usize)));
    let junctions = (adjacency.squares.iter().filter(|_| rule != MergeRule::DoubleEdgeOnly))
        .map(|square| square.map(|stop| stop as usize))
        .flat_map(|[a, b, c, d]| [[[a, b], [c, d]], [[a, c], [b, d]]])
        .filter(|sides| sides.iter().all(|&[a, b]| owner(a) == owner(b)))
        .map(Site::Junction);

    let (mut numbers, mut contacts) = (FxHashMap::default(), Vec::new());
    junctions.chain(pairs).for_each(|site| {
        let [Some(a), Some(b)] = site.pair().map(owner) else { return };
        if a == b {
            return;
        }
        let number = *numbers.entry([a.min(b), a.max(b)]).or_insert_with(|| {
            contacts.push(Contact { tours: [a, b], sites: Vec::new(), plain: Default::default() });
            contacts.len() - 1
        });
        let contact = &mut contacts[number];
        let (kind, stops) = match &site {
            Site::Pair(pair) => (0, &pair[..]),
            Site::Junction(sides) => (1, sides.as_flattened()),
        };
        if judge.repertoire == Repertoire::Extended && stops.iter().all(|&stop| is_straight[stop]) {
            let (seen, least_gap) = &mut contact.plain[kind];
            let gap = judge.gap(site.pair());
            if *seen >= PLAIN_SITES_JUDGED && gap > 0.95 * *least_gap {
                return;
            }
            (*seen, *least_gap) = (*seen + 1, if *seen == 0 { gap } else { gap.min(*least_gap) });
        }
        contact.sites.push(site);
    });
    contacts
}
