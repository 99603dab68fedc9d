//! Takes numbers from the front of a binary file, and never reads past its end.

use mlc_map::Point;

use crate::Cause;
use crate::error::invalid;

pub(crate) struct Bytes<'a> {
    pub(crate) rest: &'a [u8],
    pub(crate) is_big_endian: bool,
}

impl<'a> Bytes<'a> {
    pub(crate) fn little_endian(rest: &'a [u8]) -> Self {
        Self { rest, is_big_endian: false }
    }

    pub(crate) fn take(&mut self, count: usize) -> Result<&'a [u8], Cause> {
        self.rest.split_off(..count).ok_or_else(damaged)
    }

    fn array<const N: usize>(&mut self) -> Result<[u8; N], Cause> {
        let mut array: [u8; N] = self.take(N)?.try_into().map_err(|_| damaged())?;
        if self.is_big_endian {
            array.reverse();
        }
        Ok(array)
    }

    pub(crate) fn u16(&mut self) -> Result<usize, Cause> {
        Ok(u16::from_le_bytes(self.array()?).into())
    }

    pub(crate) fn u32(&mut self) -> Result<usize, Cause> {
        Ok(u32::from_le_bytes(self.array()?) as usize)
    }

    pub(crate) fn point(&mut self) -> Result<Point, Cause> {
        Ok(Point::new(f64::from_le_bytes(self.array()?), f64::from_le_bytes(self.array()?)))
    }
}

pub(crate) fn damaged() -> Cause {
    invalid!("the file is cut short or damaged; copy or export it again")
}
