use mlc_map::{Bounds, Map, Point, Region};
use mlc_path::{Plan, Route, Stages};

use crate::layout::{MARGIN, PageLayout};
use crate::legend::Legend;
use crate::svg::Svg;
use crate::{RenderError, figures, floor, png, routes, stages, tracks, viewer};

/// Pixels between neighbouring passes that a PNG aims for.
const PIXELS_PER_PASS: f64 = 7.0;

/// A plan on its map, with whatever else is to be shown.
#[derive(Clone, Debug)]
#[must_use]
pub struct Scene<'a> {
    pub(crate) map: &'a Map,
    pub(crate) plan: &'a Plan,
    missed: Region,
    pub(crate) beyond_body: Region,
    pub(crate) unreachable: Region,
    pub(crate) title: String,
    pub(crate) faults: Vec<(Point, Point)>,
    pub(crate) tracks: Vec<Route>,
    pub(crate) touches: Vec<Vec<Point>>,
    pub(crate) failed_legs: Vec<Point>,
    stages: Option<&'a Stages>,
}

impl<'a> Scene<'a> {
    /// The picture of `plan` on `map`, cropped to the free space and the routes.
    pub fn new(map: &'a Map, plan: &'a Plan) -> Self {
        Self {
            map,
            plan,
            missed: Region::default(),
            beyond_body: Region::default(),
            unreachable: Region::default(),
            title: String::new(),
            faults: Vec::new(),
            tracks: Vec::new(),
            touches: Vec::new(),
            failed_legs: Vec::new(),
            stages: None,
        }
    }

    /// Sets the heading.
    pub fn title(self, title: &str) -> Self {
        Self { title: title.into(), ..self }
    }

    /// Marks floor that could have been swept and was not.
    pub fn missed(self, floor: &Region) -> Self {
        Self { missed: floor.clone(), ..self }
    }

    /// Marks floor that the body is too wide to bring the tool over. It is not shown as missed too.
    pub fn beyond_body(self, floor: &Region) -> Self {
        Self { beyond_body: floor.clone(), ..self }
    }

    /// Marks floor that the tool cannot reach.
    pub fn unreachable(self, floor: &Region) -> Self {
        Self { unreachable: floor.clone(), ..self }
    }

    /// Marks unsafe segments.
    pub fn faults(self, segments: &[(Point, Point)]) -> Self {
        Self { faults: segments.to_vec(), ..self }
    }

    /// Shows the tracks that a controller drives, beside the routes.
    pub fn tracks(self, tracks: &[Route]) -> Self {
        Self { tracks: tracks.to_vec(), ..self }
    }

    /// Marks unsafe stretches of a track.
    pub fn touches(self, stretches: &[Vec<Point>]) -> Self {
        Self { touches: stretches.to_vec(), ..self }
    }

    /// Marks where a controller stalls, or reports success early.
    pub fn failed_legs(self, places: impl IntoIterator<Item = Point>) -> Self {
        Self { failed_legs: places.into_iter().collect(), ..self }
    }

    /// Makes the picture a sheet of four panels: cells and ranks, matching, sub-tours, and the tour.
    pub fn stages(self, stages: &'a Stages) -> Self {
        Self { stages: Some(stages), ..self }
    }

    /// The picture as an SVG document.
    pub fn to_svg(&self) -> String {
        let layout = self.layout();
        let (mut svg, mut legend) = (Svg::new(), Legend::default());
        let panel = layout.last_panel();
        let corner = panel.corner + panel.size;
        figures::draw(&mut svg, &self.title, self.plan, corner.x - MARGIN);
        if let Some(stages) = self.stages {
            let panels = [0, 1, 2, 3].map(|index| layout.panel(index));
            stages::draw(&mut svg, panels, self, stages, &mut legend);
        }
        panel.clip(&mut svg, |svg| {
            floor::draw_ground(svg, panel, self);
            routes::draw_swaths(svg, panel, self.plan, &self.tracks);
        });
        floor::draw_findings(&mut svg, panel, self, &mut legend);
        floor::draw_walls(&mut svg, panel, self, &mut legend);
        routes::draw_lines(&mut svg, panel, self.plan, &mut legend);
        routes::draw_faults(&mut svg, panel, &self.faults, &mut legend);
        routes::draw_ends(&mut svg, panel, self.plan, &mut legend);
        tracks::draw(&mut svg, panel, self, &mut legend);
        let bottom = legend.draw(&mut svg, corner, panel.scale);
        svg.finish(Point::new(corner.x + MARGIN, bottom))
    }

    /// The picture as a PNG file: 1.5 times the size of the SVG, and up to 4 times for dense plans.
    pub fn to_png(&self) -> Result<Vec<u8>, RenderError> {
        let pass = self.plan.tool.width * self.layout().last_panel().scale;
        png::rasterise(&self.to_svg(), (PIXELS_PER_PASS / pass).clamp(1.5, 4.0))
    }

    /// One self-contained web page on which to pan, zoom and play the drive. It leaves out the stages.
    pub fn to_html(&self) -> String {
        viewer::page(self)
    }

    /// The missed floor that is not beyond the body.
    pub(crate) fn missed_within_reach(&self) -> Region {
        if self.beyond_body.is_empty() {
            self.missed.clone()
        } else {
            self.missed.difference(&self.beyond_body)
        }
    }

    pub(crate) fn keep_out(&self) -> Region {
        self.map.keep_out.union(&self.plan.keep_out)
    }

    pub(crate) fn zone(&self) -> Option<&Region> {
        self.plan.zone.as_ref().or(self.map.zone.as_ref())
    }

    /// The part of the world that is worth showing. It is never empty.
    pub(crate) fn world(&self) -> Bounds {
        let routes = self.plan.routes.iter().chain(&self.tracks).map(|route| &route.points);
        let lines = self.map.free.rings().iter().chain(routes).chain(&self.plan.driven);
        let world = Bounds::of(lines.flatten().copied().filter(|point| point.is_in_range()));
        let world = if world == Bounds::EMPTY { Bounds::of([Point::default()]) } else { world };
        if world.size().length() < 0.01 { world.grown(0.5) } else { world }
    }

    fn layout(&self) -> PageLayout {
        let top = figures::height(&self.title, self.plan);
        PageLayout::new(self.world(), top, self.stages.is_some())
    }
}
