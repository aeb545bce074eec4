//! A quadric as a stack of like sections: ellipses, or pairs of lines. Every quadric but the saddle is one.

use crate::geometry::{Kind, Principal, Quadric, Vec3, roots};

/// In the quadric's principal directions, its section at height y is Σ aₖ(yₖ − middleₖ)² = girth(y).
#[derive(Clone, Copy)]
pub struct Tube {
    /// The direction of the height, and those over which the sum runs.
    pub axis: usize,
    pub across: &'static [usize],
    pub a: Vec3,
    pub b: Vec3,
    /// The least aₖ, which belongs to a section's widest direction.
    pub flattest: f64,
    constant: f64,
}

impl Tube {
    pub fn of(quadric: &Quadric) -> Option<Self> {
        let (axis, across): (usize, &[usize]) = match quadric.kind {
            Kind::HyperbolicParaboloid => return None,
            Kind::ParabolicCylinder => (1, &[0]),
            Kind::HyperbolicCylinder if real_axis(quadric) == 0 => (1, &[0]),
            Kind::HyperbolicCylinder => (0, &[1]),
            _ => (2, &[0, 1]),
        };
        let Principal { a, b, c, .. } = quadric.principal.scaled(quadric.principal.a[across[0]].signum());
        let constant = c - across.iter().map(|&k| b[k] * b[k] / a[k]).sum::<f64>();
        let flattest = across.iter().map(|&k| a[k]).fold(f64::INFINITY, f64::min);
        Some(Self { axis, across, a, b, flattest, constant })
    }

    pub fn girth(&self, height: f64) -> f64 {
        -(self.a[self.axis] * height * height + 2.0 * self.b[self.axis] * height + self.constant)
    }

    /// In rising order.
    pub fn heights_of(&self, girth: f64) -> impl DoubleEndedIterator<Item = f64> + use<> {
        roots(self.a[self.axis], self.b[self.axis], self.constant + girth).into_iter().flatten()
    }
}

/// The axis that a hyperbolic cylinder meets.
pub fn real_axis(quadric: &Quadric) -> usize {
    if quadric.principal.a[0] * quadric.level < 0.0 { 0 } else { 1 }
}
