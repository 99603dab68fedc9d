//! Local improvement of a complete tour.

use crate::insert::best_place;
use crate::instance::Instance;
use crate::tour::SetTour;

/// Moves each set to its best place, and then chooses the best vertices for that order.
pub(crate) fn polish(instance: &Instance, tour: &mut SetTour) {
    for set in 0..instance.sets.len() {
        let [before, vertex, _] = tour.around(set);
        let cost = tour.cost;
        tour.remove(instance, set);
        let place = best_place(instance, tour, set, &mut |added| added);
        tour.insert(instance, place.before, place.vertex);
        if tour.cost > cost {
            tour.remove(instance, set);
            tour.insert(instance, before, vertex);
        }
    }
    let order = tour.vertices(instance).map(|vertex| instance.set_of[vertex]).collect();
    *tour = best_vertices(instance, order);
}

/// The cheapest tour that takes the sets in this order, by dynamic programming.
pub(crate) fn best_vertices(instance: &Instance, mut order: Vec<usize>) -> SetTour {
    let smallest = (0..order.len()).min_by_key(|&index| instance.sets[order[index]].len());
    order.rotate_left(smallest.unwrap_or(0));
    // For each vertex, the cost of the cheapest way to it and the vertex before on that way.
    let mut ways = vec![(0, 0); instance.set_of.len()];
    let tours = instance.sets[order[0]].clone().map(|start| {
        ways[start].0 = 0;
        let mut layer = start..start + 1;
        for next in order[1..].iter().map(|&set| instance.sets[set].clone()).chain([layer.clone()])
        {
            for to in next.clone() {
                let arrivals =
                    layer.clone().map(|from| (ways[from].0 + instance.cost(from, to), from));
                ways[to] = arrivals.min().expect("no set is empty");
            }
            layer = next;
        }
        let back = std::iter::successors(Some(start), |&vertex| Some(ways[vertex].1));
        let mut vertices: Vec<usize> = back.take(order.len()).collect();
        vertices.reverse();
        SetTour::through(instance, &vertices)
    });
    tours.min_by_key(|tour| tour.cost).expect("no set is empty")
}
