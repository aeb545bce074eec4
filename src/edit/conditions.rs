//! What an edit leaves as it is: some of the net's numbers, and something of its quadric.

use super::Handle;
use super::chart::Linearised;
use super::hand::{Aim, Equation, reading};
use crate::classify::{Coefficients, FamilyMember, coefficients, form_of};
use crate::geometry::{Family, Form, Patch, Plane, Point, Vec3};
use nalgebra::Vector4;

/// What is left of a form of length 1 after others are taken off it is rounding error below this.
const DEPENDENT: f64 = 1e-7;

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
    /// S stays here.
    S(Vec3),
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

    pub fn equations(&self, state: &Linearised, add: &mut dyn FnMut(Equation)) {
        let allowed: Vec<Coefficients> = match self {
            &Self::Number(k, part, value) => {
                return add(Equation { rate: state.rates[k][part], lacking: value - reading(&state.net, k, part) });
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
                let aim = Aim::along(Handle::S, *place, &[Vec3::x(), Vec3::y(), Vec3::z()]);
                return aim.equations(state).into_iter().flatten().for_each(add);
            }
            Self::Within(_, forms) => forms.iter().map(coefficients).collect(),
        };
        // A chart of cones cannot move the quadric off its apex, and must not be asked not to.
        let apex = state.chart.apex().map(|apex| coefficients(&(apex * apex.transpose()).normalize()));
        for normal in complement(allowed.into_iter().chain(apex)).iter().map(form_of) {
            add(Equation { rate: state.form_rate(&normal), lacking: -normal.dot(&state.form) });
        }
    }
}

/// Unit vectors at right angles to each other and to the given ones, by Gram and Schmidt.
fn complement(given: impl Iterator<Item = Coefficients>) -> Vec<Coefficients> {
    let mut rest: Vec<Coefficients> = given.collect();
    let mut projector = nalgebra::SMatrix::<f64, 10, 10>::identity();
    // The longest goes first each time, so that no rounding error is taken for a direction.
    while let Some(longest) = rest.iter().max_by(|a, b| a.norm_squared().total_cmp(&b.norm_squared())) {
        let Some(unit) = longest.try_normalize(DEPENDENT).filter(|unit| unit.sum().is_finite()) else { break };
        rest.iter_mut().for_each(|vector| *vector -= unit * unit.dot(vector));
        projector -= unit * unit.transpose();
    }
    let mut normals = Vec::new();
    while projector.trace() > 0.5 {
        let unit = projector.column(projector.diagonal().imax()).normalize();
        projector -= unit * unit.transpose();
        normals.push(unit);
    }
    normals
}
