//! Gives each picked area routes of its own, and gathers them in one plan.

mod crews;
mod gather;
mod warnings;

use mlc_map::{Area, Map, Region};
use mlc_path::figures;

use crate::error::require;
use crate::ground::eroded;
use crate::history::History;
use crate::request::Request;
use crate::tuning::{CORNER_TOLERANCE, DOCK_SLACK};
use crate::{Options, Outcome, PlanError, pipeline};
use crews::Starter;
use gather::gathered;
use warnings::AreaWarnings;

pub(crate) fn plan(map: &Map, options: &Options) -> Result<Outcome, PlanError> {
    let is_picked = |area: &&Area| map.picked.binary_search(&area.number).is_ok();
    let areas: Vec<&Area> = map.areas.iter().filter(is_picked).collect();
    require(!areas.is_empty(), "the map has none of the picked areas; pick them with `Map::pick`")?;
    require(
        areas.len() == 1 || options.end().is_none(),
        "several areas cannot share an end; leave it out, or plan one area at a time",
    )?;
    let slack = 2.0 * options.robot().clearance() + DOCK_SLACK;
    let robots = Vec::from_iter(options.starts_on(map).into_iter().enumerate());
    let (mut crews, outside) = crews::by_start(&areas, &robots, slack);
    if map.has_ways {
        crews::send_over_ways(&mut crews, &outside, &robots);
    } else if let Some((_, start)) = outside.first()
        && !options.starts.is_empty()
    {
        return Err(PlanError::Option(format!(
            "the start {start} is in none of the picked areas; move it into one, or pick its area"
        )));
    }

    let mut covering = Covering {
        map,
        options,
        slack,
        outcomes: Vec::new(),
        warnings: AreaWarnings::default(),
        failure: None,
    };
    for (area, crew) in areas.iter().zip(&crews) {
        covering.cover(area, crew)?;
    }
    let Covering { mut outcomes, warnings, failure, .. } = covering;
    if robots.len() > 1 {
        // Each robot begins at its start, and is carried to ground that has none afterwards.
        outcomes.sort_by_key(|outcome| !outcome.plan.has_start);
    }
    if outcomes.is_empty() {
        return Err(failure.unwrap_or(PlanError::OutOfReach));
    }
    let mut outcome = gathered(outcomes.remove(0), outcomes, map, options)?;
    outcome.warnings.extend(warnings.into_sentences());
    Ok(outcome)
}

/// The plans of the areas so far.
struct Covering<'a> {
    map: &'a Map,
    options: &'a Options,
    /// The metres by which a start may lie outside its area.
    slack: f64,
    outcomes: Vec<Outcome>,
    warnings: AreaWarnings,
    /// Why the first ground that had no plan had none.
    failure: Option<PlanError>,
}

