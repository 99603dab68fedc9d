//! The experiments of the MLC-Approx paper (Ramesh, Imeson, Fidan and Smith, 2025).
//!
//! `cargo xtask reproduce` builds and runs this program. It gets the maps (`dataset`), runs every
//! planner on them (`results`), turns the numbers into tables, figures and claims (`sections`), and
//! writes those out (`report`). To add an experiment, add a file to `sections`.

mod anatomy;
mod arguments;
mod cache;
mod dataset;
mod download;
mod fallible;
mod family;
mod files;
mod grid;
mod map_files;
mod method;
mod report;
mod results;
mod robot_set;
mod ros_maps;
mod score;
mod sections;
mod shape;
mod summary;
mod trial;

use std::process::ExitCode;

use clap::Parser;

use arguments::Arguments;
use cache::Cache;
use dataset::Dataset;
use fallible::Fallible;
use results::Results;

fn main() -> ExitCode {
    match reproduce(&Arguments::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::from(2)
        }
    }
}

fn reproduce(arguments: &Arguments) -> Fallible<()> {
    let folder = arguments.folder();
    let cache = Cache::open(&folder.join("cache"))?;
    let dataset = Dataset::find(arguments)?;
    for caveat in dataset.caveat().iter() {
        eprintln!("warning: {caveat}");
    }
    let results = Results::measure(arguments, dataset, &cache)?;
    let report = sections::assemble(&results, &cache)?;
    files::write_file(&folder.join("trials.csv"), results.trials_table().to_csv().as_bytes())?;
    report.write(&folder, arguments.markdown.as_deref())?;
    let (reused, computed) = cache.counts();
    eprintln!("{computed} results computed, {reused} taken from the cache");
    println!("{}", folder.join("report.html").display());
    Ok(())
}
