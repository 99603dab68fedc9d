/// A picture of set (free) and unset pixels, one bit each. Row 0 is at the bottom.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Raster {
    width: usize,
    height: usize,
    words: Vec<u64>,
}

impl Raster {
    /// A raster whose pixel `(x, y)` is set where `is_set` says so. Check untrusted sizes against
    /// [`MAX_PIXELS`](crate::MAX_PIXELS) first.
    pub fn from_fn(
        width: usize,
        height: usize,
        mut is_set: impl FnMut(usize, usize) -> bool,
    ) -> Self {
        let mut word = |y: usize, first: usize| {
            (first..width.min(first + 64))
                .fold(0, |word, x| word | u64::from(is_set(x, y)) << (x % 64))
        };
        let places = (0..height).flat_map(|y| (0..width).step_by(64).map(move |first| (y, first)));
        Self::from_words(width, height, places.map(|(y, first)| word(y, first)))
    }

    /// A raster from its rows, bottom first, each in as few words as hold it. The lowest bit of a
    /// word is its leftmost pixel. Missing words are unset, and spare ones are ignored.
    pub fn from_words(width: usize, height: usize, words: impl IntoIterator<Item = u64>) -> Self {
        let stride = width / 64 + 1;
        let mut words = words.into_iter();
        let mut raster = Self { width, height, words: vec![0; stride * height] };
        for row in raster.words.chunks_mut(stride) {
            for (slot, word) in row[..width.div_ceil(64)].iter_mut().zip(&mut words) {
                *slot = word;
            }
            row[stride - 1] &= (1 << (width % 64)) - 1;
        }
        raster
    }

    /// A raster from a drawing, top row first, in which `.` is set. Indentation and blank lines are skipped.
    pub fn from_ascii(drawing: &str) -> Self {
        let lines = drawing.lines().rev().map(|line| line.trim().as_bytes());
        let rows: Vec<&[u8]> = lines.filter(|row| !row.is_empty()).collect();
        let width = rows.iter().map(|row| row.len()).max().unwrap_or(0);
        Self::from_fn(width, rows.len(), |x, y| rows[y].get(x) == Some(&b'.'))
    }

    /// The number of columns.
    pub fn width(&self) -> usize {
        self.width
    }

    /// The number of rows.
    pub fn height(&self) -> usize {
        self.height
    }

    /// Whether the pixel is set. Pixels outside the raster are not.
    pub fn get(&self, x: usize, y: usize) -> bool {
        x < self.width && y < self.height && self.row(y)[x / 64] >> (x % 64) & 1 == 1
    }

    /// Words in a row. At least one spare bit follows the last pixel, and is never set.
    pub(crate) fn stride(&self) -> usize {
        self.width / 64 + 1
    }

    pub(crate) fn row(&self, y: usize) -> &[u64] {
        &self.words[y * self.stride()..][..self.stride()]
    }
}
