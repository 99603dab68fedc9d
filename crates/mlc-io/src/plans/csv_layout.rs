//! Finds the delimiter, the header and the columns of a table.

use crate::Cause;
use crate::error::invalid;
use crate::input::text;

/// Titles and comments that may stand above the header.
const MOST_LINES_ABOVE: usize = 1000;
/// Cells past these in a row are not read.
const MOST_CELLS: usize = 1000;
/// In order of preference: a comma may be a decimal mark, and a space mere padding.
const DELIMITERS: [char; 5] = ['\t', ';', '|', ',', ' '];
/// These look like comments, but stand where a point should be.
const SPREADSHEET_ERRORS: [&str; 7] =
    ["#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!"];

#[derive(Default)]
pub(crate) struct Columns {
    pub(crate) lines_above: usize,
    pub(crate) delimiter: char,
    pub(crate) columns: usize,
    pub(crate) x: usize,
    pub(crate) y: usize,
    pub(crate) sweep: Option<usize>,
    pub(crate) halt: Option<usize>,
    pub(crate) reverse: Option<usize>,
    pub(crate) route: Option<usize>,
    pub(crate) robot: Option<usize>,
    /// The columns `arrive` and `leave`.
    pub(crate) times: Option<(usize, usize)>,
    pub(crate) waits: Option<usize>,
}

impl Columns {
    /// If it `takes_degrees`, the columns `longitude` and `latitude` stand in for x and y.
    pub(crate) fn find(csv: &str, takes_degrees: bool) -> Result<Self, Cause> {
        let mut first_row = None;
        for (index, line) in csv.lines().enumerate().take(MOST_LINES_ABOVE) {
            // NumPy writes its header as a comment.
            let names = line.trim_start_matches(['#', '%']);
            let has_names =
                |delimiter| Self::from_header(names, delimiter, index + 1, takes_degrees);
            let header = DELIMITERS.into_iter().find_map(has_names);
            let below = || csv.lines().skip(index + 1).find(|line| has_data(line));
            if let Some(header) = header.filter(|header| below().is_none_or(|row| header.fits(row)))
            {
                return Ok(header);
            }
            if has_data(line) && !line.to_lowercase().starts_with("sep=") {
                first_row.get_or_insert((index, line));
                if split(line).1.iter().all(|cell| number(cell).is_some()) {
                    break;
                }
            }
        }
        let (index, line) =
            first_row.ok_or_else(|| invalid!("there are no points; export the path again"))?;
        let (delimiter, cells) = split(line);
        if cells.iter().all(|cell| number(cell).is_none()) {
            return Err(invalid!(
                "no columns are named x and y in {}; name them so, with values in metres in the map's frame",
                text::quoted(line)
            ));
        }
        Self::without_header(csv, delimiter, cells.len(), index)
    }

    fn from_header(
        line: &str,
        delimiter: char,
        lines_above: usize,
        takes_degrees: bool,
    ) -> Option<Self> {
        let names: Vec<String> =
            cells(line, delimiter).iter().map(|name| text::folded(name).collect()).collect();
        let column = |any: &[&str]| names.iter().position(|name| any.contains(&name.as_str()));
        let axis = |letter: &str, bearing: &str| {
            names.iter().position(|name| {
                let units = ["metres", "meters", "m"];
                let name = units.iter().find_map(|unit| name.strip_suffix(unit)).unwrap_or(name);
                let prefix = name.strip_suffix(letter);
                name == bearing
                    || prefix.is_some_and(|p| {
                        matches!(p, "" | "p" | "pos" | "pose") || p.ends_with("position")
                    })
            })
        };
        let in_degrees = column(&["longitude", "lon", "lng"]).zip(column(&["latitude", "lat"]));
        let (x, y) = match axis("x", "easting").zip(axis("y", "northing")) {
            None if takes_degrees => in_degrees?,
            in_metres => in_metres?,
        };
        Some(Self {
            lines_above,
            delimiter,
            columns: names.len(),
            x,
            y,
            sweep: column(&["sweep", "sweeps"]),
            halt: column(&["halt", "halts"]),
            reverse: column(&["reverse"]),
            route: column(&["route", "routeid", "pathid"]),
            robot: column(&["robot", "robotid"]),
            times: column(&["arrive"]).zip(column(&["leave"])),
            waits: column(&["waits"]),
        })
    }

    /// Whether `row` can lie below this header, which a title that speaks of x and y fails.
    fn fits(&self, row: &str) -> bool {
        let cells = cells(row, self.delimiter);
        let is_header =
            DELIMITERS.into_iter().any(|d| Self::from_header(row, d, 0, false).is_some());
        !is_header && cells.len() > self.x.max(self.y)
    }

    fn without_header(
        csv: &str,
        delimiter: char,
        columns: usize,
        lines_above: usize,
    ) -> Result<Self, Cause> {
        let rows = || csv.lines().skip(lines_above).filter(|line| has_data(line));
        let firsts =
            || rows().map(|row| cells(row, delimiter).first().and_then(|cell| number(cell)));
        let counts_up = firsts().zip(firsts().skip(1)).all(|(a, b)| a.map(|a| a + 1.0) == b);
        if columns > 2 && counts_up && rows().nth(2).is_some() {
            return Err(invalid!(
                "the first column may be x or a row number; add a header that names x and y"
            ));
        }
        if columns > 3 && delimiter == ',' && !rows().any(|row| row.contains('.')) {
            return Err(invalid!(
                "the commas may be decimal marks; add a header that names x and y"
            ));
        }
        Ok(Self { lines_above, delimiter, columns, y: 1, ..Self::default() })
    }
}

/// Whether the line is more than a comment or empty cells.
pub(crate) fn has_data(line: &str) -> bool {
    let line =
        line.trim_matches(|c: char| c.is_whitespace() || c == '"' || DELIMITERS.contains(&c));
    let is_comment = line.starts_with(['#', '%']) || line.starts_with("//");
    !line.is_empty() && !is_comment
        || SPREADSHEET_ERRORS.iter().any(|error| line.starts_with(error))
}

/// The first delimiter that divides `line`, and the cells that it makes.
fn split(line: &str) -> (char, Vec<&str>) {
    let delimiter = DELIMITERS.into_iter().find(|&d| cells(line, d).len() > 1).unwrap_or(',');
    (delimiter, cells(line, delimiter))
}

/// The cells of a line, without their quotes and padding, and without empty ones at its end.
pub(crate) fn cells(line: &str, delimiter: char) -> Vec<&str> {
    let mut in_quotes = false;
    let mut cells: Vec<&str> = line
        .split(|c| {
            in_quotes ^= c == '"';
            c == delimiter && !in_quotes
        })
        .map(|cell| cell.trim().trim_matches(['"', '\'']).trim())
        .filter(|cell| delimiter != ' ' || !cell.is_empty())
        .take(MOST_CELLS)
        .collect();
    while cells.pop_if(|cell| cell.is_empty()).is_some() {}
    cells
}

/// A number with a decimal point or a decimal comma.
pub(crate) fn number(cell: &str) -> Option<f64> {
    text::number(cell).or_else(|| text::number(&cell.replace(',', ".")))
}
