//! A table of text, which is also written as CSV.

pub(crate) struct Table {
    /// The stem of its file.
    pub(crate) name: &'static str,
    pub(crate) caption: String,
    pub(crate) heads: Vec<String>,
    pub(crate) rows: Vec<Vec<String>>,
    /// The row and the column of each cell in bold.
    pub(crate) bold: Vec<(usize, usize)>,
}

impl Table {
    pub(crate) fn new(
        name: &'static str,
        caption: &str,
        heads: impl IntoIterator<Item: Into<String>>,
    ) -> Self {
        let heads = heads.into_iter().map(Into::into).collect();
        Self { name, caption: caption.into(), heads, rows: Vec::new(), bold: Vec::new() }
    }

    pub(crate) fn add(&mut self, row: impl IntoIterator<Item: Into<String>>) {
        self.rows.push(row.into_iter().map(Into::into).collect());
    }

    /// Adds a row of numbers, with so many decimals, after its name.
    pub(crate) fn add_numbers(&mut self, name: &str, numbers: &[f64], decimals: usize) {
        let numbers = numbers.iter().map(|number| format!("{number:.decimals$}"));
        self.add([name.to_owned()].into_iter().chain(numbers));
    }

    pub(crate) fn is_numeric(&self, column: usize) -> bool {
        self.rows.iter().all(|row| row[column].parse::<f64>().is_ok())
    }

    pub(crate) fn to_csv(&self) -> String {
        let field = |text: &String| match text.contains([',', '"', '\n']) {
            true => format!("\"{}\"", text.replace('"', "\"\"")),
            false => text.clone(),
        };
        let line = |row: &Vec<String>| row.iter().map(field).collect::<Vec<_>>().join(",") + "\n";
        [&self.heads].into_iter().chain(&self.rows).map(line).collect()
    }
}
