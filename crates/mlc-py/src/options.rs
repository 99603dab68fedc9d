//! Keyword arguments, in the command's units, as the planner's options. `None` leaves the default.

use std::time::{Duration, Instant};

use mlc_export::Settings;
use mlc_map::{Map, Point};
use mlc_planner::{
    Angle, Drive, Ending, Footprint, Options, Pattern, Planner, RankSolver, ToolShape, TurnCost,
};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;

use crate::errors::invalid;
use crate::worker::Worker;

const MAX_THREADS: usize = 1024;
pub(crate) const TOOL_SHAPES: [(&str, ToolShape); 3] =
    [("square", ToolShape::Square), ("round", ToolShape::Round), ("bar", ToolShape::Bar)];

#[derive(FromPyObject)]
enum NumberOrWord {
    #[pyo3(annotation = "float")]
    Number(f64),
    #[pyo3(annotation = "str")]
    Word(String),
}

/// The arguments of one call, by name.
pub(crate) struct Keywords<'py>(pub(crate) Bound<'py, PyAny>);

impl<'py> Keywords<'py> {
    pub(crate) fn get<T: FromPyObjectOwned<'py>>(&self, name: &str) -> PyResult<T> {
        self.0.get_item(name)?.extract::<T>().map_err(|error| {
            let (py, error): (_, PyErr) = (self.0.py(), error.into());
            let message = format!("argument `{name}`: {}", error.value(py));
            match error.is_instance_of::<PyTypeError>(py) {
                true => PyTypeError::new_err(message),
                false => invalid(message),
            }
        })
    }

    fn choice<T: Copy>(&self, name: &str, choices: &[(&str, T)]) -> PyResult<T> {
        choose(name, &self.get::<String>(name)?, choices)
    }

    pub(crate) fn footprint(&self) -> PyResult<Option<Footprint>> {
        let Some(corners) = self.get::<Option<Vec<[f64; 2]>>>("footprint")? else {
            return Ok(None);
        };
        let corners: Vec<Point> = corners.into_iter().map(Point::from).collect();
        Footprint::new(&corners).map(Some).map_err(|error| invalid(error.to_string()))
    }

    /// What the formats of exports need to know.
    pub(crate) fn export_settings(&self) -> PyResult<Settings> {
        let word = |name| self.get::<Option<String>>(name);
        let mut settings = Settings::default();
        settings.spacing = self.get("spacing")?;
        settings.frame_id = self.get("frame_id")?;
        settings.altitude = self.get("altitude")?;
        settings.machine =
            word("mission")?.map(|word| word.parse()).transpose().map_err(invalid)?;
        settings.tool_switch =
            word("tool_switch")?.map(|word| word.parse()).transpose().map_err(invalid)?;
        settings.max_items = self.get("max_items")?;
        Ok(settings)
    }

    /// The options of a first plan of `map`.
    pub(crate) fn options(&self, map: &Map) -> PyResult<Options> {
        let mut options = Options::for_map(map, self.get("tool_width")?).ok_or_else(|| {
            PyTypeError::new_err("the tool width is missing; give `tool_width` in metres")
        })?;
        options.tool_shape = self.choice("tool_shape", &TOOL_SHAPES)?;
        options.robot_radius = self.get("robot_radius")?;
        options.tool_offset = self.get::<[f64; 2]>("tool_offset")?.into();
        options.turn_radius = self.get("turn_radius")?;
        options.reverse = self.get("reverse")?;
        options.footprint = self.footprint()?;
        options.pattern =
            self.choice("pattern", &[("free", Pattern::Free), ("stripes", Pattern::Stripes)])?;
        options.laps = self.get("laps")?;
        options.laps_first = self.get("laps_first")?;
        options.ab_line =
            self.get::<Option<[[f64; 2]; 2]>>("ab_line")?.map(|ends| ends.map(Point::from));
        options.start_heading = self.get::<Option<f64>>("start_heading")?.map(f64::to_radians);
        options.margin = self.get("margin")?;
        options.lookahead = self.get("lookahead")?;
        options.overlap = self.get("overlap")?;
        options.starts = self.get::<Vec<[f64; 2]>>("start")?.into_iter().map(Point::from).collect();
        options.robots = self.get("robots")?;
        options.paper = self.get("paper")?;
        let planners: Vec<_> = Planner::ALL.iter().map(|&each| (each.name(), each)).collect();
        options.planner = self.choice("planner", &planners)?;
        let solvers = [("cut", RankSolver::Cut), ("lp", RankSolver::Lp)];
        options.rank_solver = self.choice("rank_solver", &solvers)?;
        options.eager = self.get("eager")?;
        options.difference_threshold = self.get("difference_threshold")?;
        options.keep_stages = self.get("stages")?;
        self.with_search(options)
    }

    /// Adds what planning and replanning share.
    pub(crate) fn with_search(&self, mut options: Options) -> PyResult<Options> {
        let number = |name| self.get::<Option<f64>>(name);
        options.drive = self.with_speeds(options.drive)?;
        options.min_coverage =
            number("min_coverage")?.map_or(options.min_coverage, |percent| percent / 100.0);
        options.ending = match (self.get::<Option<[f64; 2]>>("end")?, self.get("open")?) {
            (Some(_), true) => return Err(invalid("`end` and `open` are at odds; give one")),
            (Some(end), false) => Ending::At(end.into()),
            (None, true) => Ending::Open,
            (None, false) => Ending::Closed,
        };
        options.max_route = self.get("max_route")?;
        options.effort = self.get("effort")?;
        options.seed = self.get("seed")?;
        options.turn_cost = match self.get("turn_cost")? {
            None => None,
            Some(NumberOrWord::Number(metres)) => Some(TurnCost::Metres(metres)),
            Some(NumberOrWord::Word(word)) => {
                Some(choose("turn_cost", &word, &[("time", TurnCost::Time)])?)
            }
        };
        options.angle = match self.get("angle")? {
            NumberOrWord::Number(degrees) => Angle::Fixed(degrees.to_radians()),
            NumberOrWord::Word(word) => {
                choose("angle", &word, &[("single", Angle::Single), ("mixed", Angle::Mixed)])?
            }
        };
        Ok(options)
    }

    /// `drive`, with the speeds that were given in place of its own.
    pub(crate) fn with_speeds(&self, mut drive: Drive) -> PyResult<Drive> {
        let number = |name| self.get::<Option<f64>>(name);
        drive.speed = number("speed")?.unwrap_or(drive.speed);
        drive.acceleration = number("acceleration")?.unwrap_or(drive.acceleration);
        drive.turn_rate = number("turn_rate")?.map_or(drive.turn_rate, f64::to_radians);
        Ok(drive)
    }

    pub(crate) fn worker(&self) -> PyResult<Worker> {
        let threads = self.get::<Option<usize>>("threads")?.unwrap_or(0);
        if threads > MAX_THREADS {
            return Err(invalid(format!("`threads` is {threads}; give at most {MAX_THREADS}")));
        }
        let limit = self.get::<Option<f64>>("time_limit")?.map(Duration::try_from_secs_f64);
        let limit =
            limit.transpose().map_err(|_| invalid("give `time_limit` in seconds, from 0"))?;
        Ok(Worker::new(threads, limit.and_then(|limit| Instant::now().checked_add(limit))))
    }
}

pub(crate) fn choose<T: Copy>(name: &str, word: &str, choices: &[(&str, T)]) -> PyResult<T> {
    choices.iter().find(|choice| choice.0 == word).map(|choice| choice.1).ok_or_else(|| {
        let words: Vec<_> = choices.iter().map(|choice| choice.0).collect();
        invalid(format!("`{name}` is {word:?}; the words that it takes are {words:?}"))
    })
}
