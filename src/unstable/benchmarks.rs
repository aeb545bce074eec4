//! The work that the benchmarks time.

use crate::classify::{Accuracy, StandardPosition, analyze_patch};
use crate::edit::{Constraints, Drag, Keep, Rehearsal, Rules, Sweep};
use crate::geometry::Patch;
use crate::model::{AnalyzedFile, Document, Equation};
use crate::random::Random;
use crate::teach::Example;

/// Plays random gestures on each quadric of the gallery with the first one, two or three Keep switches
/// on. `time` is given each move of the pointer, with the analysis after it, and may run it several times.
pub fn play_gestures(switches: usize, gestures: usize, moves: u32, time: &mut dyn FnMut(&dyn Fn())) -> Option<()> {
    let rules = Rules { keep: *[Keep::Quadric, Keep::Type, Keep::Surface].get(switches - 1)?, ..Rules::default() };
    let analyze = |patch: &Patch| analyze_patch(patch, Accuracy::default());
    for example in Example::on_quadrics() {
        let (origin, mut random) = (example.document().patch(), Random::new(1));
        let mut patch = origin.clone();
        for _ in 0..gestures {
            let analysis = analyze(&patch);
            let constraints = std::rc::Rc::new(Constraints::new(&patch, &analysis, rules, &origin));
            let rehearsal = Rehearsal::random(&mut random, &constraints, analysis.extent, example.view);
            let Ok(mut drag) = Drag::begin(&constraints, rehearsal.handle) else { continue };
            for count in 1..=moves {
                let moved = |mut drag: Drag| {
                    // A handle that is stopped has taken its time too.
                    let _ = rehearsal.point_at(&mut drag, f64::from(count) / f64::from(moves));
                    std::hint::black_box(analyze(drag.patch()));
                    drag
                };
                time(&|| drop(moved(drag.clone())));
                drag = moved(drag);
            }
            patch = drag.patch().clone();
        }
    }
    Some(())
}

/// Moves the slider of the letter k from end to end. `time` is given each step, with its verdict and its standard position.
pub fn slide_parameter(text: &str, steps: u32, time: &mut dyn FnMut(&dyn Fn())) -> Option<()> {
    let equation = Equation::default().retyped(text).ok()?;
    let sweep = Sweep::of_parameter(&equation, 'k', None);
    for step in 0..=steps {
        time(&|| {
            let value = sweep.number_at(f64::from(step) / f64::from(steps), 0.01);
            let document = value.and_then(|value| Document::of_equation(equation.with_value('k', &value)).ok());
            std::hint::black_box(document.map(|document| StandardPosition::of(&document.analyze())));
        });
    }
    Some(())
}

/// What a keystroke costs beside its verdict: the borders on the slider of each letter.
pub fn survey_parameters(text: &str) -> Option<usize> {
    let equation = Equation::default().retyped(text).ok()?;
    Some(
        equation.parameters.iter().map(|(letter, _)| Sweep::of_parameter(&equation, *letter, None).borders.len()).sum(),
    )
}

/// Reads a CAD file, writes its report to nowhere, and counts the faces that are quadrics.
pub fn count_quadrics(bytes: Vec<u8>) -> Option<usize> {
    let analyzed = AnalyzedFile::read(bytes).ok()?;
    analyzed.write_json(None, &mut std::io::sink()).ok()?;
    let part = analyzed.part?;
    Some(part.instances.iter().filter(|instance| part.faces[instance.face].analysis.kind.is_quadric()).count())
}

/// The number of real pinch points of a triangle's Steiner surface, which is found from the document's floats.
pub fn find_steiner_surface(document: &crate::Document) -> Option<usize> {
    let steiner = crate::classify::Steiner::of_rounded(&document.quadratic()?, crate::geometry::LocalFrame::IDENTITY)?;
    Some(steiner.pinch_points().count())
}

/// An example of the gallery, with its degree raised so many times.
pub fn example_net(key: &str, raisings: usize) -> Option<crate::Document> {
    let document = Example::named(key)?.document();
    (0..raisings).try_fold(document, |document, _| document.rewritten(&crate::model::Refinement::Raise).ok())
}
