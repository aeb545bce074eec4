//! The dimensions of a fitted quadric, each with its uncertainty.

use super::descent::Descent;
use crate::geometry::{Family, Kind, Principal, Quadric, Vec3, with_largest_positive};

/// In standard deviations: the noise by which derivatives are taken. It is small, so that they are linear.
const PROBE: f64 = 1e-2;

/// One or more numbers of one sort.
#[derive(Clone, Debug, PartialEq)]
pub struct Estimate {
    /// Its key in the report.
    pub key: &'static str,
    pub values: Vec<f64>,
    /// In 95 of 100 surveys, the true value is within this of the one found.
    pub uncertainties: Vec<f64>,
}

impl Estimate {
    /// Whether it tells the quadric's shape, and not its place.
    pub fn is_size(&self) -> bool {
        ["semi_axes", "half_angles", "focal_lengths"].contains(&self.key)
    }
}

type Gauge = fn(&Quadric) -> Vec<f64>;

/// Each is empty for a quadric that has no such thing.
const MEASURES: [(&str, Gauge); 6] = [
    ("semi_axes", |quadric| (0..3).filter_map(|k| quadric.semi_axis(k)).collect()),
    ("half_angles", |quadric| quadric.half_angles().into_iter().flatten().collect()),
    ("focal_lengths", Quadric::focal_lengths),
    ("vertex", |quadric| quadric.vertex().iter().flatten().copied().collect()),
    ("center", |quadric| quadric.center().filter(|_| quadric.kind != Kind::Cone).iter().flatten().copied().collect()),
    ("direction", |quadric| match quadric.family {
        Family::Sphere | Family::General => Vec::new(),
        Family::Plane => (quadric.principal.axes * quadric.principal.b).normalize().as_slice().to_vec(),
        _ => quadric.principal.axes.column(2).iter().copied().collect(),
    }),
];

/// `quadric` is the fit with its name, to `count` points.
pub fn of(fit: &Descent, quadric: &Quadric, count: usize) -> Vec<Estimate> {
    let freedom = (count - fit.family.parameters()) as f64;
    let variant = |moved: Principal| {
        let like = if fit.family == Family::General { moved.like(&quadric.principal) } else { moved };
        Quadric::of_kind(quadric.kind, quadric.family, &like, quadric.frame)
    };
    let variants: Vec<Quadric> =
        fit.variants(PROBE * (fit.squares / freedom).sqrt()).into_iter().map(variant).collect();
    let estimate = |(key, measure): (&'static str, Gauge)| {
        let (mut values, others) = (measure(quadric), Vec::from_iter(variants.iter().map(measure)));
        // The variants are independent, so their effects add up as squares.
        let change = |other: &Vec<f64>, k: usize| other.get(k).map_or(f64::INFINITY, |other| other - values[k]);
        let spread = |k: usize| others.iter().map(|other| change(other, k).powi(2)).sum::<f64>().sqrt() / PROBE;
        let uncertainties = (0..values.len()).map(|k| student(freedom) * spread(k)).collect();
        if key == "direction" && !values.is_empty() {
            values = with_largest_positive(Vec3::from_column_slice(&values)).as_slice().to_vec();
        }
        (!values.is_empty()).then_some(Estimate { key, values, uncertainties })
    };
    MEASURES.into_iter().filter_map(estimate).collect()
}

/// The quantile of Student's t that leaves 2.5% on each side (Abramowitz and Stegun, 26.7.5).
fn student(freedom: f64) -> f64 {
    1.96 + (2.372 + (2.822 + 2.556 / freedom) / freedom) / freedom
}
