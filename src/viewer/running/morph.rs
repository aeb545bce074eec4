//! The patch as it is drawn while it flows to the document's.

use crate::geometry::Patch;
use crate::viewer::rig::eased;

const SECONDS: f64 = 0.4;

pub struct Morph {
    from: Patch,
    progress: f64,
}

impl Morph {
    pub fn new(from: Patch) -> Box<Self> {
        Box::new(Self { from, progress: 0.0 })
    }

    /// Says whether it goes on.
    pub fn advance(&mut self, seconds: f64) -> bool {
        self.progress += seconds / SECONDS;
        self.progress < 1.0
    }

    pub fn on_the_way_to(&self, to: &Patch) -> Patch {
        let (from, share) = (&self.from, eased(self.progress));
        Patch::from_fn(to.shape(), |k| {
            let ratio = (from.weights()[k] / to.weights()[k]).abs();
            (from.points()[k].lerp(&to.points()[k], share), to.weights()[k] * ratio.powf(1.0 - share))
        })
    }
}