impl Covering<'_> {
    /// Plans each piece of `area` that the robot cannot drive to from another.
    fn cover(&mut self, area: &Area, crew: &[Starter]) -> Result<(), PlanError> {
        let options = self.options;
        let stops = Vec::from_iter(crew.iter().map(|robot| robot.1).chain(options.end()));
        let own = self.map.of_area(area, &stops, self.slack);
        let whole = area.to_string();
        if options.paper || options.end().is_some() || own.free != area.region {
            return self.plan(area, whole, &own, crew);
        }
        let radius = options.robot().clearance();
        let width = options.tool_width;
        let all_pieces = eroded(&own.allowed(), own.frame, radius, CORNER_TOLERANCE).parts();
        // Where the robot can barely move, it is not worth carrying there.
        let pieces =
            Vec::from_iter(all_pieces.iter().filter(|piece| piece.area() >= width * width));
        if pieces.len() < 2 {
            if !all_pieces.is_empty() {
                self.name_slivers(area, &own, &Vec::from_iter(&all_pieces), radius);
            }
            return self.plan(area, whole, &own, crew);
        }
        self.name_slivers(area, &own, &pieces, radius);
        let floor_of = |piece: &&Region| {
            Area::new(area.number, None, piece.dilated(radius.max(width / 2.0), CORNER_TOLERANCE))
        };
        let floors = Vec::from_iter(pieces.iter().map(floor_of));
        let floors = Vec::from_iter(&floors);
        let (mut crews, outside) = crews::by_start(&floors, crew, self.slack);
        // A start that is in no piece goes to the first, whose plan says what is wrong with it.
        crews[0].extend(outside);
        for (floor, crew) in floors.iter().zip(&crews) {
            let zone = floor.region.intersection(own.zone.as_ref().unwrap_or(&own.free));
            if zone.is_empty() {
                continue;
            }
            let name = part_of(area, &zone);
            let mut own = own.clone();
            own.zone = Some(zone);
            self.plan(area, name, &own, crew)?;
        }
        Ok(())
    }

    /// Plans the ground of `own`, or notes that the robot cannot work it, under its `name`.
    fn plan(
        &mut self,
        area: &Area,
        name: String,
        own: &Map,
        crew: &[Starter],
    ) -> Result<(), PlanError> {
        let mut options = self.options.clone();
        options.starts = crew.iter().map(|robot| robot.1).collect();
        options.start_headings =
            crew.iter().map(|robot| self.options.heading_at_start(robot.0)).collect();
        options.start_heading = None;
        let have_own_starts = self.options.starts.len() > 1;
        if have_own_starts {
            options.robots = None;
        }
        options.validate()?;
        let history = History::default();
        let mut request = Request::new(own, options, &history);
        if have_own_starts && !crew.is_empty() {
            request.numbers = crew.iter().map(|robot| robot.0).collect();
        }

        // Where the machine cannot leave the start that it was given here, the start is what needs mending.
        let has_own_start = !crew.is_empty() && !self.map.has_ways;
        match pipeline::run(&request) {
            Ok(mut outcome) => {
                for route in &mut outcome.plan.routes {
                    route.area = Some(area.number);
                }
                self.warnings.add(area, std::mem::take(&mut outcome.warnings));
                self.outcomes.push(outcome);
            }
            Err(error) if is_too_small(&error) || is_too_tight(&error) && !has_own_start => {
                // A laser's map has hundreds of specks of floor.
                let is_speck = self.map.resolution.is_some() && is_too_small(&error);
                if !is_speck {
                    self.warnings.leave_out(name, &error);
                }
                self.failure.get_or_insert(error);
            }
            Err(error) => return Err(error),
        }
        Ok(())
    }

    /// Names the separate polygons of an area that hold none of the `pieces` in which the robot can move.
    fn name_slivers(&mut self, area: &Area, own: &Map, pieces: &[&Region], radius: f64) {
        /// Smaller parts, in square metres, come from rounding where an obstacle meets an edge.
        const LEAST_NAMED: f64 = 0.05;
        if self.map.resolution.is_some() {
            return;
        }
        for part in own.allowed().parts() {
            let holds = |piece: &&Region| {
                piece.bounds().meets(part.bounds()) && !piece.intersection(&part).is_empty()
            };
            let is_asked =
                own.zone.as_ref().is_none_or(|zone| !zone.intersection(&part).is_empty());
            if is_asked && part.area() >= LEAST_NAMED && !pieces.iter().any(holds) {
                self.warnings.leave_out(part_of(area, &part), &PlanError::RobotDoesNotFit(radius));
            }
        }
    }
}

fn part_of(area: &Area, part: &Region) -> String {
    let bounds = part.bounds();
    let middle = bounds.min.lerp(bounds.max, 0.5);
    format!("{} of {area} around {:.1},{:.1}", figures::area(part.area()), middle.x, middle.y)
}

fn is_too_small(error: &PlanError) -> bool {
    use PlanError::{NoCellFits, NoFreeSpace, OutOfReach, RobotDoesNotFit};
    matches!(error, NoFreeSpace | RobotDoesNotFit(_) | NoCellFits(_) | OutOfReach)
}

fn is_too_tight(error: &PlanError) -> bool {
    matches!(error, PlanError::NoRoomToManoeuvre(_) | PlanError::Undrivable(_))
}
