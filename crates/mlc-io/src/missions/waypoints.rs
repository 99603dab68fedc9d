//! Mission Planner's `.waypoints` file.

use crate::missions::mavlink::{DO_SET_ACTUATOR, Height, Item};
use crate::{ExportError, Mission};

impl Mission {
    /// The mission as Mission Planner's `.waypoints`, whose first row is the home position.
    pub fn to_waypoints(&self) -> Result<String, ExportError> {
        if self.items.iter().any(|item| item.command == DO_SET_ACTUATOR) {
            return Err(ExportError::Mission(
                "a .waypoints file is for ArduPilot, and actuators are PX4's; switch a relay or a servo, or write a .plan",
            ));
        }
        let place = (self.home.longitude, self.home.latitude);
        let home = Item::waypoint(place, Height::above_sea(self.home.altitude), 0.0);
        let mut text = String::from("QGC WPL 110\n");
        for (index, item) in [home].iter().chain(&self.items).enumerate() {
            let is_current = u8::from(index == 0);
            // Only a heading is ever left unset, and ArduPilot does not read it.
            let params = item.params.map(|value| if value.is_nan() { 0.0 } else { value });
            let params = params.map(|value| format!("{value:.8}")).join("\t");
            text +=
                &format!("{index}\t{is_current}\t{}\t{}\t{params}\t1\n", item.frame, item.command);
        }
        Ok(text)
    }
}
