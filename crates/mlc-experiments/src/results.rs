//! Runs every trial, one at a time, and holds what they measured.

use indicatif::{ProgressBar, ProgressStyle};

use crate::anatomy::Anatomy;
use crate::arguments::Arguments;
use crate::cache::Cache;
use crate::dataset::{Dataset, Origin};
use crate::fallible::Fallible;
use crate::map_files::MAP_COUNT;
use crate::method::{Method, Version};
use crate::report::Table;
use crate::robot_set::RobotSet;
use crate::summary::mean;
use crate::trial::Trial;

pub(crate) type Metric = fn(&Trial) -> f64;

pub(crate) struct Results {
    pub(crate) dataset: Dataset,
    pub(crate) robot_set: RobotSet,
    pub(crate) is_quick: bool,
    pub(crate) trial_count: u64,
    /// By map, of the algorithm as published and of ours.
    pub(crate) anatomies: Vec<Anatomy>,
    our_anatomies: Vec<Anatomy>,
    /// By method, then by map, then by seed.
    pub(crate) trials: Vec<(Method, Vec<Vec<Trial>>)>,
}

impl Results {
    pub(crate) fn measure(
        arguments: &Arguments,
        dataset: Dataset,
        cache: &Cache,
    ) -> Fallible<Self> {
        // Read first, so that a wrong folder is told at once.
        let robot_set = RobotSet::new(&dataset, arguments.ros_maps.as_deref(), arguments.quick)?;
        let (methods, trial_count) = (arguments.methods(), arguments.trials());
        let style = ProgressStyle::with_template("{bar:30} {pos}/{len} {elapsed_precise} {msg}")?;
        let total = (dataset.maps.len() * methods.len()) as u64 * trial_count;
        let bar = ProgressBar::new(total).with_style(style);
        let mut trials: Vec<_> = methods.into_iter().map(|method| (method, Vec::new())).collect();
        let (mut anatomies, mut our_anatomies) = (Vec::new(), Vec::new());
        for entry in &dataset.maps {
            let (map, number, digest) = (&entry.map, entry.number, &entry.digest);
            if bar.is_hidden() {
                eprintln!("Map {number}, after {} of {total} runs", bar.position());
            }
            let anatomy = cache.get_or(&format!("anatomy {digest}"), || {
                Ok((Anatomy::of(map, Version::PUBLISHED)?, Anatomy::of(map, Version::OURS)?))
            });
            let (published, ours) = anatomy.map_err(|error| format!("map {number}: {error}"))?;
            anatomies.push(published);
            our_anatomies.push(ours);
            for (method, by_map) in &mut trials {
                let name = format!("map {number}, {}", method.label());
                bar.set_message(name.clone());
                let run = |seed: u64| {
                    let key = format!("trial {digest} {method:?} {seed}");
                    let trial = cache.get_or(&key, || Trial::run(map, *method, seed));
                    bar.inc(1);
                    trial.map_err(|error| format!("{name}: {error}"))
                };
                by_map.push((0..trial_count).map(run).collect::<Result<_, _>>()?);
            }
        }
        bar.finish_and_clear();
        Ok(Self {
            dataset,
            robot_set,
            is_quick: arguments.quick,
            trial_count,
            anatomies,
            our_anatomies,
            trials,
        })
    }

    /// Whether all ten of the paper's maps were run, so that its statistics can be compared.
    pub(crate) fn has_whole_dataset(&self) -> bool {
        self.dataset.origin == Origin::Paper && self.dataset.maps.len() == MAP_COUNT
    }

    pub(crate) fn anatomies_of(&self, version: Version) -> &[Anatomy] {
        if version.is_published() { &self.anatomies } else { &self.our_anatomies }
    }

    pub(crate) fn map_names(&self) -> Vec<String> {
        self.dataset.maps.iter().map(|entry| entry.number.to_string()).collect()
    }

    /// For each map, the trials of `method`, if it was run.
    pub(crate) fn trials_of(&self, method: Method) -> Option<&[Vec<Trial>]> {
        self.trials.iter().find(|(run, _)| *run == method).map(|(_, by_map)| &by_map[..])
    }

    /// For each map, the mean over the trials of `method`, if it was run.
    pub(crate) fn means(&self, method: Method, metric: Metric) -> Option<Vec<f64>> {
        let mean_of = |trials: &Vec<Trial>| mean(&trials.iter().map(metric).collect::<Vec<_>>());
        Some(self.trials_of(method)?.iter().map(mean_of).collect())
    }

    /// The [`means`](Self::means) of those `methods` that were run.
    pub(crate) fn series(&self, methods: &[Method], metric: Metric) -> Vec<(Method, Vec<f64>)> {
        methods.iter().filter_map(|&method| Some((method, self.means(method, metric)?))).collect()
    }

    pub(crate) fn trials_table(&self) -> Table {
        let heads = "map,planner,seed,length_m,turns,coverage_percent,ranks,edge_evaluations,colliding_segments,seconds";
        let mut table = Table::new("trials", "Every trial", heads.split(','));
        for (method, by_map) in &self.trials {
            for (map, trials) in self.map_names().into_iter().zip(by_map) {
                for (seed, trial) in trials.iter().enumerate() {
                    let Trial {
                        length,
                        turns,
                        coverage,
                        ranks,
                        evaluations,
                        collisions,
                        seconds,
                        ..
                    } = *trial;
                    let figures =
                        [length, turns, coverage, ranks, evaluations, collisions, seconds];
                    let names = [map.clone(), method.label().into(), seed.to_string()];
                    table.add(names.into_iter().chain(figures.map(|figure| figure.to_string())));
                }
            }
        }
        table
    }
}
