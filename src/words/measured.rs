//! A fit to measured points in words.

use super::notation::{decimal, rough};
use super::{Summary, alternatives, capitalised, counted, with_article};
use crate::classify::Estimate;
use crate::geometry::{Family, Kind};
use crate::model::Measured;
use crate::unit::Unit;

/// “250.13 ± 0.42”: two digits of the uncertainty, and the value to the same place.
fn with_uncertainty(value: f64, uncertainty: f64) -> String {
    /// Of the value: an uncertainty below this is the floats' own.
    const FINEST: f64 = 1e-9;
    let uncertainty = uncertainty.max(FINEST * value.abs()).max(FINEST * FINEST);
    if !uncertainty.is_finite() {
        return "undetermined".into();
    }
    let places = (1.0 - uncertainty.log10().floor()).clamp(0.0, 12.0) as usize;
    let unit = 0.1f64.powi(places as i32);
    let value = (value / unit).round() * unit + 0.0;
    format!("{value:.places$} ± {uncertainty:.places$}").replace('-', "−")
}

impl Estimate {
    /// Its name, and a text for each number. Those that the family makes equal are given once.
    fn in_words(&self, family: Family, unit: Option<Unit>) -> (&'static str, Vec<String>) {
        let mut pairs: Vec<_> = self.values.iter().zip(&self.uncertainties).collect();
        if self.is_size() && family.is_revolution() {
            pairs.drain(..if family == Family::Sphere { 2 } else { 1 });
        }
        let names = match self.key {
            "semi_axes" => ["Radius", "Semi-axes"],
            "half_angles" => ["Half-angle", "Half-angles"],
            "focal_lengths" => ["Focal length", "Focal lengths"],
            "vertex" => ["Vertex"; 2],
            "center" => ["Centre"; 2],
            _ if family == Family::Plane => ["Normal"; 2],
            _ => ["Direction of the axis"; 2],
        };
        let symbol = match self.key {
            "half_angles" => "°".into(),
            "direction" => String::new(),
            _ => Unit::suffix(unit),
        };
        let text = |(k, (value, uncertainty)): (usize, (&f64, &f64))| {
            let letter = if self.is_size() { "" } else { ["x  ", "y  ", "z  "][k] };
            format!("{letter}{}{symbol}", with_uncertainty(*value, *uncertainty))
        };
        (names[usize::from(pairs.len() > 1)], pairs.into_iter().enumerate().map(text).collect())
    }
}

impl Measured {
    /// What a positive and a negative distance mean.
    pub fn sides(&self) -> [&'static str; 2] {
        match self.fit().analysis.kind {
            Kind::Plane | Kind::HyperbolicParaboloid | Kind::HyperbolicCylinder => ["above", "below"],
            _ => ["outside", "inside"],
        }
    }

    /// Each dimension's name, and its values.
    pub fn dimensions(&self, unit: Option<Unit>) -> Vec<(&'static str, Vec<String>)> {
        self.fit().estimates.iter().map(|estimate| estimate.in_words(self.family(), unit)).collect()
    }

    /// The first of those, on one line.
    pub fn headline(&self, unit: Option<Unit>) -> Option<String> {
        let (name, values) =
            self.fit().estimates.first().filter(|estimate| estimate.is_size())?.in_words(self.family(), unit);
        Some(format!("{name} {}", values.join(", ")))
    }

    pub fn strays_in_words(&self, unit: Option<Unit>) -> String {
        let (count, limit) = (self.fit().strays.len(), length(self.fit().stray_distance, unit));
        let fate = if self.choices().without_strays { "The fit leaves out" } else { "The fit includes" };
        match count {
            0 => "No point is stray.".into(),
            _ => format!("{fate} {}, more than {limit} from the surface of the others.", counted(count, "stray point")),
        }
    }

    /// The farthest stray points, each with its number, its distance and its place.
    pub fn worst_strays(&self, most: usize, unit: Option<Unit>) -> Vec<String> {
        let (fit, strays) = (self.fit(), self.fit().strays_farthest_first());
        let line = |&k: &usize| {
            let (distance, size) = (fit.distances[k], fit.analysis.extent.size);
            let digits = |x: f64| 4 + (x.abs() / size).log10().max(0.0).ceil() as i32;
            let place = <[f64; 3]>::from(self.points()[k])
                .map(|x| decimal(x, x.abs().max(size / 10.0), digits(x)).replace('-', "−"));
            let side = self.sides()[usize::from(distance < 0.0)];
            format!("Point {} at ({}): {} {side}", k + 1, place.join(", "), length(distance.abs(), unit))
        };
        strays.iter().take(most).map(line).collect()
    }

    /// In place of what a summary says of a patch.
    pub(super) fn rewrite(&self, summary: &mut Summary, unit: Option<Unit>) {
        let (fit, family) = (self.fit(), self.family());
        let [rms, farthest] = [fit.rms, fit.analysis.deviation()].map(|distance| length(distance, unit));
        summary.reason = format!("{} points lie {rms} from it (root mean square), and {farthest} at most", fit.used);
        summary.certainty = match self.choices().family {
            None => "A fit: the simplest surface that the noise does not refute. Each ± holds in 95 of 100 surveys.",
            Some(_) => "A fit of the type that you chose. Each ± holds in 95 of 100 surveys, if that type is right.",
        }
        .into();
        let is_rival = |other: &&Family| **other != family && !other.contains(family) && family != Family::Plane;
        let rivals: Vec<_> =
            fit.unrefuted.iter().filter(is_rival).take(3).map(|other| with_article(other.title())).collect();
        summary.notes = Vec::from_iter(
            (!rivals.is_empty()).then(|| capitalised(&format!("{} would also fit.", alternatives(&rivals)))),
        );
        summary.elements.clear();
    }
}

fn length(value: f64, unit: Option<Unit>) -> String {
    rough(value) + &Unit::suffix(unit)
}
