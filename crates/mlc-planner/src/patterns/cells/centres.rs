use mlc_grid::Lattice;
use mlc_map::Point;

/// The lattice's cells, counted row by row, whose centres lie on the segment.
pub(crate) fn centres_on(lattice: &Lattice, a: Point, b: Point) -> impl Iterator<Item = usize> {
    let (columns, rows) = lattice.size();
    let near = 1e-6 / lattice.cell_width();
    let [a, b] = [a, b].map(|point| {
        lattice.frame().to_local(point) * (1.0 / lattice.cell_width()) - Point::new(0.5, 0.5)
    });
    let (from, to) = if (b.x - a.x).abs() > (b.y - a.y).abs() { (a.x, b.x) } else { (a.y, b.y) };
    let lines = (from.min(to) - near).ceil() as usize..(from.max(to) + near + 1.0) as usize;
    lines.filter_map(move |line| {
        let point = if from == to { a } else { a.lerp(b, (line as f64 - from) / (to - from)) };
        let (column, row) = ((point.x + 0.5) as usize, (point.y + 0.5) as usize);
        let is_on = point.distance(Point::new(column as f64, row as f64)) <= 2.0 * near;
        (is_on && column < columns && row < rows).then_some(row * columns + column)
    })
}
