//! Compares the public API of two versions of the workspace. `cargo xtask compat` runs it.
//!
//! Each version becomes a set of promises, such as "this field has this type". The API has broken
//! if a promise of the release is not among today's.

mod api;
mod exports;
mod promises;
mod spelling;

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use api::Api;

fn main() -> ExitCode {
    let result =
        match &std::env::args_os().skip(1).map(PathBuf::from).collect::<Vec<_>>()[..] {
            [released, current] => compare(released, current),
            _ => Err("usage: compat RELEASED CURRENT, two folders that `cargo xtask compat` makes"
                .into()),
        };
    match &result {
        Ok(message) => println!("{message}"),
        Err(message) => eprintln!("{message}"),
    }
    ExitCode::from(u8::from(result.is_err()))
}

fn compare(released: &Path, current: &Path) -> Result<String, String> {
    let (released, current) = (Api::read(released)?, Api::read(current)?);
    let made = promises::of(&released, &exports::renames(&released, &current));
    let kept = promises::of(&current, &exports::Renames::new());
    let mut breaks = Vec::new();
    for (subject, terms) in made.difference(&kept) {
        breaks.push(match kept.iter().find(|(other, _)| other == subject) {
            Some((_, now)) => format!("changed: {subject}\n    was: {terms}\n    now: {now}\n"),
            None => format!("lost: {subject}\n"),
        });
    }
    if breaks.is_empty() {
        let (count, crates) = (made.len(), released.libraries.len());
        return Ok(format!(
            "The API of the release is kept: {count} promises in {crates} libraries."
        ));
    }
    Err(format!(
        "{}\nThe API of the release is broken. Add beside what is there, and keep an old name \
         as a #[doc(hidden)] re-export, constant or method.",
        breaks.concat()
    ))
}
