//! The planners that the paper compares.

use mlc_planner::Planner;

/// A column of the paper's figures. Unlike a [`Planner`], it tells the lazy matching from the other.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Method {
    Mlc,
    MlcEager,
    MlcDeOnly,
    MlcNoTurnMin,
    Oarp,
    Tmc,
    Bcd,
    Tsp,
}

impl Method {
    pub(crate) fn planner(self) -> Planner {
        match self {
            Self::Mlc | Self::MlcEager => Planner::Mlc,
            Self::MlcDeOnly => Planner::MlcDeOnly,
            Self::MlcNoTurnMin => Planner::MlcNoTurnMin,
            Self::Oarp => Planner::Oarp,
            Self::Tmc => Planner::Tmc,
            Self::Bcd => Planner::Bcd,
            Self::Tsp => Planner::Tsp,
        }
    }

    /// The paper's name for it.
    pub(crate) fn label(self) -> &'static str {
        match self {
            Self::Mlc => "MLC-Approx",
            Self::MlcEager => "MLC non-lazy",
            Self::MlcDeOnly => "MLC-DE-Only",
            Self::MlcNoTurnMin => "MLC-NoTurnMin",
            Self::Oarp => "OARP",
            Self::Tmc => "TMC",
            Self::Bcd => "BCD",
            Self::Tsp => "TSP",
        }
    }

    pub(crate) fn colour(self) -> &'static str {
        match self {
            Self::Mlc => "#1f66d0",
            Self::MlcEager => "#16305c",
            Self::MlcDeOnly => "#7db8ec",
            Self::MlcNoTurnMin => "#8e4bd0",
            Self::Oarp => "#e07b10",
            Self::Tmc => "#12946b",
            Self::Bcd => "#c93d78",
            Self::Tsp => "#8b95a3",
        }
    }
}
