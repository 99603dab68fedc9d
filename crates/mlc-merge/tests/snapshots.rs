//! Each kind of merge, drawn before and after.
//!
//! A case is a grid of labels. A letter names the sub-tour and a digit the place in it, so `a0 a1 a2`
//! is one sub-tour of three cells, and `##` is an obstacle. In the drawings `=` and `"` are edges
//! driven twice, and legs that span more than one cell are listed below.

use std::collections::BTreeMap;
use std::fmt::Write;

use mlc_grid::{Iop, Lattice};
use mlc_map::{Pose, Raster, Region};
use mlc_merge::{Adjacency, MergeError, MergeRule, Merged, merge, merge_as_published};
use mlc_path::{Tool, ToolShape};
use mlc_tour::Course;
use mlc_transit::Navigator;

type Merger = fn(&Course, &[Vec<usize>], &Adjacency, MergeRule) -> Result<Merged, MergeError>;

fn check(case: &str, rule: MergeRule) -> String {
    check_with(merge, case, rule)
}

fn check_with(merge: Merger, case: &str, rule: MergeRule) -> String {
    let rows: Vec<Vec<&str>> =
        case.trim().lines().rev().map(|row| row.split_whitespace().collect()).collect();
    let raster = Raster::from_fn(rows[0].len(), rows.len(), |x, y| rows[y][x] != "##");
    let free = Region::from_raster(&raster, 1.0, Pose::default()).unwrap();
    let lattice = Lattice::around(&free, Pose::default(), 1.0).unwrap();
    let (iop, navigator) = (Iop::from_region(&free, &lattice), Navigator::new(&free).unwrap());
    let mut course = Course::new(&navigator, Tool::new(1.0, ToolShape::Square));
    course.add_points((0..iop.len()).map(|cell| lattice.centre(iop.position(cell))));

    let label = |cell: usize| rows[iop.position(cell).1][iop.position(cell).0];
    let mut cells: Vec<usize> = (0..iop.len()).collect();
    cells.sort_by_key(|&cell| label(cell));
    let sub_tours: Vec<Vec<usize>> =
        cells.chunk_by(|&a, &b| label(a)[..1] == label(b)[..1]).map(<[_]>::to_vec).collect();
    let merged = merge(&course, &sub_tours, &Adjacency::of_grid(&iop, |cell| cell), rule).unwrap();

    let mut text = format!("before\n{}\n", draw(&iop, &raster, &sub_tours, &label));
    for step in &merged.merges {
        let [a, b] = step.stops.map(label);
        writeln!(
            text,
            "{:?} at {a} {b} adds {:.2}",
            step.kind,
            (step.added_length * 100.0).round() / 100.0 + 0.0
        )
        .unwrap();
    }
    text + "\nafter\n" + &draw(&iop, &raster, &[merged.tour], &label)
}

fn draw<'a>(
    iop: &Iop,
    raster: &Raster,
    tours: &[Vec<usize>],
    label: &impl Fn(usize) -> &'a str,
) -> String {
    let mut canvas = vec![vec![' '; 5 * raster.width()]; 2 * raster.height() - 1];
    let mut put =
        |x: usize, y: usize, text: &str| text.chars().zip(x..).for_each(|(c, x)| canvas[y][x] = c);
    (0..raster.width()).for_each(|x| (0..raster.height()).for_each(|y| put(5 * x, 2 * y, "##")));
    (0..iop.len())
        .for_each(|cell| put(5 * iop.position(cell).0, 2 * iop.position(cell).1, label(cell)));
    let mut edges = BTreeMap::new();
    for (&a, &b) in tours
        .iter()
        .flat_map(|tour| tour.iter().zip(tour.iter().cycle().skip(1)))
        .filter(|(a, b)| a != b)
    {
        *edges.entry((a.min(b), a.max(b))).or_insert(0) += 1;
    }
    let mut long_legs = String::new();
    for ((a, b), times) in edges {
        let ((x, y), (to_x, to_y)) = (iop.position(a), iop.position(b));
        match (to_x as isize - x as isize, to_y - y) {
            (1, 0) => put(5 * x + 2, 2 * y, if times > 1 { "===" } else { "---" }),
            (0, 1) => put(5 * x, 2 * y + 1, if times > 1 { "\"" } else { "|" }),
            (1, 1) => put(5 * x + 3, 2 * y + 1, "/"),
            (-1, 1) => put(5 * x - 3, 2 * y + 1, "\\"),
            _ => writeln!(long_legs, "and {} to {}", label(a), label(b)).unwrap(),
        }
    }
    canvas
        .iter()
        .rev()
        .map(|row| format!("{}\n", row.iter().collect::<String>().trim_end()))
        .collect::<String>()
        + &long_legs
}

