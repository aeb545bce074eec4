//! A closed body as a model to print: its scale and place, and what the user should know of them.

use super::{ExportOptions, Format, Output, header_and_numbers, stl, three_mf};
use crate::error::{Error, Result};
use crate::geometry::{Mesh, Vec3, bounding_box};
use crate::words::notation::number;
use crate::words::piece::brief;
use std::fmt::Write;

/// Farther from the origin than this many of its sizes, single precision would merge a body's points.
const TOO_FAR: f64 = 10.0;
/// The sizes that single precision holds, with room for the finest details and the distance from the origin.
const SIZES: std::ops::Range<f64> = 1e-30..1e30;
/// In millimetres: two lines of a usual nozzle.
const THINNEST_PRINT: f64 = 0.8;

pub struct PrintModel {
    /// Closed, with each triangle anticlockwise as seen from outside.
    pub body: Mesh,
    pub wall: f64,
    /// The corners of the box round the surface that the wall was put on.
    pub extent: [Vec3; 2],
    /// The length of its unit.
    pub millimetres: Option<f64>,
}

impl PrintModel {
    /// With half of the wall to each side of the surface.
    pub fn thickened(surface: &Mesh, wall: f64, millimetres: Option<f64>) -> Self {
        Self { body: surface.thickened(wall), wall, extent: bounding_box(&surface.points), millimetres }
    }

    /// As STL or 3MF.
    pub fn write(self, format: Format, options: ExportOptions) -> Result<Output> {
        let size = (self.extent[1] - self.extent[0]).norm();
        match (format, options.scale) {
            (Format::Stl, None) if SIZES.contains(&size) => Ok(self.in_own_numbers()),
            (Format::Stl, None) => Err(Error::new("STL's single precision cannot hold a surface of this size")),
            (_, scale) => self.in_millimetres(format, scale.unwrap_or(1.0)),
        }
    }

    fn in_own_numbers(mut self) -> Output {
        let ([low, high], (header, numbers_are)) = (self.extent, header_and_numbers(self.millimetres));
        let (middle, diagonal, wall) = ((low + high) / 2.0, high - low, brief(self.wall));
        let size = [diagonal.x, diagonal.y, diagonal.z].map(brief).join(" × ");
        let mut remark = format!("STL has no unit. Its numbers are {numbers_are}: {size}, with a wall of {wall}.");
        let _ = write!(remark, " The whole body is {}.", self.size_in_words());
        if let Some(scale) = self.millimetres.filter(|&length| length != 1.0) {
            let _ = write!(remark, " A slicer takes them for millimetres, so scale by {} for true size.", scale as f32);
        }
        if middle.norm() > TOO_FAR * diagonal.norm() {
            self.body.points.iter_mut().for_each(|point| *point -= middle);
            remark += " It was moved to the origin, to keep its precision.";
        }
        (stl::write(&self.body, &header), Some(remark))
    }

    /// At 1 to `scale`, with the corner of its box at the origin, where a printer's bed begins.
    fn in_millimetres(mut self, format: Format, scale: f64) -> Result<Output> {
        let (factor, [low, high]) = (self.millimetres.unwrap_or(1.0) / scale, bounding_box(&self.body.points));
        if !SIZES.contains(&((high - low).norm() * factor)) {
            return Err(Error::new("a slicer's single precision cannot hold a model of this size"));
        }
        self.body.points.iter_mut().for_each(|point| *point = (*point - low) * factor);
        let ratio = if scale < 1.0 { format!("{}:1", brief(scale.recip())) } else { format!("1:{}", brief(scale)) };
        let (size, wall) = (self.size_in_words(), self.wall * factor);
        let mut remark = format!("At {ratio} the model is {size} mm, with a wall of {} mm.", brief(wall));
        if self.millimetres.is_none() {
            remark += " No unit was chosen, so the numbers were taken for millimetres.";
        }
        if wall < THINNEST_PRINT {
            let enough = brief(THINNEST_PRINT / factor);
            let _ = write!(remark, " Most printers need {THINNEST_PRINT} mm, which a wall of {enough} would give.");
        }
        let bytes = match format {
            Format::Stl => stl::write(&self.body, &format!("Written by Quadrica; unit: millimetres; scale: {ratio}")),
            _ => three_mf::write(&self.body)?,
        };
        Ok((bytes, Some(remark)))
    }

    fn size_in_words(&self) -> String {
        let [low, high] = bounding_box(&self.body.points);
        <[f64; 3]>::from(high - low).map(|side| number(&side)).join(" × ")
    }
}
