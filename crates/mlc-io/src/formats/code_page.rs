//! The code page in which a shapefile's table holds its text.

use encoding_rs::{Encoding, WINDOWS_1252};
use oem_cp::code_table::DECODING_TABLE_CP_MAP;
use oem_cp::code_table_type::TableType;

/// Each code page, and the language drivers that stand for it in byte 29 of a `.dbf`.
const DRIVERS: [(u16, &[u8]); 24] = [
    (437, &[1, 11, 13, 15, 17, 21, 24, 25, 27]),
    (737, &[106, 134]),
    (850, &[2, 10, 14, 16, 18, 20, 22, 26, 29, 37, 55]),
    (852, &[31, 34, 35, 64, 100, 135]),
    (857, &[107, 136]),
    (860, &[36]),
    (861, &[103]),
    (863, &[28, 108]),
    (865, &[8, 23, 102]),
    (866, &[38, 101]),
    (874, &[80, 124]),
    (932, &[19, 123]),
    (936, &[77, 122]),
    (949, &[78, 121]),
    (950, &[79, 120]),
    (1250, &[200]),
    (1251, &[201]),
    (1253, &[203]),
    (1254, &[202]),
    (1255, &[125]),
    (1256, &[126]),
    (1257, &[204]),
    (10000, &[4]),
    (10007, &[150]),
];

#[derive(Clone, Copy)]
enum Page {
    Windows(&'static Encoding),
    Dos(&'static TableType),
}

pub(super) struct CodePage {
    page: Page,
    /// Programs write UTF-8 under any driver, so only a `.cpg` is believed against text that is valid UTF-8.
    is_from_cpg: bool,
}

impl CodePage {
    pub(super) fn new(cpg: Option<&str>, driver: u8) -> Self {
        let stated = cpg.and_then(named);
        let of_driver = DRIVERS.iter().find(|(_, drivers)| drivers.contains(&driver));
        let page = stated.or(of_driver.and_then(|&(number, _)| numbered(number)));
        Self { page: page.unwrap_or(Page::Windows(WINDOWS_1252)), is_from_cpg: stated.is_some() }
    }

    pub(super) fn decode(&self, bytes: &[u8]) -> String {
        match (str::from_utf8(bytes), self.page) {
            (Ok(text), _) if !self.is_from_cpg => text.to_owned(),
            (_, Page::Windows(encoding)) => encoding.decode(bytes).0.into_owned(),
            (_, Page::Dos(table)) => table.decode_string_lossy(bytes),
        }
    }
}

/// A `.cpg` says such things as "UTF-8", "1252", "ANSI 1252", "CP852" or "88592".
fn named(label: &str) -> Option<Page> {
    let word = label.split_whitespace().last()?;
    let spellings = [word.to_owned(), format!("iso{word}"), format!("iso-{word}")];
    let by_name = spellings.iter().find_map(|label| Encoding::for_label(label.as_bytes()));
    let number = word.trim_start_matches(|c: char| !c.is_ascii_digit());
    by_name.map(Page::Windows).or_else(|| numbered(number.parse().ok()?))
}

fn numbered(number: u16) -> Option<Page> {
    let of_dos = DECODING_TABLE_CP_MAP.get(&number).map(Page::Dos);
    codepage::to_encoding(number).map(Page::Windows).or(of_dos)
}
