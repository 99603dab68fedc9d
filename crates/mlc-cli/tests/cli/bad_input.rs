use crate::{Desk, fixture};

#[test]
fn bad_input_gets_its_status_a_cause_and_no_output() {
    let desk = Desk::new();
    desk.write("cut.png", &std::fs::read(fixture("office.png")).unwrap()[..200]);
    desk.write("full.map", "type octile\nheight 1\nwidth 2\nmap\n@@\n");
    desk.write("tiny.map", "type octile\nheight 1\nwidth 2\nmap\n..\n");
    desk.write("old.json", "kept");
    for (arguments, status, cause) in [
        ("absent.yaml --tool-width 1", 2, "absent.yaml"),
        ("cut.png --resolution 0.05 --tool-width 1", 2, "cut.png"),
        ("@office.png --tool-width 1", 2, "--resolution"),
        ("@office.yaml --tool-width 0", 2, "tool width"),
        ("@office.yaml --tool-width -1", 2, "tool width"),
        ("@office.yaml --tool-width NaN", 2, "tool width"),
        ("@office.yaml --tool-width 0.0001", 2, "tool width"),
        ("@office.yaml --tool-width 0.001", 2, "limit"),
        ("@office.yaml --tool-width 1 -o plan.docx", 2, "plan.docx"),
        ("@office.yaml --tool-width 1 -o nowhere/plan.svg", 2, "folder"),
        ("@office.yaml --tool-width 1 --paper -o mission.plan", 2, "mission.plan"),
        ("@office.yaml", 2, "--tool-width"),
        ("@office.yaml --tool-width 1 --start -50,3", 2, "nearest valid point"),
        ("@office.yaml --tool-width 1 --overlap 1", 2, "overlap"),
        ("@office.yaml --tool-width 1 --robots 0", 2, "robots"),
        ("@office.yaml --robot old.json", 2, "old.json"),
        ("@office.yaml --tool-width 1 --effort 0 --max-route 5", 3, "the least that works"),
        ("full.map --resolution 1 --tool-width 1", 3, "no free space"),
        ("tiny.map --resolution 1 --tool-width 9 --paper", 3, "no cell"),
        ("tiny.map --resolution 1 --tool-width 9", 3, "fits nowhere"),
    ] {
        let run = desk.run(&format!("plan {arguments} -o old.json -o new.csv"));
        assert_eq!(run.status, status, "{arguments}: {}", run.stderr);
        assert!(run.stderr.contains(cause), "{arguments}: {}", run.stderr);
        assert!(desk.read("old.json") == "kept" && !desk.path("new.csv").exists(), "{arguments}");
    }
}

#[test]
fn an_output_never_replaces_the_map() {
    let desk = Desk::new();
    for name in ["office.yaml", "office.png"] {
        std::fs::copy(fixture(name), desk.path(name)).unwrap();
    }
    for name in ["office.yaml", "office.png"] {
        assert_eq!(desk.run(&format!("plan office.yaml --tool-width 1 -o ./{name}")).status, 2);
        assert_eq!(std::fs::read(desk.path(name)).unwrap(), std::fs::read(fixture(name)).unwrap());
    }
}
