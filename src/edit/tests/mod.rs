mod gestures;
mod play;
mod quadrics;
mod snapping;

use super::*;
use crate::classify::{Accuracy, Analysis, analyze_patch};
use crate::geometry::{Family, Kind, Patch, Point, Shape, Vec3};
use crate::teach::Example;
use crate::testing::{Random, SHAPES, apart};
use std::rc::Rc;

fn analyze(patch: &Patch) -> Analysis {
    analyze_patch(patch, Accuracy::default())
}

fn example(key: &str) -> (Patch, Analysis) {
    let document = Example::named(key).unwrap().document();
    (document.patch(), document.analyze())
}

fn keeping(keep: Keep) -> Rules {
    Rules { keep, ..Rules::default() }
}

fn assert_on_a_quadric(patch: &Patch) {
    let strict = analyze_patch(patch, Accuracy { chosen: Some(1e-9), ..Accuracy::default() });
    assert!(strict.kind.is_quadric(), "{patch:?} is {} away", strict.deviation());
}

fn constraints(patch: &Patch, rules: Rules) -> Rc<Constraints> {
    Constraints::new(patch, &analyze(patch), rules, patch).into()
}
