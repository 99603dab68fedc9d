//! Reads and writes the job file, which is TOML with a line for each option. A robot profile is one too.

use std::io;
use std::path::{Path, PathBuf};

use mlc_job::{Job, Shape};
use serde_json::Value;

use crate::error::invalid;
use crate::input::limits::MAX_JOB_BYTES;
use crate::input::text;
use crate::{Cause, ReadError, WriteError};

/// Reads a job file. The files that it names are taken from its own folder.
///
/// Its key `robot` may name a profile, which gives whatever the job does not.
pub fn read_job(path: &Path) -> Result<Job, ReadError> {
    let (job, profile) = read(path).map_err(|cause| cause.in_file(path))?;
    let Some(profile) = profile else { return Ok(job) };
    match read(&profile).map_err(|cause| cause.in_file(&profile))? {
        (robot, None) => Ok(job.over(robot)),
        _ => {
            Err(invalid!("a profile cannot name another; leave out its `robot`").in_file(&profile))
        }
    }
}

/// The profile that a job file names, if it can be read and names one.
pub fn profile_of(path: &Path) -> Option<PathBuf> {
    read(path).ok()?.1
}

/// The job in a file, and the profile that it names.
fn read(path: &Path) -> Result<(Job, Option<PathBuf>), Cause> {
    let toml = text::read_text(path, MAX_JOB_BYTES)?;
    let table = toml.parse::<toml::Table>().or_else(|error| {
        // TOML's own words are in lower case, but people write `True`.
        let lines: Vec<String> = toml.lines().map(with_bare_words_in_lower_case).collect();
        let mended = lines.join("\n").parse();
        mended.map_err(|_| invalid!("{error}a job or a profile has lines such as `tool_width = 0.5`, with text in quotes"))
    })?;

    let folder = path.parent().unwrap_or(Path::new(""));
    let mut profile = None;
    let mut entries = Vec::new();
    for (key, value) in &table {
        match value {
            toml::Value::String(name) if key.eq_ignore_ascii_case("robot") => {
                profile = Some(folder.join(name))
            }
            _ if key.eq_ignore_ascii_case("map") => {
                return Err(invalid!(
                    "a job does not name its map; leave out `map`, and give the map beside the job"
                ));
            }
            toml::Value::Table(_) if Job::key(key).is_err() => {
                return Err(invalid!(
                    "it has a section {}, and a job has none; remove that heading",
                    text::quoted(key)
                ));
            }
            _ => entries.push((key.as_str(), to_json(value))),
        }
    }
    let mut job = Job::from_entries(entries.iter().map(|(key, value)| (*key, value)))
        .map_err(|error| invalid!("{error}"))?;
    for file in files_of(&mut job) {
        *file = folder.join(&file);
    }
    Ok((job, profile))
}

fn with_bare_words_in_lower_case(line: &str) -> String {
    let (bare, rest) = line.split_at(line.find(['"', '\'', '#']).unwrap_or(line.len()));
    bare.to_ascii_lowercase() + rest
}

/// The text of a job file that is to be saved at `path`, from where it names other files.
pub fn job_to_toml(job: &Job, path: &Path) -> Result<String, WriteError> {
    let refused = |cause: io::Error| WriteError { path: path.to_owned(), cause };
    if !path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("toml")) {
        return Err(refused(io::Error::other("a job file is TOML; end its name in .toml")));
    }
    let mut job = job.clone();
    for file in files_of(&mut job) {
        *file = seen_from(path, file).map_err(refused)?;
        if file.to_str().is_none() {
            let cause =
                format!("the name of {} is not Unicode, as TOML is; rename it", file.display());
            return Err(refused(io::Error::other(cause)));
        }
    }
    let mut toml = String::new();
    let mut part = None;
    for (key, value) in job.entries() {
        if part.replace(key.part).is_some_and(|last| last != key.part) {
            toml.push('\n');
        }
        toml += &format!("{} = {}\n", key.name, to_toml(&value));
    }
    if toml.len() as u64 > MAX_JOB_BYTES {
        let cause = "the job's shapes are too large for a job file; save them as GeoJSON, and name that file";
        return Err(refused(io::Error::other(cause)));
    }
    Ok(toml)
}

/// The name by which the job file at `job_path` finds `file`. A full path stays one.
fn seen_from(job_path: &Path, file: &Path) -> io::Result<PathBuf> {
    if file.is_absolute() {
        return Ok(file.to_owned());
    }
    // Only the folders are resolved: a file need not exist yet, and one that is a link stays one.
    let folder_of = |path: &Path| Path::new(".").join(path.parent().unwrap_or(path)).canonicalize();
    let whole = folder_of(file)?.join(file.file_name().unwrap_or_default());
    Ok(pathdiff::diff_paths(&whole, folder_of(job_path)?).unwrap_or(whole))
}

/// The files that a job names. `-` is stdout, and no file.
fn files_of(job: &mut Job) -> impl Iterator<Item = &mut PathBuf> {
    let shapes = job.keep_out.iter_mut().chain(&mut job.zone).flatten();
    let inputs = shapes.filter_map(|shape| match shape {
        Shape::File(path) => Some(path),
        _ => None,
    });
    inputs.chain(job.output.iter_mut().flatten().filter(|path| *path != Path::new("-")))
}

fn to_json(value: &toml::Value) -> Value {
    match value {
        toml::Value::String(text) => text.as_str().into(),
        toml::Value::Integer(number) => (*number).into(),
        toml::Value::Float(number) if number.is_finite() => (*number).into(),
        toml::Value::Boolean(is_on) => (*is_on).into(),
        toml::Value::Array(items) => items.iter().map(to_json).collect(),
        toml::Value::Table(table) => {
            table.iter().map(|(key, value)| (key.as_str(), to_json(value))).collect()
        }
        date_or_infinity => date_or_infinity.to_string().into(),
    }
}

/// TOML has no `null`, so members that are null are left out.
fn to_toml(value: &Value) -> toml::Value {
    match value {
        Value::Null => "".into(),
        Value::Bool(is_on) => (*is_on).into(),
        Value::Number(number) => match number.as_i64() {
            Some(whole) => whole.into(),
            None => number.as_f64().unwrap_or(f64::NAN).into(),
        },
        Value::String(text) => text.as_str().into(),
        Value::Array(items) => toml::Value::Array(items.iter().map(to_toml).collect()),
        Value::Object(members) => {
            let given = members.iter().filter(|(_, value)| !value.is_null());
            toml::Value::Table(given.map(|(key, value)| (key.clone(), to_toml(value))).collect())
        }
    }
}
