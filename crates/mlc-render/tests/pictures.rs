//! What the pictures show, read from their text and their pixels.

use image::RgbImage;
use mlc_map::{Map, Point, Pose, Raster, Region};
use mlc_path::{Plan, Route, Stages, Tool, ToolShape};
use mlc_render::{RenderError, Scene, svg_to_png};

const SWEEP: [u8; 3] = [0x1f, 0x66, 0xd0];
const TRAVEL: [u8; 3] = [0xf0, 0x8a, 0x0c];
const MISSED: [u8; 3] = [0xf7, 0x94, 0xbd];

/// A hall of 4 × 2 m: swept along the bottom, then travelled up the right side and along the top.
fn hall(origin: Point) -> (Map, Plan) {
    let map = Map::from_raster(&Raster::from_ascii("....\n...."), 1.0, Pose::new(origin, 0.0));
    let corners = [[0.5, 0.5], [3.5, 0.5], [3.5, 1.5], [0.5, 1.5]];
    let mut route = Route::new(corners.map(|corner| origin + corner.into()).to_vec(), false);
    route.sweeps = vec![true, false, false];
    (map.unwrap(), Plan::new(Tool::new(1.0, ToolShape::Square), 0.5, vec![route]))
}

fn pixels(png: Result<Vec<u8>, RenderError>) -> RgbImage {
    image::load_from_memory(&png.unwrap()).unwrap().into_rgb8()
}

/// The row with the most pixels of `colour`, and how many it has.
fn fullest_row(image: &RgbImage, colour: [u8; 3]) -> (usize, usize) {
    let counts = image.rows().map(|row| row.filter(|pixel| pixel.0 == colour).count());
    counts.enumerate().max_by_key(|&(_, count)| count).unwrap()
}

#[test]
fn north_is_up_and_both_axes_have_one_scale() {
    let (map, plan) = hall(Point::default());
    let missed = Region::from_windings(&[[[1.0, 1.7], [2.0, 1.7], [2.0, 1.9], [1.0, 1.9]]
        .map(Point::from)
        .to_vec()]);
    let image = pixels(Scene::new(&map, &plan).missed(&missed).to_png());
    let [(sweep_row, three_metres), (travel_row, _), (missed_row, metre)] =
        [SWEEP, TRAVEL, MISSED].map(|colour| fullest_row(&image, colour));
    assert!(missed_row < travel_row && (sweep_row - travel_row).abs_diff(metre) < 8);
    assert!(three_metres.abs_diff(3 * metre) < 20);
}

#[test]
fn coordinates_in_the_millions_give_the_same_picture() {
    let [near, far] = [Point::default(), Point::new(500_000.0, 9_000_000.0)].map(hall);
    assert_eq!(Scene::new(&near.0, &near.1).to_svg(), Scene::new(&far.0, &far.1).to_svg());
}

#[test]
fn the_legend_names_only_what_is_drawn() {
    let (map, mut plan) = hall(Point::default());
    let names = [
        "Sweeping",
        "Travelling",
        "End",
        "Robot 2",
        "Unsafe",
        "Keep-out",
        "Zone",
        "Unreachable",
        "Merge",
    ];
    let shown =
        |scene: Scene| names.map(|name| u8::from(scene.to_svg().contains(&format!(">{name}<"))));
    assert_eq!(shown(Scene::new(&map, &plan)), [1, 1, 1, 0, 0, 0, 0, 0, 0]);
    plan.routes.push(plan.routes[0].clone());
    plan.routes[1].robot = 1;
    (plan.keep_out, plan.zone) = (map.free.clone(), Some(map.free.clone()));
    let (faults, stages) = (plan.routes[0].segments().collect::<Vec<_>>(), Stages::default());
    let scene = Scene::new(&map, &plan).faults(&faults).unreachable(&map.free).stages(&stages);
    assert_eq!(shown(scene), [0, 1, 1, 1, 1, 1, 1, 1, 1]);
}

#[test]
fn a_title_stays_text() {
    let (map, plan) = hall(Point::default());
    let scene = Scene::new(&map, &plan).title("<g>R&D\u{0}</text>");
    assert!(scene.to_svg().contains("&lt;g&gt;R&amp;D &lt;/text&gt;") && scene.to_png().is_ok());
}

#[test]
fn nothing_and_a_single_point_can_be_drawn() {
    let map = Map::from_region(Region::default());
    for routes in [vec![], vec![Route::new(vec![Point::new(3.0, 4.0)], true)]] {
        let plan = Plan::new(Tool::new(1.0, ToolShape::Round), 0.5, routes);
        let scene = Scene::new(&map, &plan);
        assert!(!scene.to_svg().contains("NaN") && scene.to_png().is_ok());
    }
}

#[test]
fn text_of_any_family_is_drawn() {
    let svg = |side: u32| {
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{side}" height="{side}"><text y="40" font-size="40" font-family="Nonesuch">T</text></svg>"#
        )
    };
    assert!(fullest_row(&pixels(svg_to_png(&svg(50))), [0, 0, 0]).1 > 30);
    assert_eq!(svg_to_png(&svg(100_000)), Err(RenderError::TooLarge(200_000, 200_000)));
    assert!(matches!(svg_to_png("<svg"), Err(RenderError::Svg(_))));
}
