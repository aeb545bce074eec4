//! The keys of a link that say how an equation is shown.

use super::OpenEquation;
use crate::geometry::Vec3;
use crate::io::link::Link;
use crate::model::{GraphOptions, TracePlane};
use crate::scene::PlotRange;

pub fn read_options(link: &Link) -> GraphOptions {
    let trace = link.get("trace").and_then(|text| TracePlane::parse(text).ok());
    GraphOptions { trace, stack: link.get("stack").is_some(), standard: link.get("standard").is_some() }
}

#[cfg(any(test, target_arch = "wasm32"))]
pub fn write_options(link: &mut Link, options: &GraphOptions) {
    options.trace.iter().for_each(|plane| link.set("trace", &plane.to_text()));
    for (key, _) in [("stack", options.stack), ("standard", options.standard)].into_iter().filter(|(_, is_on)| *is_on) {
        link.set(key, "1");
    }
}

impl OpenEquation {
    /// Takes the part of space that is shown from a link that has it.
    pub fn read_range(&mut self, link: &Link) -> Option<()> {
        let numbers: Vec<f64> = link.get("range")?.split(',').filter_map(|word| word.parse().ok()).collect();
        let [x, y, z, reach] = numbers.try_into().ok()?;
        self.range = PlotRange::checked(Vec3::new(x, y, z), reach)?;
        Some(())
    }

    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn write_range(&self, link: &mut Link) {
        let PlotRange { focus, reach } = self.range;
        link.set("range", &format!("{:?},{:?},{:?},{reach:?}", focus.x, focus.y, focus.z));
    }
}
