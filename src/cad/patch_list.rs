//! A BezierView or OBJ file of several patches, as a part with one face for each.

use super::contents::{Contents, Reader, SplineRecord};
use super::numbers::Precisions;
use crate::error::Result;
use crate::geometry::{Net, Point, Spline, Vec3, bezier_knots};
use crate::io::patches::{Knots, ListedPatch, PatchList};
use crate::model::Coordinates;

pub struct PatchListReader<'a>(Vec<ListedPatch<'a>>);

impl<'a> PatchListReader<'a> {
    pub fn open(PatchList { patches, warnings }: PatchList<'a>) -> (Self, Contents) {
        let mut contents = Contents { warnings, ..Contents::of_whole_surfaces(patches.len()) };
        for (node, patch) in contents.nodes.iter_mut().zip(&patches) {
            node.name = patch.group.map(Into::into);
        }
        (Self(patches), contents)
    }
}

impl Reader for PatchListReader<'_> {
    fn net(&self, k: usize) -> Result<SplineRecord> {
        record(&self.0[k]).map_err(|error| error.at(format_args!("line {}", self.0[k].line)))
    }
}

fn record(patch: &ListedPatch) -> Result<SplineRecord> {
    let (mut precisions, mut points, mut weights) = (Precisions::default(), Vec::new(), Vec::new());
    for [x, y, z, weight] in &patch.numbers {
        points.push(Vec3::new(precisions.coordinate(x)?, precisions.coordinate(y)?, precisions.coordinate(z)?));
        weights.push(precisions.weight(weight)?);
    }
    let mut rounding = precisions.rounding();
    if let Some(Knots { degrees, knots, domain }) = &patch.knots {
        let counts = patch.layout.degrees().map(|last| last + 1);
        let spline = Spline { degrees: *degrees, counts, points, weights, knots: knots.clone() };
        return SplineRecord::new(spline, rounding)?.within(*domain);
    }
    let mut net = Net::from_fn(patch.layout, |k| (points[k], weights[k]));
    if patch.coordinates == Coordinates::Homogeneous {
        let control: Vec<Point> = points.iter().zip(weights).map(|(point, weight)| Point(point.push(weight))).collect();
        net = Net::from_weighted(patch.layout, &control);
        rounding = net.errors_if_homogeneous(rounding);
    }
    let span = Net::from(&net.to_span_of_points());
    let degrees = span.layout().degrees();
    let knots = degrees.map(|degree| bezier_knots(&[0.0, 1.0], degree));
    let (counts, points, weights) = (degrees.map(|degree| degree + 1), span.points().to_vec(), span.weights().to_vec());
    SplineRecord::new(Spline { degrees, counts, points, weights, knots }, rounding)
}
