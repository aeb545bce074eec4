//! A member of a family that a solver can move within that family.

use super::screen::{Coefficients, coefficients, form_of};
use crate::geometry::{Family, FamilyParameters, Form, Principal, Vec3};
use nalgebra::{Matrix3, Rotation3, SMatrix};

/// It moves in ten ways: by the seven parameters, and by turning about three axes.
#[derive(Clone, Copy, Debug)]
pub struct FamilyMember {
    family: Family,
    axes: Matrix3<f64>,
    parameters: FamilyParameters,
}

impl FamilyMember {
    /// A member near `quadric`, whose last axis becomes the special one.
    pub fn near(family: Family, quadric: &Principal) -> Self {
        let (axes, parameters) = family.approach(&quadric.scaled(quadric.norm().recip()));
        Self { family, axes, parameters }
    }

    /// A member near the quadric with this matrix.
    pub fn of_form(family: Family, form: &Form) -> Self {
        let principal = Principal::of(&form.normalize());
        Self::near(family, &principal.with_last_axis(family.special_axis(&principal)))
    }

    pub fn principal(&self) -> Principal {
        self.family.member(self.axes, &self.parameters)
    }

    /// The derivatives of its coefficients by each of the ten moves.
    pub fn tangents(&self) -> SMatrix<f64, 10, 10> {
        // Turning does nothing to a sphere, which as a general quadric must still be free in every way.
        if self.family == Family::General {
            return SMatrix::identity();
        }
        let (axes, form) = (self.axes, self.principal().form());
        SMatrix::from_columns(&std::array::from_fn::<_, 10, _>(|k| {
            coefficients(&if k < 7 {
                // A central difference is exact for a quadratic.
                let [up, down] = [0.5, -0.5]
                    .map(|step| self.family.member(axes, &(self.parameters + FamilyParameters::ith(k, step))));
                Principal { axes, a: up.a - down.a, b: up.b - down.b, c: up.c - down.c }.form()
            } else {
                let mut turn = Form::zeros();
                turn.fixed_view_mut::<3, 3>(0, 0).copy_from(&Vec3::ith(k - 7, 1.0).cross_matrix());
                turn * form - form * turn
            })
        }))
    }

    pub fn moved(&self, step: &Coefficients) -> Self {
        let (axes, parameters) = if self.family == Family::General {
            let Principal { axes, a, b, c } = Principal::of(&(self.principal().form() + form_of(step)));
            (axes, [a[0], a[1], a[2], b[0], b[1], b[2], c].into())
        } else {
            (Rotation3::new(step.fixed_rows::<3>(7)) * self.axes, self.parameters + step.fixed_rows::<7>(0))
        };
        Self { axes, parameters, ..*self }
    }
}
