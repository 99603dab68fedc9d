//! Decodes images, once their headers show that they are within the limits.

use std::io::Cursor;
use std::path::Path;

use image::{DynamicImage, ImageDecoder, ImageError, ImageFormat, ImageReader, Limits};
use mlc_map::MAX_PIXELS;

use mlc_map::{Map, Point, Pose, Raster};

use crate::Cause;
use crate::error::invalid;
use crate::input::limits::{MAX_IMAGE_BYTES, MAX_SIDE};
use crate::input::text;
use crate::warnings::Warnings;

pub(crate) fn read(path: &Path, warnings: &mut Warnings) -> Result<DynamicImage, Cause> {
    let mut bytes = text::read_bytes(path, MAX_IMAGE_BYTES)?;
    if image::guess_format(&bytes).is_err() {
        // A text PGM that an editor saved with a byte-order mark, or as UTF-16.
        bytes = text::decode(&bytes).unwrap_or_default().trim_start().into();
    }
    let format = image::guess_format(&bytes).ok().filter(ImageFormat::reading_enabled);
    let format = format
        .ok_or_else(|| invalid!("this is not a PNG, PGM, BMP or JPEG image; convert it to PNG"))?;
    if format == ImageFormat::Jpeg {
        check_jpeg_is_whole(&bytes)?;
        warnings.push("JPEG blurs walls and the grey of unknown space; prefer PNG or PGM");
    }

    let mut reader = ImageReader::with_format(Cursor::new(&bytes), format);
    reader.limits(Limits::default());
    let decoder = reader.into_decoder().map_err(undecodable)?;
    let (width, height) = decoder.dimensions();
    check_size(width.into(), height.into())?;
    DynamicImage::from_decoder(decoder).map_err(undecodable)
}

pub(crate) fn check_size(width: u64, height: u64) -> Result<(), Cause> {
    if width.max(height) > MAX_SIDE || width * height > MAX_PIXELS as u64 {
        return Err(Cause::TooLarge(format!(
            "{width} × {height} pixels is past the limit of {MAX_PIXELS} in all and {MAX_SIDE} on a side; crop the map or scale it down"
        )));
    }
    Ok(())
}

/// The decoder would make up the missing part of a truncated JPEG.
fn check_jpeg_is_whole(bytes: &[u8]) -> Result<(), Cause> {
    let last = |marker: u8| bytes.windows(2).rposition(|pair| pair == [0xFF, marker]);
    let (scan, end) = (last(0xDA), last(0xD9));
    if end > scan { Ok(()) } else { Err(invalid!("the JPEG is cut short; save or copy it again")) }
}

fn undecodable(error: ImageError) -> Cause {
    match error {
        ImageError::Limits(_) | ImageError::Unsupported(_) => {
            invalid!("the image cannot be decoded ({error}); save it as a PNG within the limits")
        }
        _ => invalid!("the image is damaged or cut short ({error}); save or copy it again"),
    }
}

/// The map of an image whose free pixels are `free`.
pub(crate) fn map_of(free: &Raster, resolution: f64, origin: Pose) -> Result<Map, Cause> {
    let mut map = Map::from_raster(free, resolution, origin)?;
    map.image_size = Some(Point::new(free.width() as f64, free.height() as f64) * resolution);
    Ok(map)
}
