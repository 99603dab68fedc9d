use crate::Desk;

#[test]
fn one_command_writes_every_format_and_a_summary() {
    let desk = Desk::new();
    let run = desk.run(
        "plan @office.yaml --tool-width 0.5 --paper -o p.json -o p.csv -o p.svg -o P.PNG --stages",
    );
    assert_eq!(run.status, 0, "{}", run.stderr);
    for figure in [
        "length",
        "turns",
        "drive time",
        "coverage",
        "cells",
        "ranks",
        "lower bound",
        "proved bound",
    ] {
        assert!(run.stdout.contains(figure), "{figure}");
    }
    assert!(desk.read("p.json").contains("mlc-plan") && desk.read("p.svg").contains("<svg"));
    assert!(desk.read("p.csv").lines().count() > 50);
    assert!(std::fs::read(desk.path("P.PNG")).unwrap().starts_with(b"\x89PNG"));
}

#[test]
fn a_room_of_two_rows_gets_the_contract_s_example_figures() {
    let desk = Desk::new();
    desk.write("room.map", "type octile\nheight 2\nwidth 10\nmap\n..........\n..........\n");
    for protocol in ["--paper", "--paper --eager"] {
        let plan =
            desk.plan(&format!("plan room.map --resolution 0.8 --tool-width 0.8 {protocol}"));
        let figure = |name: &str| plan["report"][name].as_f64().unwrap();
        assert!(
            (figure("length") - 16.0).abs() < 0.01 && (figure("drive_time") - 26.28).abs() < 0.02
        );
        assert_eq!([figure("turns"), figure("cells"), figure("ranks")], [4.0, 20.0, 2.0]);
        assert!(figure("coverage") > 0.999);
    }
}

#[test]
fn the_lp_finds_as_few_ranks_as_the_cut_or_says_how_to_get_it() {
    let (desk, line) = (Desk::new(), "plan @office.yaml --tool-width 0.8 --paper");
    let lp = format!("{line} --rank-solver lp");
    if cfg!(feature = "lp") {
        assert_eq!(desk.plan(&lp)["report"]["ranks"], desk.plan(line)["report"]["ranks"]);
    } else {
        assert!(desk.run(&lp).stderr.contains("--features lp"));
    }
}
