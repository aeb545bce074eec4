//! What should make the user doubt a fit to measured points.

use crate::classify::Estimate;
use crate::model::Measured;

impl Measured {
    pub fn warnings(&self) -> Vec<String> {
        let (fit, family, mut warnings) = (self.fit(), self.family(), Vec::new());
        let mut sizes = fit.estimates.iter().filter(|estimate| estimate.is_size());
        let is_vague =
            |size: &Estimate| size.values.iter().zip(&size.uncertainties).any(|(value, doubt)| *doubt > value / 2.0);
        if fit.is_open {
            warnings.push("The points leave the surface open: quite different quadrics fit them as well. Measure more of it, away from the curves that they lie on.".into());
        } else if sizes.any(is_vague) {
            warnings.push(
                "The points leave a dimension open. Measure more of the surface, or choose a simpler type.".into(),
            );
        }
        match self.choices().family {
            Some(wanted) if wanted != family => warnings.push(format!("No {} lies near the points.", wanted.title())),
            Some(wanted) if !fit.unrefuted.contains(&wanted) => {
                warnings.push(format!("The points are farther from any {} than their noise explains.", wanted.title()));
            }
            _ => {}
        }
        warnings
    }
}
