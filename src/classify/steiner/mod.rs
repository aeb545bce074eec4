//! The surface of a triangle that lies on no quadric: a Steiner surface, of degree four or three.
//!
//! The triangle's formula takes a parameter `t = (w, v, u)` to a point that is linear in the matrix `t·tᵀ`. So it takes
//! every symmetric 3 × 3 matrix to a point, and since those have six dimensions and points four, it takes a whole pencil
//! of them to zero. The singular members of that pencil tell the surface. The kinds are those of A. Coffman,
//! A. J. Schwartz and C. Stanton, *The algebra and geometry of Steiner and other quadratically parametrizable surfaces*.
//!
//! | file | its part |
//! |---|---|
//! | `pencil` | the pencil, and which of its members are singular |
//! | `double_line` | the line of self-intersection that a singular member stands for |
//! | `implicit` | the equation |

mod double_line;
mod implicit;
mod pencil;
#[cfg(test)]
mod tests;

pub use double_line::DoubleLine;
pub use implicit::Monomial;

use super::findings::blur;
use super::null_space::whole_multiples;
use super::proof::{largest, rounded_point};
use crate::geometry::{Exact, LocalFrame, Patch, Place, Point, Rounding, Scalar, Shape, Vec3};
use nalgebra::{Matrix4, Vector4};
use num_traits::Zero;
use pencil::{KernelPencil, Roots};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SteinerKind {
    /// Three double lines, each with two pinch points.
    Roman,
    /// Three double lines, of which one has pinch points.
    TwoPinches,
    /// One double line, with two pinch points. The other two lines are complex.
    CrossCap,
    /// Two of the three double lines have come together.
    Tacnodal,
    /// All three have.
    Oscnodal,
    /// The formula has a base point, which lowers the degree.
    RuledCubic,
    /// The ruled cubic whose two pinch points have come together.
    Cayley,
}

impl SteinerKind {
    /// In reports.
    pub fn key(self) -> &'static str {
        ["roman", "two_pinches", "cross_cap", "tacnodal", "oscnodal", "ruled_cubic", "cayley_cubic"][self as usize]
    }
}

#[derive(Clone, Debug)]
pub struct Steiner {
    pub kind: SteinerKind,
    /// With balanced weights, and in the coordinates of the analysis's extent. All else is in the world's.
    pub local: Patch,
    pencil: KernelPencil<f64>,
    /// The real ones.
    pub double_lines: Vec<DoubleLine>,
    pub triple_point: Option<Point>,
    /// The terms that are not zero, by falling degree. The largest coefficient is ±1.
    pub equation: Vec<Monomial<f64>>,
    /// For a literal net, the same in whole numbers.
    pub whole_equation: Option<Vec<Monomial<Exact>>>,
}

impl Steiner {
    /// For a net in the coordinates of `extent`. `None` for a tensor patch, or a net that floats cannot tell from a quadric's.
    pub fn of_rounded(local: &Patch, extent: LocalFrame) -> Option<Self> {
        // The equation is to hold the net as it stands, so only the errors of floats are allowed for.
        let blurred = (local.shape() == Shape::Triangle).then(|| blur(local, Rounding::default()))?;
        let (local, pencil) = (blurred.as_f64(), KernelPencil::of(&blurred)?);
        let triple_point = pencil.triple_point(&blurred).map(|point| {
            let in_floats = point.convert(|x| if x.is_zero() { 0.0 } else { x.value });
            extent.world_point(&in_floats)
        });
        let pencil = pencil.as_f64();
        let equation = rounded_equation(&local, &pencil, &extent)?;
        Self::new(local, pencil, triple_point, equation, extent)
    }

