use super::claim::Claim;
use crate::report::Block;

/// The tables and figures of one part of the report, and the claims that they decide.
pub(super) struct Section {
    pub(super) blocks: Vec<Block>,
    pub(super) claims: Vec<Claim>,
}

impl Section {
    pub(super) fn without_claims(blocks: Vec<Block>) -> Self {
        Self { blocks, claims: Vec::new() }
    }
}
