//! The interactive page: its markup, style and script, with the scene as JSON.

mod data;

use crate::Scene;
use crate::figures::rows;
use crate::svg::escaped;

const SCRIPT: &str = concat!(
    include_str!("view.js"),
    include_str!("timeline.js"),
    include_str!("sheet.js"),
    include_str!("paint.js"),
    include_str!("gestures.js"),
    include_str!("layers.js"),
    include_str!("player.js"),
    include_str!("main.js"),
);

/// The title is the only text from outside. It goes into elements, and never into a script or an attribute.
pub(crate) fn page(scene: &Scene) -> String {
    let figure =
        |(value, label): (String, _)| format!("<div><dt>{label}</dt><dd>{value}</dd></div>");
    format!(
        include_str!("page.html"),
        title = escaped(if scene.title.is_empty() { "Coverage plan" } else { &scene.title }),
        figures = rows(scene.plan).into_iter().flatten().map(figure).collect::<String>(),
        style = include_str!("style.css"),
        data = data::of(scene),
        script = SCRIPT,
    )
}
