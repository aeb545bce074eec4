//! Surfaces in the JSON format of the Python library geomdl (NURBS-Python).

use super::{Contents, LeftOut, Precisions, Reader, real};
use crate::error::{Error, Result};
use crate::geometry::{Rounding, Spline, Vec3};
use crate::io::json::{Json, Object};
use std::ops::Range;

pub struct Geomdl {
    surfaces: Vec<Range<usize>>,
    indexed: usize,
    left_out: LeftOut,
}

impl Geomdl {
    /// `root` is the top level of `text`.
    pub fn new(text: &str, root: &Object) -> Result<Self> {
        let surfaces = root.required("shape", |shape| {
            let shape = shape.object()?;
            shape.required("type", |kind| match kind.text() {
                "\"surface\"" => Ok(()),
                other => Err(Error::new(format_args!(
                    "only surfaces are read, not {}",
                    crate::words::excerpt(other.trim_matches('"'))
                ))),
            })?;
            shape.required("data", |data| if data.text().starts_with('{') { Ok(vec![data]) } else { data.list() })
        })?;
        let range = |surface: Json| {
            let start = surface.text().as_ptr().addr() - text.as_ptr().addr();
            start..start + surface.text().len()
        };
        Ok(Self { surfaces: surfaces.into_iter().map(range).collect(), indexed: 0, left_out: LeftOut::default() })
    }
}

impl Reader for Geomdl {
    fn index(&mut self, text: &str) -> Result<Option<usize>> {
        let Some(range) = self.surfaces.get(self.indexed) else {
            return Ok(None);
        };
        self.indexed += 1;
        if text[range.clone()].contains("\"trims\"") {
            let trims = |surface: Json| {
                surface
                    .object()?
                    .required("trims", |trims| trims.object()?.required("data", Json::list))
                    .map(|list| list.len())
            };
            self.left_out.trims += Json::parse(&text[range.clone()]).and_then(trims).unwrap_or(1);
        }
        Ok(Some(range.end))
    }

    fn contents(&self, _: &str) -> Contents {
        Contents {
            names: (0..self.surfaces.len()).map(|k| k.to_string()).collect(),
            unit: None,
            warnings: self.left_out.warnings(),
        }
    }

    fn surface(&self, text: &str, k: usize) -> Result<(Spline, Rounding)> {
        let surface = Json::parse(&text[self.surfaces[k].clone()])?.object()?;
        let degrees = [surface.required("degree_u", Json::whole)?, surface.required("degree_v", Json::whole)?];
        let counts = [surface.required("size_u", Json::whole)?, surface.required("size_v", Json::whole)?];
        Spline::check_size(degrees, counts)?;
        let knots = [
            surface.required("knotvector_u", |list| numbers(list, real))?,
            surface.required("knotvector_v", |list| numbers(list, real))?,
        ];

        let (net, mut precisions) = (surface.required("control_points", Json::object)?, Precisions::default());
        let mut point = |point| match *numbers(point, |text| precisions.coordinate(text))? {
            [x, y, z] => Ok(Vec3::new(x, y, z)),
            ref other => Err(Error::new(format_args!("a point has 3 coordinates, not {}", other.len()))),
        };
        let points = net.required("points", |points| points.list()?.into_iter().map(&mut point).collect())?;
        let weights =
            net.optional("weights", |list| numbers(list, |text| precisions.weight(text)))?.unwrap_or_default();
        Ok((Spline { degrees, counts, points, weights, knots }, precisions.rounding()))
    }
}

fn numbers(list: Json, mut read: impl FnMut(&str) -> Result<f64>) -> Result<Vec<f64>> {
    list.list()?.into_iter().map(|item| read(item.text())).collect()
}
