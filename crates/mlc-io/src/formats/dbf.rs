//! The names and roles in a shapefile's dBASE table.

use encoding_rs::{Encoding, WINDOWS_1252};

use crate::Cause;
use crate::input::bytes::{Bytes, damaged};
use crate::shapes::attributes;

/// The size of the file's header, and of each column's.
const ENTRY_BYTES: usize = 32;
const END_OF_COLUMNS: u8 = 0x0D;

pub(crate) struct Table<'a> {
    /// Each column's key, if it is one that we read, its type and its width.
    columns: Vec<(Option<&'static str>, u8, usize)>,
    rows: &'a [u8],
    row_bytes: usize,
    encoding: Option<&'static Encoding>,
}

impl<'a> Table<'a> {
    /// `code_page` is the content of the `.cpg`.
    pub(crate) fn new(file: &'a [u8], code_page: Option<&[u8]>) -> Result<Self, Cause> {
        let mut header = Bytes::little_endian(file);
        header.take(8)?;
        let (header_bytes, row_bytes) = (header.u16()?, header.u16()?);
        let entries = file.get(ENTRY_BYTES..header_bytes).ok_or_else(damaged)?;
        let entries = entries.as_chunks::<ENTRY_BYTES>().0.iter();
        let columns = entries.take_while(|entry| entry[0] != END_OF_COLUMNS).map(|entry| {
            let name = entry[..11].split(|&byte| byte == 0).next().unwrap_or_default();
            (attributes::known_key(&String::from_utf8_lossy(name)), entry[11], entry[16].into())
        });
        let encoding = code_page.and_then(|label| {
            // It may be "UTF-8", "1252" or "ANSI 1252".
            let label = String::from_utf8_lossy(label);
            let last = label.split_whitespace().last()?;
            let spellings = [last.to_owned(), format!("windows-{last}"), format!("iso{last}")];
            spellings.iter().find_map(|label| Encoding::for_label(label.as_bytes()))
        });
        Ok(Self { columns: columns.collect(), rows: &file[header_bytes..], row_bytes, encoding })
    }

    /// The attributes in a row, unless it is deleted.
    pub(crate) fn row(&self, index: usize) -> Result<Option<Vec<(&'static str, String)>>, Cause> {
        let mut row = Bytes::little_endian(self.rows);
        row.take(index.saturating_mul(self.row_bytes))?;
        if row.take(1)? == b"*" {
            return Ok(None);
        }
        let mut values = Vec::new();
        for &(key, kind, width) in &self.columns {
            let bytes = row.take(width)?;
            values.extend(key.map(|key| match (kind, bytes) {
                (b'L', b"T" | b"t" | b"Y" | b"y") => (key, "true".into()),
                (b'L', b"F" | b"f" | b"N" | b"n") => (key, "false".into()),
                _ => (key, self.text(bytes).replace('\0', "")),
            }));
        }
        Ok(Some(values))
    }

    fn text(&self, bytes: &[u8]) -> String {
        match (self.encoding, str::from_utf8(bytes)) {
            (None, Ok(text)) => text.to_owned(),
            (encoding, _) => encoding.unwrap_or(WINDOWS_1252).decode(bytes).0.into_owned(),
        }
    }
}
