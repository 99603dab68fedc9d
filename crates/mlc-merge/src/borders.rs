//! Finds where sub-tours touch, and the best merges there.

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use crate::evaluator::{Evaluator, MergeScore, ScoredSplice};
use crate::splice::{MergeSite, Repertoire};
use crate::{Adjacency, MergeRule, tuning};

/// An estimate below every score, so that the site is always judged.
const NO_ESTIMATE: MergeScore = (i64::MIN, i64::MIN);

/// Where two sub-tours touch.
pub(crate) struct Border {
    pub(crate) tours: [u32; 2],
    /// The score of the best merge, before any other is made.
    pub(crate) score: Option<MergeScore>,
    /// The most promising sites, best first.
    sites: Vec<(MergeScore, MergeSite)>,
    /// A pair of neighbours, where a double edge is possible whatever was merged before.
    fallback: MergeSite,
}

/// The sites of one border, not yet judged.
struct Contact {
    tours: [u32; 2],
    sites: Vec<MergeSite>,
    /// For pairs and for junctions, how many between straight stretches were taken, and their least width.
    straight_sites: [(usize, f64); 2],
}

impl Border {
    /// All borders between the sub-tours that own the stops.
    pub(crate) fn all(
        evaluator: &mut Evaluator,
        owners: &[Option<u32>],
        adjacency: &Adjacency,
        rule: MergeRule,
    ) -> Vec<Self> {
        let contacts = contacts(evaluator, owners, adjacency, rule);
        // Judging leaves the sub-tours as they were, so no result depends on how the work is split.
        let share = contacts.len().div_ceil(2 * rayon::current_num_threads()).max(1);
        let survey = |contacts: &[Contact]| {
            let mut evaluator = evaluator.clone();
            let borders = contacts.iter().map(|contact| Self::new(&mut evaluator, contact, rule));
            (borders.collect::<Vec<_>>(), evaluator.into_connections())
        };
        let (borders, connections): (Vec<_>, Vec<_>) =
            contacts.par_chunks(share).map(survey).unzip();
        for planned in connections {
            evaluator.connections.extend(planned);
        }
        borders.into_iter().flatten().collect()
    }

    fn new(evaluator: &mut Evaluator, contact: &Contact, rule: MergeRule) -> Self {
        let sites = match evaluator.repertoire {
            Repertoire::Published => {
                contact.sites.iter().map(|&site| (NO_ESTIMATE, site)).collect()
            }
            Repertoire::Extended if matches!(rule, MergeRule::Cheapest(_)) => {
                most_promising(evaluator, &likeliest(evaluator, &contact.sites))
            }
            Repertoire::Extended => most_promising(evaluator, &contact.sites),
        };
        let fallback = MergeSite::Pair(contact.sites[0].pair());
        let mut border = Self { tours: contact.tours, score: Some((0, 0)), sites, fallback };
        if rule != MergeRule::Shortest {
            border.score = border.best(evaluator).map(|(_, candidate)| candidate.score);
        }
        border
    }

    /// The best merge as the sub-tours stand now.
    pub(crate) fn best(&self, evaluator: &mut Evaluator) -> Option<(MergeSite, ScoredSplice)> {
        let mut best: Option<(MergeSite, ScoredSplice)> = None;
        for &(estimate, site) in &self.sites {
            if best.is_some_and(|(_, best)| best.score <= estimate) {
                break;
            }
            if let Some(candidate) = evaluator.best_at(site, true)
                && best.is_none_or(|(_, best)| candidate.score < best.score)
            {
                best = Some((site, candidate));
            }
        }
        best.or_else(|| Some((self.fallback, evaluator.best_at(self.fallback, true)?)))
    }
}

/// The few of `sites` that are worth judging. Those where the sub-tours turn anyway come first, since a
/// merge there may add no turn, and then the narrowest.
fn likeliest(evaluator: &Evaluator, sites: &[MergeSite]) -> Vec<MergeSite> {
    let mut sites = sites.to_vec();
    sites.sort_by_cached_key(|site| {
        let straight = site.pair().into_iter().filter(|&stop| evaluator.is_straight(stop)).count();
        (straight, (evaluator.distance(site.pair()) as f32).to_bits())
    });
    sites.truncate(tuning::MOST_PRICED_SITES);
    sites
}

/// The few best of `sites`, each with its score as estimated from straight connections.
fn most_promising(evaluator: &mut Evaluator, sites: &[MergeSite]) -> Vec<(MergeScore, MergeSite)> {
    let estimate = |&site: &MergeSite| Some((evaluator.best_at(site, false)?.score, site));
    let mut sites: Vec<_> = sites.iter().filter_map(estimate).collect();
    sites.sort_by_key(|&(score, _)| score);
    sites.truncate(tuning::SITES_KEPT);
    sites.shrink_to_fit();
    sites
}

fn contacts(
    evaluator: &Evaluator,
    owners: &[Option<u32>],
    adjacency: &Adjacency,
    rule: MergeRule,
) -> Vec<Contact> {
    let owner = |stop: usize| owners.get(stop).copied().flatten();
    let is_straight: Vec<bool> =
        (0..owners.len()).map(|stop| evaluator.is_straight(stop)).collect();
    let pairs = adjacency.pairs.iter().map(|pair| MergeSite::Pair(pair.map(|stop| stop as usize)));
    let squares = if rule == MergeRule::DoubleEdgeOnly { &[] } else { &adjacency.squares[..] };
    let junctions = squares
        .iter()
        .map(|square| square.map(|stop| stop as usize))
        .flat_map(|[a, b, c, d]| [[[a, b], [c, d]], [[a, c], [b, d]]])
        .filter(|sides| sides.iter().all(|&[a, b]| owner(a) == owner(b)))
        .map(MergeSite::Junction);

    let (mut numbers, mut contacts) = (FxHashMap::default(), Vec::new());
    for site in junctions.chain(pairs) {
        let [Some(a), Some(b)] = site.pair().map(owner) else { continue };
        if a == b {
            continue;
        }
        let number = *numbers.entry([a.min(b), a.max(b)]).or_insert_with(|| {
            let straight_sites = [(0, f64::INFINITY); 2];
            contacts.push(Contact { tours: [a, b], sites: Vec::new(), straight_sites });
            contacts.len() - 1
        });
        let contact = &mut contacts[number];
        let (kind, stops) = match &site {
            MergeSite::Pair(pair) => (0, &pair[..]),
            MergeSite::Junction(sides) => (1, sides.as_flattened()),
        };
        if evaluator.repertoire == Repertoire::Extended
            && stops.iter().all(|&stop| is_straight[stop])
        {
            let (seen, least_width) = &mut contact.straight_sites[kind];
            let width = evaluator.distance(site.pair());
            if *seen >= tuning::STRAIGHT_SITES_JUDGED && width > tuning::NARROWER * *least_width {
                continue;
            }
            *seen += 1;
            *least_width = width.min(*least_width);
        }
        contact.sites.push(site);
    }
    contacts
}
