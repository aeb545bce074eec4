//! Ways in for this repository's benchmarks and fuzz targets. They are no part of the public API,
//! and change without notice.

use crate::classify::{Accuracy, analyze_patch};
use crate::design::{Drag, Handle, Rules, patch_on_equation};
use crate::geometry::{Number, Patch, Shape, Vec3};
use crate::io::Import;
use crate::io::link::Link;
use crate::teach::Example;
use crate::words::Summary;
use crate::{Analysis, Document};

/// A document's numbers as floats, so that reading them is not timed with the analysis.
pub struct Floats(Patch, Accuracy);

impl Floats {
    pub fn of(document: &Document) -> Self {
        Self(document.patch(), document.accuracy())
    }

    pub fn analyze(&self) -> Analysis {
        analyze_patch(&self.0, self.1)
    }

    pub fn is_triangle(&self) -> bool {
        self.0.shape() == Shape::Triangle
    }

    /// The homogeneous point with these parameters.
    pub fn at(&self, u: f64, v: f64) -> [f64; 4] {
        self.0.at(u, v).0.into()
    }
}

/// Drags a point of an example round a loop with Keep quadric on, analysing the patch at every step.
pub fn drag_in_a_loop(example: &str, point: usize, steps: u32) -> Option<Analysis> {
    let document = Example::named(example)?.document();
    let (patch, mut analysis) = (document.patch(), document.analyze());
    let (mut drag, radius) =
        (Drag::begin(&patch, &analysis, Handle::Point(point), Rules::default()), 0.1 * analysis.extent.size);
    for step in 1..=steps {
        let (sin, cos) = (std::f64::consts::TAU * f64::from(step) / f64::from(steps + 1)).sin_cos();
        drag.move_to_position(patch.points()[point] + Vec3::new(sin, 1.0 - cos, 0.5 * sin) * radius).ok()?;
        analysis = analyze_patch(drag.patch(), Accuracy::default());
    }
    Some(analysis)
}

/// Reads a file and writes its report to nowhere.
pub fn count_quadrics(bytes: Vec<u8>) -> Option<usize> {
    let study = Import::new(bytes, None).and_then(Import::finish).ok()?;
    study.write_json(None, &mut std::io::sink()).ok()?;
    Some(study.subjects.iter().filter(|subject| subject.analysis.kind.is_quadric()).count())
}

/// Reads some input, and panics if the result is unsound.
pub type Reader = fn(&[u8]);

/// The readers of untrusted input, by name.
pub const READERS: [(&str, Reader); 4] = [("file", file), ("number", number), ("equation", equation), ("link", link)];

fn file(bytes: &[u8]) {
    if let Ok(study) = Import::new(bytes.to_vec(), None).and_then(Import::finish) {
        assert!(serde_json::from_str::<serde_json::Value>(&study.to_json(None)).is_ok());
        study.subjects.iter().for_each(|subject| assert_sound(&subject.analysis));
        assert!(study.document.is_none_or(|document| {
            Document::parse(&document.to_json()).is_ok_and(|again| again.patch() == document.patch())
        }));
    }
}

fn number(bytes: &[u8]) {
    if let Ok(number) = Number::parse(&String::from_utf8_lossy(bytes)) {
        assert!(number.value().is_finite() && Number::parse(number.text()) == Ok(number));
    }
}

fn equation(bytes: &[u8]) {
    if let Ok(patch) = patch_on_equation(&String::from_utf8_lossy(bytes), Shape::Tensor) {
        assert!(patch.weights().iter().all(|&weight| weight > 0.0));
        Document::from_patch(&patch).iter().for_each(|document| assert_sound(&document.analyze()));
    }
}

/// The text is also tried with its right checksum, which a fuzzer would never hit upon.
fn link(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    let body = text.split("&sum=").next().unwrap_or_default();
    for link in [Link::parse(&text), Link::parse(&Link::sealed(body))].into_iter().flatten() {
        assert_eq!(Link::parse(&link.to_fragment()).map(|again| again.document), Ok(link.document));
    }
}

fn assert_sound(analysis: &Analysis) {
    let text = format!(
        "{:?} {:?}",
        Summary::of(analysis),
        (analysis.deviation(), analysis.equation(), analysis.center(), analysis.axes())
    );
    assert!(!text.contains("NaN"), "{text}");
}
