//! Surfaces in the JSON format of the Python library geomdl (NURBS-Python).

use super::contents::{Contents, Reader, SplineRecord};
use super::numbers::{Precisions, real};
use crate::error::{Error, Result};
use crate::geometry::{Spline, Vec3};
use crate::io::json::Json;
use crate::words::excerpt;

/// The surfaces, still unread.
pub struct GeomdlReader<'a>(Vec<Json<'a>>);

impl<'a> GeomdlReader<'a> {
    pub fn open(text: &'a str) -> Result<(Self, Contents)> {
        let surfaces = Json::parse(text)?.object()?.required("shape", |shape| {
            let shape = shape.object()?;
            shape.required("type", |kind| match kind.text() {
                "\"surface\"" => Ok(()),
                other => {
                    Err(Error::new(format_args!("only surfaces are read, not {}", excerpt(other.trim_matches('"')))))
                }
            })?;
            shape.required("data", |data| if data.text().starts_with('{') { Ok(vec![data]) } else { data.list() })
        })?;
        let trims = |surface: &Json<'a>| {
            surface.object()?.required("trims", |trims| trims.object()?.required("data", Json::list))
        };
        let trimmed = surfaces.iter().filter(|surface| surface.text().contains("\"trims\""));
        let trims: usize = trimmed.map(|surface| trims(surface).map_or(1, |list| list.len())).sum();

        let mut contents = Contents::of_whole_surfaces(surfaces.len());
        contents.leave_out(trims, "trimming loop", "; surfaces are taken whole");
        Ok((Self(surfaces), contents))
    }
}

impl Reader for GeomdlReader<'_> {
    fn net(&self, k: usize) -> Result<SplineRecord> {
        let surface = self.0[k].object()?;
        let degrees = [surface.required("degree_u", Json::whole)?, surface.required("degree_v", Json::whole)?];
        let counts = [surface.required("size_u", Json::whole)?, surface.required("size_v", Json::whole)?];
        Spline::check_size(degrees, counts)?;
        let knots = [
            surface.required("knotvector_u", |list| numbers(list, real))?,
            surface.required("knotvector_v", |list| numbers(list, real))?,
        ];

        let (net, mut precisions) = (surface.required("control_points", Json::object)?, Precisions::default());
        let mut point = |point| match *numbers(point, |text| precisions.coordinate(text))? {
            [x, y] => Ok(Vec3::new(x, y, 0.0)),
            [x, y, z] => Ok(Vec3::new(x, y, z)),
            ref other => Err(Error::new(format_args!("a point has 2 or 3 coordinates, not {}", other.len()))),
        };
        let points = net.required("points", |points| {
            let points = points.list()?;
            let length = |point: &Json| point.text().matches(',').count();
            if points.iter().any(|point| length(point) != length(&points[0])) {
                return Err(Error::new("they do not all have the same number of coordinates"));
            }
            points.into_iter().map(&mut point).collect()
        })?;
        let weights =
            net.optional("weights", |list| numbers(list, |text| precisions.weight(text)))?.unwrap_or_default();
        SplineRecord::new(Spline { degrees, counts, points, weights, knots }, precisions.rounding())
    }
}

fn numbers(list: Json, mut read: impl FnMut(&str) -> Result<f64>) -> Result<Vec<f64>> {
    list.list()?.into_iter().map(|item| read(item.text())).collect()
}
