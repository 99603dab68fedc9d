//! The one place where files are opened and their bytes become text and numbers.

use std::fs::{self, File};
use std::io::Read;
use std::path::Path;

use mlc_map::Point;
use mlc_path::figures::rounded;

use crate::Cause;
use crate::error::invalid;

/// Opening a pipe would wait for a writer, so look before opening.
pub(crate) fn check_is_file(path: &Path) -> Result<fs::Metadata, Cause> {
    let metadata = fs::metadata(path).map_err(Cause::Io)?;
    if !metadata.is_file() {
        let kind = if metadata.is_dir() { "a folder" } else { "a pipe or a device" };
        return Err(invalid!("this is {kind}; give the path of an ordinary file"));
    }
    Ok(metadata)
}

pub(crate) fn read_bytes(path: &Path, limit: u64) -> Result<Vec<u8>, Cause> {
    let metadata = check_is_file(path)?;
    if metadata.len() > limit {
        return Err(Cause::TooLarge(format!(
            "the file is larger than the limit of {} MiB for its kind; split or simplify it",
            limit >> 20
        )));
    }
    let mut bytes = Vec::with_capacity(metadata.len() as usize);
    File::open(path)
        .and_then(|file| file.take(limit).read_to_end(&mut bytes))
        .map_err(Cause::Io)?;
    if bytes.is_empty() {
        return Err(invalid!("the file is empty; save or copy it again"));
    }
    Ok(bytes)
}

pub(crate) fn read_text(path: &Path, limit: u64) -> Result<String, Cause> {
    decode(&read_bytes(path, limit)?)
}

/// Text with `\n` line ends and no byte-order mark. Bytes of a legacy code page become U+FFFD,
/// which does no harm in names and comments, and is refused wherever it matters.
pub(crate) fn decode(bytes: &[u8]) -> Result<String, Cause> {
    let utf16 = |unit: fn([u8; 2]) -> u16| {
        let units = bytes.as_chunks::<2>().0.iter().map(|&pair| unit(pair));
        char::decode_utf16(units).map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
    };
    let text: String = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
            return Err(invalid!("the file is in UTF-32; save it as UTF-8"));
        }
        [0xFF, 0xFE, ..] | [1..=127, 0, ..] => utf16(u16::from_le_bytes),
        [0xFE, 0xFF, ..] | [0, 1..=127, ..] => utf16(u16::from_be_bytes),
        _ => String::from_utf8_lossy(bytes).into_owned(),
    };
    let text = text.trim_start_matches('\u{feff}').trim_end_matches(['\0', '\x1a']);
    if text.contains('\0') {
        return Err(invalid!("the file is not text; check that its extension fits its content"));
    }
    Ok(text.replace("\r\n", "\n").replace('\r', "\n"))
}

/// What to do about a syntax error in `text`, whose cause may be invisible.
pub(crate) fn syntax_remedy(text: &str) -> &'static str {
    if text.contains(char::REPLACEMENT_CHARACTER) {
        "the file is not in UTF-8, so save it as UTF-8"
    } else if text.contains('\u{a0}') {
        "the file has no-break spaces, so replace them with ordinary ones"
    } else {
        "correct it there"
    }
}

/// A finite number, which may have spaces around it and a typographic minus.
pub(crate) fn number(text: &str) -> Option<f64> {
    let text = text.trim();
    let value = text.parse().or_else(|_| text.replace('\u{2212}', "-").parse::<f64>());
    value.ok().filter(|value| value.is_finite())
}

pub(crate) fn boolean(text: &str) -> Option<bool> {
    match text.trim().to_lowercase().as_str() {
        "true" | "t" | "yes" | "y" | "on" => Some(true),
        "false" | "f" | "no" | "n" | "off" => Some(false),
        other => number(other).map(|value| value != 0.0),
    }
}

/// A name without its case, spaces and punctuation, so that `Free-Thresh` is `free_thresh`.
pub(crate) fn folded(name: &str) -> impl Iterator<Item = char> + '_ {
    name.chars().filter(|c| c.is_alphanumeric()).map(|c| c.to_ascii_lowercase())
}

/// The user's text, quoted, cut short and safe to print.
pub(crate) fn quoted(text: &str) -> String {
    let start: String = text.chars().take(60).collect();
    format!("{start:?}{}", if start.len() < text.len() { "…" } else { "" })
}

/// A point in a file's own coordinates, to about a decimetre whether they are degrees or metres.
pub(crate) fn place(Point { x, y }: Point) -> String {
    let digits = if x.abs() <= 180.0 && y.abs() <= 180.0 { 6 } else { 1 };
    format!("{},{}", rounded(x, digits), rounded(y, digits))
}