    /// Its kind and its equation are proved. Its lines are in floats, since they need the roots of a cubic.
    pub(super) fn of_exact(patch: &Patch<Exact>, extent: LocalFrame) -> Option<Self> {
        let patch = (patch.shape() == Shape::Triangle).then(|| roughly_balanced(patch))?;
        let pencil = KernelPencil::of(&patch)?;
        let triple_point = pencil.triple_point(&patch).map(|point| match Place::of(&point) {
            Place::Proper(position) => Point::proper(&rounded_point(&position)),
            Place::Infinite(along) => Point::at_infinity(&rounded_point(&(&along / largest(along.iter())))),
        });
        let mut whole = implicit::equation(&patch, &pencil, &Matrix4::identity())?;
        let ratios: Vec<Exact> = whole.iter().map(|term| term.coefficient.clone() / &whole[0].coefficient).collect();
        whole.iter_mut().zip(whole_multiples(ratios.iter())).for_each(|(term, number)| term.coefficient = number);
        let scale = largest(whole.iter().map(|term| &term.coefficient));
        let equation = whole.iter().map(|term| term.with((term.coefficient.clone() / &scale).as_f64())).collect();

        let origin = extent.origin.map(Exact::of_float);
        let local = patch.map_points(|point| point - &origin).as_f64().map_points(|point| point / extent.size);
        let steiner = Self::new(local, pencil.as_f64(), triple_point, equation, extent)?;
        Some(Self { whole_equation: Some(whole), ..steiner })
    }

    fn new(
        local: Patch,
        pencil: KernelPencil<f64>,
        triple_point: Option<Point>,
        equation: Vec<Monomial<f64>>,
        extent: LocalFrame,
    ) -> Option<Self> {
        let lines = DoubleLine::all_of(&local, &pencil);
        let kind = match (pencil.roots, pencil.base_point) {
            (Roots::Triple, Some(_)) => SteinerKind::Cayley,
            (_, Some(_)) => SteinerKind::RuledCubic,
            (Roots::ThreeReal, _) if lines.iter().all(|line| line.pinches == 2) => SteinerKind::Roman,
            (Roots::ThreeReal, _) => SteinerKind::TwoPinches,
            (Roots::OneReal, _) => SteinerKind::CrossCap,
            (Roots::Double, _) => SteinerKind::Tacnodal,
            (Roots::Triple, _) => SteinerKind::Oscnodal,
        };
        let double_lines: Vec<_> = lines.iter().map(|line| line.in_world(&extent)).collect();
        let points = double_lines.iter().flat_map(|line| &line.points).chain(&triple_point);
        let sum: f64 = points.map(|point| point.sum()).chain(equation.iter().map(|term| term.coefficient)).sum();
        sum.is_finite().then_some(Self {
            kind,
            local,
            pencil,
            double_lines,
            triple_point,
            equation,
            whole_equation: None,
        })
    }

    /// In coordinates in which the patch has this extent.
    pub fn equation_for(&self, extent: &LocalFrame) -> Option<Vec<Monomial<f64>>> {
        rounded_equation(&self.local, &self.pencil, extent)
    }

    pub fn degree(&self) -> usize {
        if self.triple_point.is_some() { 4 } else { 3 }
    }

    pub fn pinch_points(&self) -> impl Iterator<Item = &Point> {
        self.double_lines.iter().flat_map(|line| &line.points[..line.pinches])
    }

    /// The point with the homogeneous parameter `t`, in local coordinates, and the direction of the normal there.
    pub fn point_and_normal(&self, t: &Vec3) -> (Point, Vec3) {
        // These three span the tangent plane.
        let [a, b, c] = [0, 1, 2].map(|k| self.local.blossom(t, &Vec3::ith(k, 1.0)));
        let normal = b.xyz().cross(&c.xyz()) * a.w + c.xyz().cross(&a.xyz()) * b.w + a.xyz().cross(&b.xyz()) * c.w;
        (a * t[0] + b * t[1] + c * t[2], normal)
    }
}

fn rounded_equation(local: &Patch, pencil: &KernelPencil<f64>, extent: &LocalFrame) -> Option<Vec<Monomial<f64>>> {
    let units = [0, 1, 2, 3].map(|k| extent.local_point(&Point(Vector4::ith(k, 1.0))).0);
    let equation = implicit::equation(local, pencil, &Matrix4::from_columns(&units))?;
    Some(implicit::without_noise(equation, extent.size + extent.origin.amax()))
}

/// As [`Patch::balanced`], but by powers of two, which keep fractions short.
fn roughly_balanced(patch: &Patch<Exact>) -> Patch<Exact> {
    let factor = |corner: usize| {
        let ratio = (patch.weights()[0].clone() / &patch.weights()[corner]).as_f64().abs();
        Exact::of_float((ratio.log2() / 2.0).round().exp2())
    };
    patch.reparametrised(factor(5), factor(2))
}
