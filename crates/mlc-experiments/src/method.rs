//! The planners that the paper compares.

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
