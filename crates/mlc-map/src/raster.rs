/// A picture of set (free) and unset pixels, one bit each. Row 0 is at the bottom.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Raster {
    width: usize,
    height: usize,
    words: Vec<u64>,
}

impl Raster {
    /// A raster with no pixel set. Check untrusted sizes against [`MAX_PIXELS`](crate::MAX_PIXELS) first.
    pub fn new(width: usize, height: usize) -> Self {
        Self { width, height, words: vec![0; (width / 64 + 1) * height] }
    }

    /// A raster whose pixel `(x, y)` is set where `is_set` says so.
    pub fn from_fn(
        width: usize,
        height: usize,
        mut is_set: impl FnMut(usize, usize) -> bool,
    ) -> Self {
        let mut raster = Self::new(width, height);
        let mut row = Vec::with_capacity(width);
        for y in 0..height {
            row.clear();
            row.extend((0..width).map(|x| is_set(x, y)));
            raster.set_row(y, &row);
        }
        raster
    }

    /// A raster from a drawing, top row first, in which `.` is set. Indentation and blank lines are skipped.
    pub fn from_ascii(drawing: &str) -> Self {
        let rows: Vec<&[u8]> = drawing
            .lines()
            .rev()
            .map(|line| line.trim().as_bytes())
            .filter(|row| !row.is_empty())
            .collect();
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

    /// Replaces row `y`. Whatever falls outside the raster is ignored.
    pub fn set_row(&mut self, y: usize, pixels: &[bool]) {
        let stride = self.stride();
        let Some(words) = self.words.chunks_mut(stride).nth(y) else { return };
        words.fill(0);
        let (whole, rest) = pixels[..pixels.len().min(self.width)].as_chunks::<64>();
        for (word, chunk) in words.iter_mut().zip(whole) {
            for (index, eight) in chunk.as_chunks::<8>().0.iter().enumerate() {
                // The product gathers the low bit of each byte into the top byte.
                let byte = u64::from_le_bytes(eight.map(u8::from))
                    .wrapping_mul(0x0102_0408_1020_4080)
                    >> 56;
                *word |= byte << (8 * index);
            }
        }
        words[whole.len()] = rest.iter().rev().fold(0, |word, &set| word << 1 | u64::from(set));
    }

    /// Words in a row. At least one spare bit follows the last pixel, and is never set.
    pub(crate) fn stride(&self) -> usize {
        self.width / 64 + 1
    }

    pub(crate) fn row(&self, y: usize) -> &[u64] {
        &self.words[y * self.stride()..][..self.stride()]
    }
}
