//! Binary STL: a mesh with a wall, as a closed body to print.

use super::{Output, header_and_numbers};
use crate::error::{Error, Result};
use crate::geometry::{Mesh, Vec3, bounding_box};
use crate::words::notation::number;
use crate::words::piece::brief;
use std::fmt::Write;

/// Farther from the origin than this many of its sizes, single precision would merge a body's points.
const TOO_FAR: f64 = 10.0;
/// The sizes that single precision holds, with room for the finest details and the distance from the origin.
const SIZES: std::ops::Range<f64> = 1e-30..1e30;

/// The last two arguments are the corners of the box round the surface, and the length of its unit.
pub fn write(mesh: &Mesh, wall: f64, [low, high]: [Vec3; 2], millimetres: Option<f64>) -> Result<Output> {
    let (middle, diagonal) = ((low + high) / 2.0, high - low);
    if !SIZES.contains(&diagonal.norm()) {
        return Err(Error::new("STL's single precision cannot hold a surface of this size"));
    }
    let (header, numbers_are) = header_and_numbers(millimetres);
    let size = [diagonal.x, diagonal.y, diagonal.z].map(brief).join(" × ");
    let mut remark = format!("STL has no unit. Its numbers are {numbers_are}: {size}, with a wall of {}.", brief(wall));
    let mut body = mesh.thickened(wall);
    let [least, most] = bounding_box(body.as_flattened());
    let _ =
        write!(remark, " The whole body is {}.", <[f64; 3]>::from(most - least).map(|side| number(&side)).join(" × "));
    if let Some(scale) = millimetres.filter(|&length| length != 1.0) {
        let _ = write!(remark, " A slicer takes them for millimetres, so scale by {} for true size.", scale as f32);
    }
    if middle.norm() > TOO_FAR * diagonal.norm() {
        body.as_flattened_mut().iter_mut().for_each(|corner| *corner -= middle);
        remark += " It was moved to the origin, to keep its precision.";
    }

    let mut bytes = format!("{header:80.80}").into_bytes();
    bytes.extend((body.len() as u32).to_le_bytes());
    for [a, b, c] in body {
        let normal = (b - a).cross(&(c - a)).try_normalize(0.0).unwrap_or_default();
        bytes.extend([normal, a, b, c].iter().flatten().flat_map(|&x| (x as f32).to_le_bytes()));
        bytes.extend([0, 0]);
    }
    Ok((bytes, Some(remark)))
}
