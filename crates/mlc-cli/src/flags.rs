//! The options of a job as flags. They are made from `mlc_job::KEYS`, so the command has all that a job file has.

use std::marker::PhantomData;
use std::path::PathBuf;

use clap::builder::PossibleValuesParser;
use clap::error::ErrorKind;
use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches};
use mlc_job::{Form, Job, JobError, KEYS, Key, Shape};
use serde_json::Value;

/// A command that takes some of the options of a job.
pub(crate) trait TakesOptions {
    fn takes(key: &Key<Job>) -> bool;
}

/// The job that the flags of the command `C` give.
pub(crate) struct JobFlags<C> {
    pub(crate) job: Job,
    command: PhantomData<C>,
}

/// `--threads` may come before the command's name too, so it is not among these.
fn keys<C: TakesOptions>() -> impl Iterator<Item = &'static Key<Job>> {
    KEYS.iter().filter(|key| key.name != "threads" && C::takes(key))
}

fn flag(key: &'static Key<Job>) -> Arg {
    let flag = Arg::new(key.name)
        .long(key.name.replace('_', "-"))
        .value_name(key.placeholder)
        .help(key.help)
        .help_heading(format!("{:?}", key.part));
    let checked = |text: &str| match Job::from_entries([(key.name, &Value::from(text))]) {
        Err(JobError::Value { wanted, .. }) => Err(format!("give {wanted}")),
        _ => Ok(text.to_owned()),
    };
    let repeated =
        |flag: Arg| flag.action(ArgAction::Append).help(format!("{}; may be repeated", key.help));
    match key.form {
        // `--reverse=false` undoes what a job file says.
        Form::Switch => flag
            .num_args(0..=1)
            .require_equals(true)
            .value_name("BOOL")
            .default_missing_value("true")
            .value_parser(checked),
        Form::Word => flag.value_parser(PossibleValuesParser::new(key.words)).ignore_case(true),
        Form::Text => flag,
        Form::Names => repeated(flag),
        Form::Starts => repeated(flag).allow_hyphen_values(true).value_parser(checked),
        Form::Files if key.name == "output" => {
            repeated(flag).short('o').value_parser(clap::value_parser!(PathBuf))
        }
        Form::Files => repeated(flag).value_parser(clap::value_parser!(PathBuf)),
        _ => flag.allow_hyphen_values(true).value_parser(checked),
    }
}

impl<C: TakesOptions> Args for JobFlags<C> {
    fn augment_args(command: Command) -> Command {
        command.args(keys::<C>().map(flag))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl<C: TakesOptions> FromArgMatches for JobFlags<C> {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let mut entries = Vec::new();
        for key in keys::<C>().filter(|key| key.form != Form::Files) {
            let Some(mut texts) = matches.get_many::<String>(key.name) else { continue };
            let value = match key.form {
                Form::Names | Form::Starts => texts.cloned().collect(),
                _ => Value::from(texts.next().cloned()),
            };
            entries.push((key.name, value));
        }
        let mut job = Job::from_entries(entries.iter().map(|(name, value)| (*name, value)))
            .map_err(|error| clap::Error::raw(ErrorKind::InvalidValue, error))?;

        // The name of a file need not be text.
        let files =
            |name| Some(Vec::from_iter(matches.try_get_many::<PathBuf>(name).ok()??.cloned()));
        let shapes = |name| Some(files(name)?.into_iter().map(Shape::File).collect());
        job.keep_out = shapes("keep_out");
        job.zone = shapes("zone");
        job.output = files("output");
        Ok(Self { job, command: PhantomData })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        self.job = Self::from_arg_matches(matches)?.job.over(std::mem::take(&mut self.job));
        Ok(())
    }
}
