//! The grids of the MovingAI benchmarks.

use mlc_map::Raster;

use crate::Cause;
use crate::error::invalid;
use crate::input::text;
use crate::raster::bitmap;

const FREE: &[u8] = b".GSgs";

pub(crate) fn parse(source: &str) -> Result<Raster, Cause> {
    let mut lines = source.lines().map(str::trim).zip(1..).filter(|(line, _)| !line.is_empty());
    let (width, height) = header(&mut lines)?;
    let mut rows = Vec::new();
    for y in (0..height).rev() {
        let (row, number) = lines.next().ok_or_else(|| {
            invalid!(
                "the header gives {height} rows, but {} follow; the file is cut short",
                height - 1 - y
            )
        })?;
        if let Some(odd) = row.chars().find(|tile| !tile.is_ascii_graphic()) {
            return Err(invalid!(
                "line {number} has the tile {odd:?}; write `.` for free and `@` for blocked"
            ));
        }
        if row.len() != width {
            return Err(invalid!(
                "line {number} has {} tiles, but the header gives a width of {width}; correct one of them",
                row.len()
            ));
        }
        rows.push(row.as_bytes());
    }
    match lines.next() {
        Some((_, number)) => Err(invalid!(
            "line {number} is past the {height} rows that the header gives; correct the height"
        )),
        None => Ok(Raster::from_fn(width, height, |x, y| FREE.contains(&rows[height - 1 - y][x]))),
    }
}

fn header<'a>(lines: &mut impl Iterator<Item = (&'a str, usize)>) -> Result<(usize, usize), Cause> {
    let (mut width, mut height) = (None, None);
    for (line, number) in lines {
        let (key, value) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
        let size = || {
            let size = text::number(value.trim().trim_matches(['"', '\'']));
            size.filter(|size| *size >= 1.0 && size.fract() == 0.0)
                .map(|size| size as u64)
                .ok_or_else(|| {
                    invalid!(
                        "line {number} gives the size {}; it must be a whole number from 1",
                        text::quoted(value)
                    )
                })
        };
        match (text::folded(key).collect::<String>().as_str(), width, height) {
            ("type", ..) => {}
            ("width", ..) => width = Some(size()?),
            ("height", ..) => height = Some(size()?),
            ("map", Some(width), Some(height)) => {
                bitmap::check_size(width, height)?;
                return Ok((width as usize, height as usize));
            }
            _ if line.starts_with('#') => {}
            _ => break,
        }
    }
    Err(invalid!(
        "a MovingAI map must begin with the lines `type octile`, `height N`, `width N` and `map`"
    ))
}
