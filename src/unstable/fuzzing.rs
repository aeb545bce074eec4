//! The readers of untrusted input, each with a check that what it has read is sound.

use crate::cad;
use crate::edit::{Sweep, patch_on};
use crate::geometry::{Number, Shape};
use crate::import::Import;
use crate::io::link::Link;
use crate::model::{AnalyzedFile, Arrangement, Equation, ShownFace};
use crate::teach::Sheet;
use crate::words::Summary;
use crate::{Analysis, Document};

/// Reads some input, and panics if the result is unsound.
pub type Reader = fn(&[u8]);

/// The readers of untrusted input, by name.
pub const READERS: [(&str, Reader); 6] =
    [("file", file), ("part", part), ("number", number), ("equation", equation), ("link", link), ("lesson", lesson)];

fn file(bytes: &[u8]) {
    if let Ok(analyzed) = AnalyzedFile::read(bytes) {
        assert!(serde_json::from_str::<serde_json::Value>(&analyzed.to_json(None)).is_ok());
        analyzed.surfaces.iter().for_each(|surface| assert_sound(&surface.analysis));
        assert!(analyzed.document.is_none_or(|document| {
            document.is_assembly().then(|| document.shell().map(|shell| shell.inspect()));
            Document::parse(&document.to_json()).is_ok_and(|again| again.net() == document.net())
        }));
    }
    if let Ok(analyzed) =
        Import::arranged(bytes.to_vec(), None, Some(Arrangement::Points)).and_then(Import::finish_document)
    {
        assert!(analyzed.measured().is_none_or(|measured| measured.fit().rms.is_finite()));
        assert!(analyzed.write_text("", &mut Vec::new()).is_ok());
    }
}

/// A CAD file as the viewer gets it, with its meshes.
fn part(bytes: &[u8]) {
    if let Ok(meshed_part) = cad::meshed_part(bytes.to_vec(), None, &|_| true) {
        assert!(
            serde_json::from_str::<serde_json::Value>(&cad::report(bytes.to_vec(), None, &|_| true).unwrap()).is_ok()
        );
        meshed_part.placed.iter().take(100).for_each(|placed| assert_sound(&meshed_part.analysis(placed)));
        for ShownFace { area, mesh, .. } in &meshed_part.faces {
            assert!(
                *area > 0.0 && mesh.triangles.iter().flatten().all(|&corner| (corner as usize) < mesh.points.len())
            );
        }
    }
}

fn lesson(bytes: &[u8]) {
    if let Some(Ok(lesson)) = crate::teach::Lesson::in_file(bytes) {
        assert!(!lesson.steps.is_empty());
        assert!(lesson.steps.iter().all(|step| step.select.is_none_or(|point| point < step.document.entries().len())));
    }
}

fn number(bytes: &[u8]) {
    if let Ok(number) = Number::parse(&String::from_utf8_lossy(bytes)) {
        assert!(number.value().is_finite() && Number::parse(number.text()) == Ok(number));
    }
}

fn equation(bytes: &[u8]) {
    let equation = Equation::default().retyped(&String::from_utf8_lossy(bytes));
    let Ok(document) = equation.and_then(Document::of_equation) else { return };
    let analysis = document.analyze();
    assert_sound(&analysis);
    assert_eq!(Document::from_compact(&document.to_compact()).as_ref(), Ok(&document));
    assert!(!Sheet::latex(&[Sheet::working(&document)]).contains("NaN"));
    if let Some((equation, (letter, _))) =
        document.equation().and_then(|own| Some((&own.equation, own.equation.parameters.first()?)))
    {
        assert!(Sweep::of_parameter(equation, *letter, None).range.iter().all(|end| end.is_finite()));
    }
    if let Ok(patch) = patch_on(&analysis, Shape::Tensor) {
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
