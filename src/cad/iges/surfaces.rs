//! Surfaces (IGES 5.3, 4.12 to 4.24, 4.30, and 4.50 to 4.54).

use super::curves::{Geometry, bezier_of_cubic, stated_range};
use super::directory::{Entry, Parameters};
use crate::cad::contents::SplineRecord;
use crate::cad::face::{BasisSurface, Curve, Interval, Path, Uv, between};
use crate::cad::work::Depth;
use crate::error::{Error, Result};
use crate::geometry::{Placement, Spline, Vec3, bezier_knots};
use nalgebra::Matrix3;
use std::f64::consts::TAU;

/// A surface as a face or another surface refers to it.
pub struct Support {
    pub surface: BasisSurface,
    /// From the standard's parameters to ours, as x and y.
    pub ours_from_theirs: Placement,
    /// The number of the B-spline surface that it is.
    pub net: Option<usize>,
}

impl Support {
    /// The matrix's rows give our u and v.
    fn new(surface: BasisSurface, [[a, b], [c, d]]: [[f64; 2]; 2]) -> Self {
        let linear = Matrix3::new(a, b, 0.0, c, d, 0.0, 0.0, 0.0, 1.0);
        Self { surface, ours_from_theirs: Placement { linear, ..Placement::IDENTITY }, net: None }
    }

    /// Whether the file's normal is opposite to that of our parameters.
    pub fn is_flipped(&self) -> bool {
        self.ours_from_theirs.mirrors()
    }
}

const SAME: [[f64; 2]; 2] = [[1.0, 0.0], [0.0, 1.0]];
const SWAPPED: [[f64; 2]; 2] = [[0.0, 1.0], [1.0, 0.0]];
const DEGREE: f64 = TAU / 360.0;
/// The cosine of 8°: a vector that is this near a normal was meant to be it.
const ALONG: f64 = 0.99;

impl Geometry<'_> {
    pub fn support(&mut self, number: usize, depth: Depth) -> Result<Support> {
        let depth = depth.deeper()?;
        if let Ok(k) = self.net_entries.binary_search(&number) {
            let net = self.nets[k].as_ref().map_err(|error| error.clone().at(format_args!("entry {number}")))?;
            return Ok(Support { net: Some(k), ..Support::new(net.surface(), SAME) });
        }
        self.directory.read(number, |entry, parameters| {
            let mut support = match entry.kind {
                108 => Support::new(plane(parameters)?, SAME),
                114 => Support::new(bicubic_spline(parameters)?, SAME),
                118 => Support::new(self.ruled(entry, parameters, depth)?, SAME),
                120 => Support::new(self.revolved(parameters, depth)?, SWAPPED),
                122 => self.extruded(parameters, depth)?,
                140 => self.offset(parameters, depth)?,
                190 | 192 | 194 | 196 | 198 => self.analytic(entry, parameters)?,
                _ => return Err(entry.misplaced()),
            };
            if entry.matrix != 0 {
                support.surface = support.surface.moved(&self.matrix(entry.matrix)?)?;
            }
            Ok(support)
        })
    }

    fn bounded_curve(&mut self, number: usize, depth: Depth) -> Result<Curve> {
        let curve = self.curve(number, depth)?;
        curve.is_bounded().then_some(curve).ok_or_else(|| Error::new("its curve has no end"))
    }

    fn ruled(&mut self, entry: &Entry, parameters: &mut Parameters, depth: Depth) -> Result<BasisSurface> {
        let [first, second, crosswise] = parameters.optional_wholes()?;
        // A rail may be a point.
        let mut rail = |number| match self.directory.entry(number)?.kind {
            116 => self.vector(number).map(|point| Curve::segment(point, point)),
            _ => self.bounded_curve(number, depth),
        };
        let (first, second) = (rail(first)?, rail(second)?);
        Ok(BasisSurface::ruled([first, if crosswise == 1 { second.reversed() } else { second }], entry.form == 0))
    }

    fn revolved(&mut self, parameters: &mut Parameters, depth: Depth) -> Result<BasisSurface> {
        let [axis, profile] = parameters.optional_wholes()?;
        let Path::Line { origin, step } = self.curve(axis, depth)?.path else {
            return Err(Error::new("its axis is no line"));
        };
        let axis = step.try_normalize(0.0).ok_or_else(|| Error::new("its axis has no direction"))?;
        let mut surface = BasisSurface::revolved(origin, axis, self.curve(profile, depth)?);
        let [from, to] = parameters.optional_reals()?;
        surface.restrict(0, [from, if to > from { to } else { to + TAU }]);
        Ok(surface)
    }

    /// The standard's parameters both run from 0 to 1.
    fn extruded(&mut self, parameters: &mut Parameters, depth: Depth) -> Result<Support> {
        let profile = self.bounded_curve(parameters.whole()?, depth)?;
        let ([from, to], start) = (profile.range, profile.point(profile.range[0]));
        let mut surface = BasisSurface::extruded(profile, self.coordinates(parameters)? - start);
        surface.restrict(1, [0.0, 1.0]);
        let mut support = Support::new(surface, [[to - from, 0.0], [0.0, 1.0]]);
        support.ours_from_theirs.shift.x = from;
        Ok(support)
    }

    /// A vector tells on which side the distance counts, at the middle of the surface.
    fn offset(&mut self, parameters: &mut Parameters, depth: Depth) -> Result<Support> {
        let [x, y, z, distance] = parameters.optional_reals()?;
        let basis = self.support(parameters.whole()?, depth)?;
        let middle = |range: Interval| Some(between(range, 0.5)).filter(|middle| middle.is_finite()).unwrap_or(0.0);
        let normal = basis.surface.at(Uv::from(basis.surface.domain.map(middle))).normal();
        // A vector that is not along the normal there was taken elsewhere, and tells nothing.
        let cosine = normal.normalize().dot(&Vec3::new(x, y, z).normalize());
        let is_ours =
            if cosine.abs() > ALONG && !basis.surface.is_closed(0) { cosine > 0.0 } else { !basis.is_flipped() };
        Ok(Support { surface: basis.surface.offset(if is_ours { distance } else { -distance }), net: None, ..basis })
    }

    /// Their angles are in degrees. Only form 1 has parameters, and a direction in which they begin.
    fn analytic(&mut self, entry: &Entry, parameters: &mut Parameters) -> Result<Support> {
        let origin = self.vector(parameters.whole()?)?;
        let radius_of_sphere = if entry.kind == 196 { parameters.real()? } else { 0.0 };
        let [axis] = parameters.optional_wholes()?;
        let axis = if entry.kind == 196 && entry.form == 0 { Vec3::z() } else { self.vector(axis)? };
        let sizes = parameters.reals(match entry.kind {
            192 => 1,
            194 | 198 => 2,
            _ => 0,
        })?;
        let [towards] = parameters.optional_wholes()?;
        let towards = (entry.form == 1 && towards != 0).then(|| self.vector(towards)).transpose()?;
        let frame = Placement::frame(origin, axis, towards);
        Ok(match entry.kind {
            190 => Support::new(BasisSurface::plane(&frame), SAME),
            192 => Support::new(BasisSurface::cone(&frame, sizes[0], 0.0)?, [[DEGREE, 0.0], [0.0, 1.0]]),
            194 => Support::new(BasisSurface::cone(&frame, sizes[0], sizes[1] * DEGREE)?, [[DEGREE, 0.0], [0.0, 1.0]]),
            196 => Support::new(BasisSurface::torus(&frame, 0.0, radius_of_sphere)?, [[DEGREE, 0.0], [0.0, DEGREE]]),
            _ => Support::new(BasisSurface::torus(&frame, sizes[0], sizes[1])?, [[0.0, -DEGREE], [DEGREE, 0.0]]),
        })
    }

    /// Entity 128, moved by its own matrix.
    pub fn net(&mut self, entry: &Entry, parameters: &mut Parameters) -> Result<SplineRecord> {
        let counts = [parameters.whole()? + 1, parameters.whole()? + 1];
        let degrees = [parameters.whole()?, parameters.whole()?];
        Spline::check_size(degrees, counts)?;
        // Whether it is closed, polynomial or periodic: the numbers that follow say the same.
        parameters.wholes(5)?;
        let knots = [parameters.reals(counts[0] + degrees[0] + 1)?, parameters.reals(counts[1] + degrees[1] + 1)?];
        let total = counts[0] * counts[1];
        let weights: Vec<_> = (0..total).map(|_| self.precisions.weight(parameters.field()?)).collect::<Result<_>>()?;
        let (points, matrix) = (self.points(parameters, total)?, self.matrix(entry.matrix)?);

        // IGES runs through its first index fastest, and we through the last.
        let order = (0..total).map(|k| k % counts[1] * counts[0] + k / counts[1]);
        let points = order.clone().map(|k| matrix.point(&points[k])).collect();
        let mut rounding = self.precisions.rounding();
        rounding.coordinates *= matrix.scale();
        let mut net = SplineRecord::new(
            Spline { degrees, counts, points, weights: order.map(|k| weights[k]).collect(), knots },
            rounding,
        )?;
        for range in &mut net.domain {
            *range = stated_range(parameters.optional_reals()?, *range);
        }
        Ok(net)
    }
}

