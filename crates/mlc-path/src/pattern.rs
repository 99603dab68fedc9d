/// How the passes are laid out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Pattern {
    /// Whatever is quickest.
    #[default]
    Free,
    /// Whole laps along the edges, with parallel passes between them.
    Stripes,
}
