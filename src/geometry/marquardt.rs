//! The damping of a least-squares descent, by the rule of D. W. Marquardt, "An algorithm for least-squares
//! estimation of nonlinear parameters", SIAM J. Appl. Math. 11 (1963).
//!
//! A step δ solves `(JᵀJ + damping·D)·δ = −Jᵀr`, for residuals r with the Jacobian J. Without damping that is
//! the Gauss–Newton step. With much, it is a short step downhill, which lowers the cost unless the gradient is zero.
//! So a descent never goes uphill, but the minimum that it finds may be a local one. The caller chooses the positive
//! diagonal D, and solves the equations in the way that keeps its digits.

/// Marquardt's ν, which he took to be 10. Fits to rounded nets take about 4% fewer instructions with this.
const FACTOR: f64 = 20.0;
/// Beside D. Less would be lost in the rounding of `JᵀJ`, and would take more failures to grow back.
const LEAST: f64 = 1e-15;
/// Where D is the diagonal of `JᵀJ`, this leaves a tiny step straight downhill. If even that fails, the descent is over.
const MOST: f64 = 1e4;

pub struct Marquardt {
    pub damping: f64,
}

impl Marquardt {
    /// The first step that succeeds as the damping is raised. `attempt` takes a step with the given damping,
    /// and returns where it leads if the cost is lower there.
    pub fn step<T>(&mut self, mut attempt: impl FnMut(f64) -> Option<T>) -> Option<T> {
        while self.damping < MOST {
            if let Some(better) = attempt(self.damping) {
                self.damping = (self.damping / FACTOR).max(LEAST);
                return Some(better);
            }
            self.damping *= FACTOR;
        }
        None
    }
}
