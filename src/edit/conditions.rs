//! What an edit leaves as it is: some of the net's numbers, and something of its quadric.

use super::chart::Linearised;
use super::hand::{LinearEquation, locate_s, reading};
use super::least_squares::Row;
use super::metric::Spread;
use crate::classify::{Coefficients, FamilyMember, coefficients, form_of};
use crate::geometry::{Family, Form, Patch, Pivoting, Plane, Point, WEIGHT, gram_schmidt};
use nalgebra::{DMatrix, Vector4};

/// What is left of a form of length 1 after others are taken off it is rounding error below this. It is about
/// 1e-7, and a power of two so that the length of an axis that is scaled by it is exact.
const DEPENDENT: f64 = 1.0 / (1 << 23) as f64;

/// What a quadric goes on sharing with the present one on the plane t.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Touch {
    Conic,
    /// The tangent cone along that conic too, so that it stays in the pencil.
    Cone,
}

#[derive(Clone, Debug)]
pub enum Condition {
    /// A control point's x, y or z, or the logarithm of its weight, with its value.
    Number(usize, usize, f64),
    Family(Family),
    Surface(Form),
    /// The quadric stays a combination of these.
    Within(Touch, Vec<Form>),
    /// S stays at this point of length 1, which may be at infinity.
    S(Point),
}

impl Condition {
    /// That this number stays as it is in `net`.
    pub fn number(net: &Patch, k: usize, part: usize) -> Self {
        Self::Number(k, part, reading(net, k, part))
    }

    /// The quadrics that share this with the present one add t times a plane to it, or t².
    pub fn touching(touch: Touch, state: &Linearised) -> Option<Self> {
        let [p, q, r] = [0, 1, 2].map(|n| Point::proper(&state.net.points()[state.net.shape().corners()[n]]));
        let t = Plane::through(&p, &q, &r)?.normalize();
        let planes = if touch == Touch::Cone { vec![t] } else { (0..4).map(|k| Vector4::ith(k, 1.0)).collect() };
        let products = planes.iter().map(|plane| t * plane.transpose() + plane * t.transpose());
        Some(Self::Within(touch, products.chain([state.form]).collect()))
    }

    pub fn equations(&self, state: &Linearised, add: &mut dyn FnMut(LinearEquation)) {
        let allowed: Vec<Coefficients> = match self {
            &Self::Number(k, part, value) => {
                // In sizes of the present net, or the slack would depend on the frame in which the gesture began.
                let unit = if part == WEIGHT { 1.0 } else { Spread::of(&state.net).frame.size.recip() };
                let lacking = unit * (value - reading(&state.net, k, part));
                return add(LinearEquation { rate: Row::sum(&[(unit, &state.rates[k][part])]), lacking });
            }
            Self::Family(Family::General) => return,
            Self::Family(Family::Cone) if state.chart.apex().is_some() => return,
            Self::Family(family) => {
                let member = FamilyMember::of_form(*family, &state.form);
                let mut tangents: Vec<_> = member.tangents().column_iter().map(Into::into).collect();
                // Turning about the axis shears the cross-section, except where that happens to be a circle.
                if matches!(family, Family::Paraboloid | Family::Cylinder) {
                    let [first, second] = [0, 1].map(|k| member.principal().axes.column(k).push(0.0));
                    tangents.push(coefficients(&(first * second.transpose() + second * first.transpose())));
                }
                tangents
            }
            Self::Surface(form) => vec![coefficients(form)],
            Self::S(place) => {
                let Some((s, rates)) = locate_s(state, |s| (s.0 * s.dot(place)).try_normalize(0.0)) else { return };
                return (0..4).for_each(|k| add(LinearEquation { rate: rates[k], lacking: place[k] - s[k] }));
            }
            Self::Within(_, forms) => forms.iter().map(coefficients).collect(),
        };
        // A chart of cones cannot move the quadric off its apex, and must not be asked not to.
        let apex = state.chart.apex().map(|apex| coefficients(&(apex * apex.transpose()).normalize()));
        for normal in complement(allowed.into_iter().chain(apex)).iter().map(form_of) {
            add(LinearEquation { rate: state.form_rate(&normal), lacking: -normal.dot(&state.form) });
        }
    }
}

/// An orthonormal basis of all that is at right angles to the given vectors.
fn complement(given: impl Iterator<Item = Coefficients>) -> Vec<Coefficients> {
    // The axes are so short that their turn comes only when nothing but rounding error is left of the given vectors.
    let axes = (0..10).map(|k| Coefficients::ith(k, DEPENDENT));
    let entries: Vec<f64> = given.chain(axes).flat_map(<[f64; 10]>::from).collect();
    let mut columns = DMatrix::from_vec(10, entries.len() / 10, entries);
    gram_schmidt(&mut columns, Pivoting::LongestFirst);
    let basis = columns.as_slice().chunks(10).take(10).map(Coefficients::from_column_slice);
    basis.filter(|vector| vector.norm() <= DEPENDENT).map(|vector| vector.normalize()).collect()
}
