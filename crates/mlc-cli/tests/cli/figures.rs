use crate::Desk;

#[test]
fn the_summary_the_picture_and_the_viewer_show_the_same_figures() {
    let desk = Desk::new();
    // One pass, which stops 0.2 m short of the end of a strip of 12 km.
    desk.write("strip.wkt", "POLYGON((0 0, 12000 0, 12000 1, 0 1, 0 0))");
    desk.write("p.csv", "x,y\n0.5,0.5\n11999.3,0.5\n");
    let run = desk.run("check strip.wkt p.csv --tool-width 1 --robot-radius 0 -o p.svg -o p.html");
    for figure in ["11998.8 m", "11999 s (3:19:59)", "99.99%", "1.000"] {
        assert!(run.stdout.contains(&format!("  {figure}")), "{figure}\n{}", run.stdout);
        for file in ["p.svg", "p.html"] {
            assert!(desk.read(file).contains(&format!(">{figure}<")), "{figure} in {file}");
        }
    }
}
