//! The command line.

use std::path::{Path, PathBuf};

use clap::{Parser, ValueEnum, value_parser};

use crate::download::REPOSITORY;
use crate::map_files::MAP_COUNT;
use crate::method::Method;

const PAPER_TRIALS: u64 = 5;
const QUICK_MAPS: usize = 3;

/// Runs the paper's experiments, and writes CSV, SVG, PNG, Markdown and one HTML report.
#[derive(Parser)]
#[command(name = "cargo xtask reproduce", bin_name = "cargo xtask reproduce")]
pub(crate) struct Arguments {
    /// The folder of map_1.png to map_10.png [default: $MLC_MAPS, or else a clone of the dataset]
    #[arg(long, value_name = "DIR")]
    pub(crate) maps: Option<PathBuf>,
    /// Use generated maps, and no network
    #[arg(long, conflicts_with = "maps")]
    pub(crate) generated: bool,
    /// The folder of the robot set's ROS maps: nav2/depot.yaml and so on [default: leave them out]
    #[arg(long, value_name = "DIR")]
    pub(crate) ros_maps: Option<PathBuf>,
    /// Where to clone the dataset from
    #[arg(long, value_name = "URL", default_value = REPOSITORY)]
    pub(crate) repository: String,
    /// One trial on the first three maps, two ROS maps at most, and a smaller search for Fig. 1
    #[arg(long)]
    pub(crate) quick: bool,
    /// Only these maps, by number
    #[arg(long, value_name = "N,N", value_delimiter = ',', value_parser = value_parser!(u8).range(1..=MAP_COUNT as i64))]
    only: Vec<u8>,
    /// Only these planners
    #[arg(long, value_name = "NAME,NAME", value_delimiter = ',')]
    planners: Vec<Method>,
    /// Runs of each planner on each map [default: 5]
    #[arg(long, value_name = "N", value_parser = value_parser!(u64).range(1..=1000))]
    trials: Option<u64>,
    /// The folder for the results, the cache and the clone [default: target/reproduce]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Write the tables and the claims to this Markdown file too
    #[arg(long, value_name = "FILE")]
    pub(crate) markdown: Option<PathBuf>,
}

impl Arguments {
    pub(crate) fn map_numbers(&self) -> Vec<usize> {
        let is_chosen = |&number: &usize| match self.only[..] {
            [] => !self.quick || number <= QUICK_MAPS,
            _ => self.only.contains(&(number as u8)),
        };
        (1..=MAP_COUNT).filter(is_chosen).collect()
    }

    pub(crate) fn methods(&self) -> Vec<Method> {
        let is_chosen =
            |method: &Method| self.planners.is_empty() || self.planners.contains(method);
        Method::value_variants().iter().copied().filter(is_chosen).collect()
    }

    pub(crate) fn trials(&self) -> u64 {
        self.trials.unwrap_or(if self.quick { 1 } else { PAPER_TRIALS })
    }

    pub(crate) fn folder(&self) -> PathBuf {
        let root = Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2);
        self.out.clone().unwrap_or_else(|| root.unwrap_or(Path::new(".")).join("target/reproduce"))
    }
}