/// `Ax + By + Cz = D`
fn plane(parameters: &mut Parameters) -> Result<BasisSurface> {
    let [a, b, c, d] = parameters.optional_reals()?;
    let normal = Vec3::new(a, b, c);
    let axis = normal.try_normalize(0.0).ok_or_else(|| Error::new("its normal is zero"))?;
    Ok(BasisSurface::plane(&Placement::frame(axis * (d / normal.norm()), axis, None)))
}

/// Entity 114: bicubic polynomials between breaks.
fn bicubic_spline(parameters: &mut Parameters) -> Result<BasisSurface> {
    const COEFFICIENTS: usize = 48;
    parameters.skip(2)?;
    let patches = [parameters.whole()?, parameters.whole()?];
    let counts = patches.map(|count| count.saturating_mul(3).saturating_add(1));
    Spline::check_size([3, 3], counts)?;
    let breaks = [parameters.reals(patches[0] + 1)?, parameters.reals(patches[1] + 1)?];
    let mut points = vec![Vec3::zeros(); counts[0] * counts[1]];
    for (i, u) in breaks[0].windows(2).enumerate() {
        // Each row of patches is followed by one that means nothing.
        parameters.skip(if i > 0 { COEFFICIENTS } else { 0 })?;
        for (j, v) in breaks[1].windows(2).enumerate() {
            let numbers = parameters.reals(COEFFICIENTS)?;
            let power = |of_u: usize, of_v: usize| Vec3::from_fn(|axis, _| numbers[16 * axis + 4 * of_v + of_u]);
            let in_u =
                [0, 1, 2, 3].map(|of_v| bezier_of_cubic([0, 1, 2, 3].map(|of_u| power(of_u, of_v)), u[1] - u[0]));
            for row in 0..4 {
                let first = (3 * i + row) * counts[1] + 3 * j;
                points[first..first + 4].copy_from_slice(&bezier_of_cubic(in_u.map(|column| column[row]), v[1] - v[0]));
            }
        }
    }
    let knots = breaks.map(|own| bezier_knots(&own, 3));
    let spline = Spline { degrees: [3, 3], counts, points, weights: Vec::new(), knots };
    spline.check().map(|()| BasisSurface::spline(spline.into()))
}
