//! A verdict carried elsewhere: to a piece of its surface, to another place, or to the page's other program.
//!
//! The net stays behind, and with it the paper's construction.

use super::{Accuracy, Analysis};
use crate::geometry::{Kind, LocalFrame, Placement, Principal, Quadric, Rounding, Vec3};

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

    /// After a map that keeps shapes.
    pub(crate) fn moved(&self, map: &Placement) -> Self {
        let scale = map.scale();
        let frame = |frame: LocalFrame| LocalFrame { origin: map.point(&frame.origin), size: scale * frame.size };
        let mut moved = self.carried(frame(self.extent), |quadric| {
            let principal = Principal { axes: map.linear * quadric.principal.axes / scale, ..quadric.principal };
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
        let Self { kind, extent, tolerance, errors, .. } = *self;
        let (quadric, variants) = (self.quadric.clone(), self.variants().to_vec());
        PackedAnalysis { kind, extent, tolerance, deviation: self.deviation(), errors, quadric, variants }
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

/// An analysis without a net, and with nothing left to compute.
#[derive(Debug)]
#[cfg_attr(feature = "tools", derive(serde::Serialize, serde::Deserialize))]
pub struct PackedAnalysis {
    #[cfg_attr(feature = "tools", serde(with = "crate::geometry::kind_number"))]
    pub kind: Kind,
    pub extent: LocalFrame,
    tolerance: f64,
    deviation: f64,
    errors: Rounding,
    quadric: Option<Quadric>,
    variants: Vec<Quadric>,
}

impl PackedAnalysis {
    pub fn unpacked(&self) -> Analysis {
        Analysis {
            kind: self.kind,
            tolerance: self.tolerance,
            quadric: self.quadric.clone(),
            variants: self.variants.clone().into(),
            errors: self.errors,
            deviation: self.deviation.into(),
            ..Analysis::degenerate(self.extent, Accuracy::default())
        }
    }
}
