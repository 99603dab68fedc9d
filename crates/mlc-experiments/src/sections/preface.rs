//! What was run, on which assumptions, and how to run it again.

use crate::dataset::{Origin, RESOLUTION};
use crate::download::{COMMIT, REPOSITORY};
use crate::grid::{DIFFERENCE_THRESHOLD, HAS_LP, TOOL_WIDTH};
use crate::report::Block;
use crate::results::Results;
use crate::ros_maps::ROS_MAPS;

pub(super) fn lead(results: &Results) -> Vec<Block> {
    let no_lp = "This build has no HiGHS, so the ranks and TMC's budget come from the minimum cut.";
    let caveats = results.dataset.caveat().into_iter().chain((!HAS_LP).then_some(no_lp));
    let mut blocks: Vec<_> = caveats.map(|caveat| Block::Warning(caveat.into())).collect();
    blocks.push(Block::text(
        "The experiments of M. Ramesh, F. Imeson, B. Fidan and S. L. Smith, “Minimum-Length Coverage \
         Path Planning for Grid Environments with Approximation Guarantees” (2025), run again. This \
         page is written by one command, which also draws the figures in `target/reproduce/report.html`:",
    ));
    blocks.push(Block::Code(match results.robot_set.ros_count {
        0 => "cargo xtask reproduce --markdown docs/reproduction.md",
        _ => "cargo xtask reproduce --ros-maps DIR --markdown docs/reproduction.md",
    }));
    let profile = if cfg!(debug_assertions) { "dev" } else { "release" };
    blocks.push(Block::Text(format!(
        "Maps: {}. Trials: {}. Build: {profile} profile. Threads: {}, on {}.",
        results.map_names().join(", "),
        results.trial_count,
        rayon::current_num_threads(),
        processor(),
    )));
    if results.dataset.origin == Origin::Paper {
        blocks.push(Block::Text(format!(
            "The maps are by Megnath Ramesh ({REPOSITORY}, commit `{}`), under CC BY-NC 4.0. That \
             licence also covers the pictures of them in Fig. 5.",
            &COMMIT[..7]
        )));
    }
    blocks
}

fn processor() -> String {
    let facts = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model = facts.lines().find_map(|line| line.strip_prefix("model name")?.split_once(':'));
    model.map_or(std::env::consts::ARCH, |(_, name)| name.trim()).into()
}

pub(super) fn assumptions() -> Vec<Block> {
    vec![Block::List(vec![
        format!(
            "Scale. The dataset gives none. We take {RESOLUTION} m per pixel, which comes close to \
             the cell counts of Table I. The tool width, {TOOL_WIDTH} m, and the difference \
             threshold, {DIFFERENCE_THRESHOLD} m, are the paper's."
        ),
        "Cells. The paper gives no rule. The grid starts at the map's bottom-left corner, a cell is \
         kept if its centre is free, two are linked if the line between their centres is free, and \
         the largest connected set is covered."
            .into(),
        "Paths. The robot is a point, and transitions are exact shortest paths around the pixels. A \
         turn is a change of heading above 1°, so a path that rounds a wall turns several times."
            .into(),
        "OARP and TMC are toured by our own solver in the manner of GLNS, over the complete \
         transition graph. TMC's heuristic is reconstructed without its paper. Its budget is the time \
         that the LP takes just before, so its results vary with the machine."
            .into(),
        "BCD is reconstructed too. It decomposes the outline simplified by a fifth of the tool width, \
         tries the 36 main edge directions, and counts a corner as one tool width. Its passes are \
         inset by the tool's reach. Its GTSP has exact costs between near ends and estimates between far ones."
            .into(),
        "TSP is our own chained Lin–Kernighan search, not LKH. Its costs are Euclidean, as in the \
         paper, so its path may pass through walls. It takes any of the many equally short \
         tours, so its number of turns says little about LKH's."
            .into(),
        "MLC-Approx and its ablations are `--planner mlc-as-published` and its variants. “Ours” is \
         `--planner mlc`. The section “Where we depart from the paper” of architecture.md lists how they \
         differ. No path is refined before the sections “Beyond the paper”."
            .into(),
        "Times run from the loaded map to the verified route, one run at a time, each with all \
         threads. The seed is the trial's number, from 0. MLC-Approx uses no seed."
            .into(),
    ])]
}

pub(super) fn usage() -> Vec<Block> {
    let ros_maps = format!(
        "`--ros-maps DIR`: adds the ROS maps to the robot set. They are not fetched. The folder \
         holds {}, each with its image.",
        ROS_MAPS.map(|(_, file, ..)| format!("`{file}`")).join(", ")
    );
    let options = [
        "`--maps DIR`, or `MLC_MAPS`: the folder of `map_1.png` to `map_10.png`. Without it the dataset \
         is fetched at its pinned commit (`--repository URL` names a mirror) and its checksums are \
         verified. With no network, or with `--generated`, the maps are generated and the report says so.",
        &ros_maps,
        "`--quick`: one trial on three maps, and two ROS maps at most, in the dev profile.",
        "`--only 1,4`, `--planners mlc-as-published,oarp`, `--trials N`: a part of the experiments.",
        "`--out DIR`: where the results go, in place of `target/reproduce`. Each table is a CSV file, \
         each figure an SVG and a PNG file, and `trials.csv` has every run of the paper's experiments.",
    ];
    vec![
        Block::List(options.map(Into::into).into()),
        Block::text(
            "Each result is cached under its map, its options and a hash of the program, so an \
             interrupted run resumes and a damaged entry is computed again. Delete `cache` in the \
             results' folder to time afresh, and keep the machine idle meanwhile. Building HiGHS takes \
             cmake, libclang and a C++ compiler; the command installs them, or says how to.",
        ),
    ]
}
