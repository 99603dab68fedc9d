//! The names and roles in a shapefile's dBASE table.

use crate::Cause;
use crate::formats::code_page::CodePage;
use crate::input::bytes::{Bytes, damaged};
use crate::shapes::attributes;

/// The size of the file's header, and of each column's.
const ENTRY_BYTES: usize = 32;
/// Where the header names its code page.
const LANGUAGE_DRIVER: usize = 29;
const END_OF_COLUMNS: u8 = 0x0D;

pub(super) struct Table<'a> {
    /// Each column's key, if it is one that we read, its type and its width.
    columns: Vec<(Option<&'static str>, u8, usize)>,
    rows: &'a [u8],
    row_bytes: usize,
    code_page: CodePage,
}

impl<'a> Table<'a> {
    /// `cpg` is the content of the `.cpg`.
    pub(super) fn new(file: &'a [u8], cpg: Option<&str>) -> Result<Self, Cause> {
        let mut header = Bytes::little_endian(file);
        header.take(8)?;
        let (header_bytes, row_bytes) = (header.u16()?, header.u16()?);
        let entries = file.get(ENTRY_BYTES..header_bytes).ok_or_else(damaged)?;
        let entries = entries.as_chunks::<ENTRY_BYTES>().0.iter();
        let columns = entries.take_while(|entry| entry[0] != END_OF_COLUMNS).map(|entry| {
            let name = entry[..11].split(|&byte| byte == 0).next().unwrap_or_default();
            (attributes::known_key(&String::from_utf8_lossy(name)), entry[11], entry[16].into())
        });
        let code_page = CodePage::new(cpg, file[LANGUAGE_DRIVER]);
        Ok(Self { columns: columns.collect(), rows: &file[header_bytes..], row_bytes, code_page })
    }

    /// The attributes in a row, unless it is deleted.
    pub(super) fn row(&self, index: usize) -> Result<Option<Vec<(&'static str, String)>>, Cause> {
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
                _ => (key, self.code_page.decode(bytes).replace('\0', "")),
            }));
        }
        Ok(Some(values))
    }
}
