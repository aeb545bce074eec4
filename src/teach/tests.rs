use super::*;
use crate::geometry::Kind;
use crate::model::Document;

fn working(document: &Document) -> Vec<Step> {
    derive(document, &document.analyze())
}

#[test]
fn the_working_of_the_six_examples_has_the_papers_numbers() {
    let printed: [&[&str]; 6] = [
        &[
            r"S &= \left(1,\, 0,\, -1\right)",
            r"\omega_u &= 1, \quad \omega_v = \frac{4}{3}, \quad \omega_w = \frac{2}{3}",
            r"T &= \left(-\frac{8}{7},\, \frac{12}{7},\, \frac{22}{7}\right)",
            r"t &= - \frac{7}{32}y + \frac{7}{16}z",
            r"= \frac{207}{49}",
            r"Z &= \left(\frac{1}{2},\, \frac{2}{5},\, -\frac{1}{30}\right)",
            r"&= \frac{480}{49}",
            "1.777",
            "is an ellipsoid",
        ],
        &[
            r"S &= \left(2,\, 0,\, -4\right) \;\text{at infinity}",
            r"= \frac{3}{25}",
            r"Z &= \left(\frac{7}{4},\, -\frac{1}{2},\, \frac{5}{2}\right)",
            r"&= -\frac{16}{25}",
        ],
        &[
            r"\omega_v = -\frac{1}{4}, \quad \omega_w = \frac{3}{4}",
            "p &= - z",
            "= -1",
            r"&= - \frac{4}{3}x^2 + \frac{4}{3}y^2 + \frac{8}{3}z",
            r"O &= \left(0,\, 0,\, 0\right)",
        ],
        &[r"\Omega_U = -\frac{1}{2}", "r &= x - 1", "&= 4y^2 + 4x - 4", r"\mu &= 4,\; 0,\; 0", "no common point"],
        &[
            r"S &= \left(-1,\, 0,\, 1\right)",
            r"\omega_u &= 0.25, \quad \omega_v = 0.25, \quad \omega_w = 1",
            r"\lambda &= 0",
            "&= 5.333x^2 + 5.333y^2 - 5.333z^2",
            "of revolution",
        ],
        &[
            r"\omega_w = 1.5",
            r"\Omega_U = 2",
            r"\mathcal{Q} &= p^2 + q^2 + 0.25r^2 + 2t^2 \\ &\quad - 2pq - pr - qr",
            r"T &= \left(1.414,\, 1.414,\, 0\right)",
            "a sphere",
        ],
    ];
    for (example, printed) in GALLERY.iter().zip(printed) {
        let latex = Sheet::latex(&[Sheet::working(working(&example.document()))]);
        printed.iter().for_each(|printed| assert!(latex.contains(printed), "{printed} in {latex}"));
    }
}

#[test]
fn the_working_ends_at_the_step_that_fails() {
    let dented = GALLERY[5].document().to_compact().replace("sqrt(2),sqrt(2),0", "1,1,0");
    for (document, title) in [
        (Example::named("steiner").unwrap().document(), "The common point S"),
        (Example::named("roman").unwrap().document(), "The normalised weights"),
        (Document::from_compact(&dented).unwrap(), "The check"),
    ] {
        let last = working(&document).pop().unwrap();
        assert!(last.title == title && last.text.ends_with("no quadric."), "{last:?}");
    }
}

#[test]
fn every_formula_becomes_mathml_and_the_latex_is_ascii() {
    for example in &GALLERY {
        let sheets = [Sheet::working(working(&example.document()))];
        let html = Sheet::html(&sheets);
        assert!(html.contains("<mtable"));
        for fault in ["<merror", "<code>", "nbsp", "<<", "\u{b5}"] {
            assert!(!html.contains(fault), "{fault} in example {}", example.key);
        }
        assert!(Sheet::latex(&sheets).is_ascii());
    }
}

#[test]
fn the_gallery_has_every_type() {
    let kinds: Vec<_> = GALLERY.iter().map(|example| example.document().analyze().kind).collect();
    assert!(Kind::QUADRICS.iter().chain([&Kind::NotQuadric]).all(|kind| kinds.contains(kind)));
}

#[test]
fn exercises_are_exact_small_and_of_the_type_asked_for() {
    let mut nets = std::collections::HashSet::new();
    for (kind, seed) in Kind::QUADRICS.into_iter().flat_map(|kind| (1..6).map(move |seed| (kind, seed))) {
        let document = Exercise::new(seed, Some(kind)).document;
        let analysis = document.analyze();
        assert_eq!((analysis.kind, analysis.exact), (kind, true));
        assert!(
            document.entries().iter().flatten().all(|number| number.text().len() <= 5),
            "{}",
            document.to_compact()
        );
        nets.insert(document.to_compact());
    }
    assert!(nets.len() >= 43, "{} different nets", nets.len());
}

#[test]
fn a_seed_means_the_same_exercise_in_every_version() {
    assert_eq!(Exercise::new(1, None).document.to_compact(), "0,0,0,1;0,0,2,1;0,-3,2,2;1/2,1,1,1;1,-1,4,1;4,5,6,1/2");
}

#[test]
fn no_task_is_solved_before_it_is_begun() {
    for lesson in lessons() {
        for step in &lesson.steps {
            assert!(step.select.iter().all(|name| step.document().shape().names().contains(&name.as_str())));
        }
        let start = lesson.steps.last().unwrap().document();
        assert!(lesson.check(&start, &start.analyze()).unwrap_err().starts_with("Not yet"), "{}", lesson.title);
    }
}

#[test]
fn the_right_type_by_the_wrong_means_is_refused() {
    let ruled = Example::named("one-sheet").unwrap().document();
    assert_eq!(
        lessons()[3].check(&ruled, &ruled.analyze()),
        Err("Not yet: a corner has moved. Start over to try again.".into())
    );
}
