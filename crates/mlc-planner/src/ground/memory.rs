//! Refuses a floor whose cells will not fit in memory. Running out later would abort the program.

use mlc_map::Region;

use crate::PlanError;
use crate::request::Request;

/// The peak of memory for each cell, measured on large open floors. Clutter takes more.
const BYTES_PER_CELL: f64 = 270.0;

/// Asks for the memory that the cells to cover in `config_space` will take, and gives it back untouched.
pub(crate) fn check(config_space: &Region, request: &Request) -> Result<(), PlanError> {
    /// Less than this many bytes is not worth asking for.
    const ALWAYS_THERE: f64 = 1e8;
    let square_metres =
        config_space.area().min(request.map.zone.as_ref().map_or(f64::INFINITY, Region::area));
    let bytes = BYTES_PER_CELL * square_metres / request.pass().width.powi(2);
    let mut trial = Vec::<u8>::new();
    if bytes > ALWAYS_THERE && trial.try_reserve_exact(bytes as usize).is_err() {
        return Err(PlanError::OutOfMemory { gigabytes: bytes / 1e9 });
    }
    // Or else the compiler would see that nothing uses it, and never ask.
    std::hint::black_box(&mut trial);
    Ok(())
}
