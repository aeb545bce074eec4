//! A verdict carried elsewhere: to a piece of its surface, to another place, or to the page's other program.
//!
//! The net stays behind, and with it the paper's construction.

use super::{Accuracy, Analysis};
use crate::geometry::{Family, Kind, LocalFrame, Principal, Quadric, Rounding, Vec3};
use nalgebra::Matrix3;

impl Analysis {
    pub(crate) fn without_net(&self) -> Self {
        self.carried(self.extent, Quadric::clone)
    }

    /// The same verdict for the piece that some points cover. `None` if they do not lie on its surface.
    pub(crate) fn narrowed(&self, points: &[Vec3], extent: LocalFrame) -> Option<Self> {
        let (quadric, allowed) = (self.surface()?, self.tolerance * self.extent.size);
        let deviation = points.iter().map(|point| quadric.distance(point)).fold(0.0, f64::max);
        let mut piece = self.carried(extent, |quadric| quadric.seen_from(extent));
        let ratio = self.extent.size / extent.size;
        (piece.tolerance, piece.errors.coordinates) = (self.tolerance * ratio, self.errors.coordinates * ratio);
        piece.deviation = deviation.into();
        (deviation <= allowed && ratio.is_finite()).then_some(piece)
    }

    /// The analysis of the same net, with a surface that it is known to have been made on.
    pub(crate) fn on_known(self, quadric: &Quadric) -> Self {
        let known = Self::of_quadric(quadric.seen_from(self.extent), self.extent);
        Self { tolerance: self.tolerance, errors: self.errors, net: self.net, variants: Vec::new().into(), ..known }
    }

    /// With at least this tolerance.
    pub(crate) fn tolerating(self, tolerance: f64) -> Self {
        Self { tolerance: self.tolerance.max(tolerance), ..self }
    }

    /// For a surface that is known to be no quadric, however near one it is.
    pub(crate) fn denied(self, accuracy: Accuracy) -> Self {
        Self { kind: Kind::NotQuadric, tolerance: accuracy.tolerance(&self.extent), also: Vec::new(), ..self }
    }

    /// After the map `linear · point + shift`, which keeps shapes.
    pub(crate) fn moved(&self, linear: &Matrix3<f64>, shift: &Vec3) -> Self {
        let scale = linear.column(0).norm();
        let frame = |frame: LocalFrame| LocalFrame { origin: linear * frame.origin + shift, size: scale * frame.size };
        let mut moved = self.carried(frame(self.extent), |quadric| {
            let principal = Principal { axes: linear * quadric.principal.axes / scale, ..quadric.principal };
            Quadric::of_kind(quadric.kind, quadric.family, &principal, frame(quadric.frame))
        });
        moved.deviation = (scale * self.deviation()).into();
        moved
    }

    fn carried(&self, extent: LocalFrame, carry: impl Fn(&Quadric) -> Quadric) -> Self {
        Self {
            kind: self.kind,
            tolerance: self.tolerance,
            quadric: self.quadric.as_ref().map(&carry),
            has_spans: self.has_spans,
            variants: self.variants().iter().map(carry).collect::<Vec<_>>().into(),
            errors: self.errors,
            deviation: self.deviation().into(),
            ..Self::degenerate(extent, Accuracy::default())
        }
    }

    pub(crate) fn packed(&self) -> PackedAnalysis {
        let Rounding { coordinates, weights } = self.errors;
        PackedAnalysis {
            kind: self.kind as usize,
            extent: packed_frame(self.extent),
            measures: [self.tolerance, self.deviation(), coordinates, weights],
            quadrics: self.quadric.iter().chain(self.variants()).map(PackedQuadric::of).collect(),
        }
    }
}

impl Quadric {
    /// The same surface, kept in other local coordinates.
    pub fn seen_from(&self, frame: LocalFrame) -> Self {
        let (Principal { axes, a, b, c }, LocalFrame { origin, size }) =
            (self.principal, self.frame.local_frame(&frame));
        let at = axes.tr_mul(&origin);
        let slope = a.component_mul(&at) + b;
        let principal = Principal { axes, a: a * size * size, b: slope * size, c: (slope + b).dot(&at) + c };
        Self::of_kind(self.kind, self.family, &principal.scaled(principal.norm().recip()), frame)
    }
}

/// An analysis without a net, as plain numbers.
#[derive(Debug)]
#[cfg_attr(feature = "tools", derive(serde::Serialize, serde::Deserialize))]
pub struct PackedAnalysis {
    kind: usize,
    extent: [f64; 4],
    /// The tolerance, the deviation, and the errors of coordinates and weights.
    measures: [f64; 4],
    /// Its own, and then the variants.
    quadrics: Vec<PackedQuadric>,
}

#[derive(Debug)]
#[cfg_attr(feature = "tools", derive(serde::Serialize, serde::Deserialize))]
struct PackedQuadric {
    kind: usize,
    family: usize,
    frame: [f64; 4],
    axes: [[f64; 3]; 3],
    a: [f64; 3],
    b: [f64; 3],
    c: f64,
}

impl PackedAnalysis {
    pub fn kind(&self) -> Kind {
        Kind::ALL[self.kind]
    }

    pub fn extent(&self) -> LocalFrame {
        unpacked_frame(self.extent)
    }

    pub fn unpacked(&self) -> Analysis {
        let [tolerance, deviation, coordinates, weights] = self.measures;
        let mut quadrics = self.quadrics.iter().map(PackedQuadric::unpacked);
        Analysis {
            kind: self.kind(),
            tolerance,
            quadric: quadrics.next(),
            variants: quadrics.collect::<Vec<_>>().into(),
            errors: Rounding { coordinates, weights },
            deviation: deviation.into(),
            ..Analysis::degenerate(self.extent(), Accuracy::default())
        }
    }
}

impl PackedQuadric {
    fn of(&Quadric { kind, family, frame, principal: Principal { axes, a, b, c }, .. }: &Quadric) -> Self {
        Self {
            kind: kind as usize,
            family: family as usize,
            frame: packed_frame(frame),
            axes: axes.into(),
            a: a.into(),
            b: b.into(),
            c,
        }
    }

    fn unpacked(&self) -> Quadric {
        let family = Family::BY_SIMPLICITY.into_iter().flatten().find(|&&family| family as usize == self.family);
        let principal = Principal { axes: self.axes.into(), a: self.a.into(), b: self.b.into(), c: self.c };
        let frame = unpacked_frame(self.frame);
        Quadric::of_kind(Kind::ALL[self.kind], *family.unwrap_or(&Family::Plane), &principal, frame)
    }
}

fn packed_frame(LocalFrame { origin, size }: LocalFrame) -> [f64; 4] {
    origin.push(size).into()
}

fn unpacked_frame([x, y, z, size]: [f64; 4]) -> LocalFrame {
    LocalFrame { origin: Vec3::new(x, y, z), size }
}