const SIDE_BY_SIDE: &str = "
    a0 a1 a2
    a5 a4 a3
    b0 b1 b2
    b5 b4 b3";

#[test]
fn edge_swap() {
    insta::assert_snapshot!(check(SIDE_BY_SIDE, MergeRule::FewestTurns));
}

#[test]
fn double_edge_only() {
    insta::assert_snapshot!(check(SIDE_BY_SIDE, MergeRule::DoubleEdgeOnly));
}

#[test]
fn double_edge_where_one_cell_touches() {
    let case = "
        a0 a1 ## ##
        a3 a2 b0 b1
        ## ## b3 b2";
    insta::assert_snapshot!(check(case, MergeRule::FewestTurns));
}

#[test]
fn corner_junction_with_one_sub_tour_modified() {
    let case = "
        a0 a1 a2 a3
        a9 a7 a6 a4
        ## a8 a5 ##
        ## b0 b1 ##
        ## b3 b2 ##";
    insta::assert_snapshot!(check(case, MergeRule::Shortest));
}

#[test]
fn corner_junction_with_both_sub_tours_modified() {
    let case = "
        a0 a1 a2 a3
        a9 a7 a6 a4
        ## a8 a5 ##
        ## b8 b5 ##
        b9 b7 b6 b4
        b0 b1 b2 b3";
    insta::assert_snapshot!(check(case, MergeRule::Shortest));
}

#[test]
fn a_rank_of_one_cell_is_inserted() {
    let case = "
        a0 a1 b0
        a3 a2 ##";
    insta::assert_snapshot!(check(case, MergeRule::FewestTurns));
}

#[test]
fn ranks_matched_to_themselves() {
    let case = "
        a0 a1 a2
        b0 b1 b2";
    insta::assert_snapshot!(check(case, MergeRule::FewestTurns));
}

#[test]
fn an_earlier_merge_uses_up_a_junction() {
    let case = "
        ## a0 a1 ##
        b0 b1 b2 b3
        ## c0 c1 ##";
    insta::assert_snapshot!(check(case, MergeRule::FewestTurns));
}

#[test]
fn published_fig_3_a_and_b_edge_swap() {
    let case = "
        a0 a1 a2
        a5 a4 a3
        b0 b1 b2
        b5 b4 b3";
    insta::assert_snapshot!(check_with(merge_as_published, case, MergeRule::FewestTurns));
}

#[test]
fn published_fig_3_c_and_d_one_sub_tour_modified() {
    let case = "
        a0 a1 a2 a3
        a9 a7 a6 a4
        ## a8 a5 ##
        ## b0 b1 ##
        ## b3 b2 ##";
    insta::assert_snapshot!(check_with(merge_as_published, case, MergeRule::Shortest));
}

#[test]
fn published_both_sub_tours_modified() {
    let case = "
        a0 a1 a2 a3
        a9 a7 a6 a4
        ## a8 a5 ##
        ## b8 b5 ##
        b9 b7 b6 b4
        b0 b1 b2 b3";
    insta::assert_snapshot!(check_with(merge_as_published, case, MergeRule::Shortest));
}

#[test]
fn published_double_edge_where_there_is_no_junction() {
    let case = "
        a0 a1 ## ##
        a3 a2 b0 b1
        ## ## b3 b2";
    insta::assert_snapshot!(check_with(merge_as_published, case, MergeRule::Shortest));
}

#[test]
fn published_rank_of_one_cell_takes_a_double_edge() {
    let case = "
        a0 a1 b0
        a3 a2 ##";
    insta::assert_snapshot!(check_with(merge_as_published, case, MergeRule::Shortest));
}
