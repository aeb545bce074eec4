//! A part's faces in groups, and what each group is called.

pub use super::measures::sizes;
use super::measures::{nearly_round, too_small};
use super::notation::{coarse, rough, significant};
use super::{Summary, capitalised, counted, dimensions};
use crate::cad::face::Source;
use crate::cad::face::assembly::Instance;
use crate::classify::Analysis;
use crate::geometry::{Kind, Torus};
use crate::model::{Group, MeshedPart, Part};
use crate::piece::tidied;
use std::collections::HashMap;

/// As many as a quadric's dimensions have.
const DIGITS: i32 = 4;
const TORUS: &str = "torus";

impl Source {
    pub fn name(self) -> &'static str {
        match self {
            Self::Revolution => "revolved curve",
            Self::Extrusion => "extruded curve",
            Self::Ruled => "ruled surface",
            Self::Offset => "offset surface",
            other => other.key(),
        }
    }

    pub fn with_article(self) -> String {
        format!("{} {}", if self.name().starts_with(['e', 'o']) { "an" } else { "a" }, self.name())
    }
}

impl Summary {
    /// What the file itself names was not fitted, so there is no tolerance to speak of.
    pub fn of_face(analysis: &Analysis, source: Source, group: &Group) -> Self {
        let mut summary = Self::of(analysis);
        if group.name == TORUS {
            summary.title = capitalised(TORUS);
            summary.reason = format!("A torus has degree four, so it is no quadric. It has {}.", group.size);
        } else if source.is_analytic() {
            summary.reason = format!("The file gives this face as {}.", source.with_article());
            summary.certainty = "Its dimensions are the file's own numbers.".into();
        } else if group.is_disguised() && analysis.frame().is_none() {
            summary.reason = format!("Written as {}; no simpler surface holds it.", source.with_article());
        }
        if analysis.findings().is_none() {
            // The others would explain why the paper's elements are missing, which nobody expects of a face.
            summary.notes = nearly_round(analysis).into_iter().chain(too_small(analysis)).collect();
        }
        summary
    }
}

/// "27 quadrics among 35 faces"
pub fn census(groups: &[Group]) -> String {
    let quadrics = count(groups, |group| group.kind.is_quadric());
    format!("{} among {}", counted(quadrics, "quadric"), counted(count(groups, |_| true), "face"))
}

/// Why to click a face: above all, because a spline or a sweep is really a quadric.
pub fn invitation(groups: &[Group]) -> String {
    let has_quadrics = groups.iter().any(|group| group.kind.is_quadric());
    match count(groups, Group::is_disguised) {
        0 if has_quadrics => "Click a face to see its quadric.".into(),
        0 if groups.iter().all(|group| group.kind == Kind::Plane) => "Click a face to see its plane.".into(),
        0 => "Click a curved face to see how near a quadric comes.".into(),
        1 => "One face that is written as a spline or a sweep is really a quadric. Click a face to see it.".into(),
        many => format!("{many} faces that are written as splines or sweeps are really quadrics. Click one to see it."),
    }
}

fn count(groups: &[Group], wanted: impl Fn(&Group) -> bool) -> usize {
    groups.iter().filter(|group| wanted(group)).map(|group| group.members.len()).sum()
}

/// Faces are equal if they have the same name, source and dimensions as printed. The quadrics come first, by
/// type, and among equals the largest area.
pub fn groups(part: &Part) -> Vec<Group> {
    let (mut groups, mut by_words, mut by_face) = (Vec::<Group>::new(), HashMap::new(), HashMap::new());
    for (number, instance) in part.instances.iter().enumerate() {
        let face = &part.faces[instance.face];
        let scale = (instance.placement.scale() as f32).to_bits();
        let group = *by_face.entry((instance.face, scale)).or_insert_with(|| {
            let (name, size, source) = (name(&face.analysis, face.torus), size(part, instance), face.source);
            *by_words.entry((name, size.clone(), source)).or_insert_with(|| {
                let kind = face.analysis.kind;
                groups.push(Group { kind, name: name.into(), size, source, area: 0.0, members: Vec::new() });
                groups.len() - 1
            })
        });
        groups[group].area += part.area_of(instance);
        groups[group].members.push(number);
    }
    groups.sort_by(|a, b| (a.kind as u8, &a.name).cmp(&(b.kind as u8, &b.name)).then(b.area.total_cmp(&a.area)));
    groups
}

impl MeshedPart {
    /// "26 faces, lengths in inch, accurate to 1e-7"
    pub fn in_words(&self) -> String {
        let unit = self.unit.as_ref().map_or("no unit given".into(), |unit| format!("lengths in {unit}"));
        let accuracy = self.accuracy.map(|length| format!(", accurate to {}", rough(length))).unwrap_or_default();
        format!("{}, {unit}{accuracy}", counted(self.placed.len(), "face"))
    }
}

pub fn name(analysis: &Analysis, torus: Option<Torus>) -> &'static str {
    if torus.is_some() { TORUS } else { analysis.name() }
}

fn size(part: &Part, instance: &Instance) -> String {
    match part.torus_of(instance) {
        Some(torus) => {
            format!("radii {}", torus.radii.map(|radius| significant(tidied(radius, radius), DIGITS)).join(", "))
        }
        None => dimensions(&part.analysis_of(instance)).join("; "),
    }
}

/// An area, which is known to four digits.
pub fn area(value: f64) -> String {
    coarse(value, value, 4)
}
