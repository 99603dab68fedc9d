//! Removes repeated visits. Merging sub-tours by a double edge visits some stops twice, and once is
//! enough.

use mlc_path::TurnPrice;
use mlc_tour::Course;

/// `tour` with only that visit to each stop which is least out of the way.
pub(crate) fn drop_revisits(course: &Course, tour: &[usize], price: TurnPrice) -> Vec<usize> {
    let detour = |place: usize| {
        let [before, stop, after] =
            [tour.len() - 1, 0, 1].map(|step| tour[(place + step) % tour.len()]);
        if course.is_tied(before, stop) || course.is_tied(stop, after) {
            return f64::NEG_INFINITY;
        }
        let back = course.straight_connection(stop, before);
        let ahead = course.straight_connection(stop, after);
        let headings = [back.headings[0], ahead.headings[0]];
        let missing_moves = course.missing_moves(stop, headings).count() as f64
            * (price.of_quarter_turn() + course.tool().width);
        back.length + ahead.length - course.straight_connection(before, after).length
            + missing_moves
    };
    let mut kept: Vec<Option<usize>> = vec![None; course.stops().len()];
    for (place, &stop) in tour.iter().enumerate() {
        if kept[stop].is_none_or(|earlier| detour(place) < detour(earlier)) {
            kept[stop] = Some(place);
        }
    }
    let places = (0..tour.len()).filter(|&place| kept[tour[place]] == Some(place));
    places.map(|place| tour[place]).collect()
}
