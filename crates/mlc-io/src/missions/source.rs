//! What is kept of the mission that a map was read from, as JSON. The plan file holds its fences and
//! rally points as QGroundControl does, so one reader and one writer serve both.

use mlc_map::{Altitude, Fence, Point, Position, SourceMission};
use serde_json::{Map, Value, json};

use crate::Cause;
use crate::input::node::Node;

/// QGroundControl puts latitude first.
pub(crate) fn place(node: Node) -> Result<Point, Cause> {
    node.point().map(|point| Point::new(point.y, point.x))
}

pub(crate) fn position(node: Node) -> Result<Position, Cause> {
    let Point { x: longitude, y: latitude } = place(node)?;
    if longitude.abs() > 180.0 || latitude.abs() > 90.0 {
        return Err(node.expected("a latitude, a longitude and an altitude"));
    }
    // An altitude that is not known is written as null.
    let numbers = node.list(|number| Ok(number.number().unwrap_or(0.0)))?;
    Ok(Position { longitude, latitude, altitude: numbers.get(2).copied().unwrap_or(0.0) })
}

pub(super) fn position_to_json(position: Position) -> Value {
    json!([position.latitude, position.longitude, position.altitude])
}

/// Reads the members `geoFence` and `rallyPoints` of `root`.
pub(crate) fn read_safety(root: Node, mission: &mut SourceMission) -> Result<(), Cause> {
    let fence = root.get("geoFence").unwrap_or(root);
    let mut fences = Vec::new();
    // The first version of the format has one polygon, which includes.
    if let Some(corners) = fence.optional("polygon", |ring| ring.list(place))? {
        fences.push(Fence::Polygon { includes: true, corners });
    }
    fence.each("polygons", |shape| {
        let includes = shape.need("inclusion")?.boolean()?;
        fences.push(Fence::Polygon { includes, corners: shape.need("polygon")?.list(place)? });
        Ok(())
    })?;
    fence.each("circles", |shape| {
        let circle = shape.need("circle")?;
        fences.push(Fence::Circle {
            includes: shape.need("inclusion")?.boolean()?,
            centre: place(circle.need("center")?)?,
            radius: circle
                .need("radius")?
                .number_that(|radius| radius > 0.0, "a number above 0")?,
        });
        Ok(())
    })?;
    fences.retain(|fence| !matches!(fence, Fence::Polygon { corners, .. } if corners.is_empty()));
    mission.fences = fences;
    mission.breach_return = fence.optional("breachReturn", position)?;
    if let Some(rally) = root.get("rallyPoints") {
        mission.rally_points =
            rally.optional("points", |list| list.list(position))?.unwrap_or_default();
    }
    Ok(())
}

/// The members `geoFence` and `rallyPoints`.
pub(super) fn safety_to_json(mission: &SourceMission) -> Map<String, Value> {
    let place = |point: &Point| [point.y, point.x];
    let (mut polygons, mut circles) = (Vec::new(), Vec::new());
    for fence in &mission.fences {
        match fence {
            Fence::Polygon { includes, corners } => {
                let corners = Vec::from_iter(corners.iter().map(place));
                polygons.push(json!({"version": 1, "inclusion": includes, "polygon": corners}));
            }
            Fence::Circle { includes, centre, radius } => {
                let circle = json!({"center": place(centre), "radius": radius});
                circles.push(json!({"version": 1, "inclusion": includes, "circle": circle}));
            }
        }
    }
    let mut fence = json!({"version": 2, "circles": circles, "polygons": polygons});
    if let Some(position) = mission.breach_return {
        fence["breachReturn"] = position_to_json(position);
    }
    let points = Value::from_iter(mission.rally_points.iter().copied().map(position_to_json));
    let rally = json!({"version": 2, "points": points});
    Map::from_iter([("geoFence".into(), fence), ("rallyPoints".into(), rally)])
}

/// Reads the plan file's member `mission`.
pub(crate) fn from_json(node: Node) -> Result<SourceMission, Cause> {
    let positive = |key| node.optional(key, |it| it.number_that(|it| it > 0.0, "a number above 0"));
    let mut mission = SourceMission::default();
    read_safety(node, &mut mission)?;
    mission.home = node.optional("home", position)?;
    mission.speed = positive("speed")?;
    mission.spacing = positive("spacing")?;
    mission.photo_distance = positive("photo_distance")?;
    mission.altitude = node.optional("altitude_above", |above| {
        let metres = || node.need("altitude")?.number();
        match above.word()?.as_str() {
            "home" => metres().map(Altitude::AboveHome),
            "sea" => metres().map(Altitude::AboveSea),
            "ground" => metres().map(Altitude::AboveGround),
            "varying" => Ok(Altitude::Varying),
            _ => Err(above.expected("home, sea, ground or varying")),
        }
    })?;
    Ok(mission)
}

/// The plan file's member `mission`.
pub(crate) fn to_json(mission: &SourceMission) -> Value {
    let (above, metres) = match mission.altitude {
        None => (None, None),
        Some(Altitude::AboveHome(metres)) => (Some("home"), Some(metres)),
        Some(Altitude::AboveSea(metres)) => (Some("sea"), Some(metres)),
        Some(Altitude::AboveGround(metres)) => (Some("ground"), Some(metres)),
        Some(_) => (Some("varying"), None),
    };
    let figures = [
        ("home", json!(mission.home.map(position_to_json))),
        ("altitude", json!(metres)),
        ("altitude_above", json!(above)),
        ("speed", json!(mission.speed)),
        ("spacing", json!(mission.spacing)),
        ("photo_distance", json!(mission.photo_distance)),
    ];
    let mut members = safety_to_json(mission);
    let given = figures.into_iter().filter(|(_, value)| !value.is_null());
    members.extend(given.map(|(key, value)| (key.to_owned(), value)));
    members.into()
}
