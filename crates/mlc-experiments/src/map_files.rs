//! The files of the paper's dataset.

pub(crate) const MAP_COUNT: usize = 10;

pub(crate) fn file_name(number: usize) -> String {
    format!("map_{number}.png")
}
