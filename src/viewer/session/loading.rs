//! Reading a file a little at a time, so that the page stays responsive.

use super::{Content, Session};
use crate::classify::Accuracy;
use crate::error::{Error, Result};
use crate::geometry::LocalFrame;
use crate::io::Import;
use crate::model::{Study, Subject};
use crate::scene::Skin;
use std::rc::Rc;
use std::sync::Arc;

#[derive(Debug)]
pub struct CadFile {
    pub name: String,
    pub study: Study,
    pub skin: Arc<Skin>,
    /// The user's choice, if there is one.
    pub tolerance: Option<f64>,
}

pub(super) struct Loading {
    name: String,
    tolerance: Option<f64>,
    stage: Stage,
}

enum Stage {
    Reading(Box<Import>),
    /// The surfaces of the open file, under a new tolerance.
    Reanalysing {
        old: Rc<CadFile>,
        study: Box<Study>,
    },
    Meshing {
        study: Box<Study>,
        skin: Box<Skin>,
        next: usize,
        spans: usize,
    },
}

impl Session {
    pub(super) fn begin_loading(&mut self, name: String, bytes: Vec<u8>) -> Result<()> {
        let import = Import::new(bytes, None).map_err(|error| named(error, &name))?;
        self.loading = Some(Loading { name, tolerance: None, stage: Stage::Reading(import.into()) });
        // A document needs no more than this.
        self.load_step()
    }

    pub(super) fn reanalyze_file(&mut self, tolerance: Option<f64>) {
        self.loading = self.desk.content.file.clone().map(|old| {
            let study =
                Study { unit: old.study.unit.clone(), warnings: old.study.warnings.clone(), ..Study::default() };
            Loading { name: old.name.clone(), tolerance, stage: Stage::Reanalysing { old, study: study.into() } }
        });
    }

    /// The file's name, and how far the work is from 0 to 1.
    pub fn progress(&self) -> Option<(&str, f32)> {
        let Loading { name, stage, .. } = self.loading.as_ref()?;
        let share = |done: usize, of: &Study| done as f32 / of.subjects.len().max(1) as f32;
        let progress = match stage {
            Stage::Reading(import) => 0.8 * import.progress(),
            Stage::Reanalysing { old, study } => 0.8 * share(study.subjects.len(), &old.study),
            Stage::Meshing { study, next, .. } => 0.8 + 0.2 * share(*next, study),
        };
        Some((name, progress))
    }

    /// Works for as long as `go_on` allows. An error ends the loading.
    pub fn load_while(&mut self, mut go_on: impl FnMut() -> bool) -> Result<()> {
        while self.loading.is_some() && go_on() {
            self.load_step()?;
        }
        Ok(())
    }

    fn load_step(&mut self) -> Result<()> {
        let Some(Loading { name, tolerance, stage }) = self.loading.take() else { return Ok(()) };
        let stage = match stage {
            Stage::Reading(mut import) => match import.step().map_err(|error| named(error, &name))? {
                None => Stage::Reading(import),
                Some(Study { document: Some(document), warnings, .. }) => {
                    self.open_document(document, warnings);
                    return Ok(());
                }
                Some(study) => Stage::meshing(study.into()),
            },
            Stage::Reanalysing { old, mut study } => {
                if study.subjects.last_mut().is_some_and(Subject::analyze_next_span) {
                    Stage::Reanalysing { old, study }
                } else if let Some(Subject { name, surface, accuracy, .. }) =
                    old.study.subjects.get(study.subjects.len())
                {
                    let accuracy = Accuracy { chosen: tolerance, ..*accuracy };
                    study.subjects.push(Subject::new(name.clone(), surface.clone(), accuracy));
                    Stage::Reanalysing { old, study }
                } else {
                    Stage::meshing(study)
                }
            }
            Stage::Meshing { study, mut skin, next, spans } if next < study.subjects.len() => {
                skin.add_subject(&study.subjects[next], spans);
                Stage::Meshing { study, skin, next: next + 1, spans }
            }
            Stage::Meshing { study, skin, .. } => {
                self.open_file(CadFile { name, study: *study, skin: skin.into(), tolerance });
                return Ok(());
            }
        };
        self.loading = Some(Loading { name, tolerance, stage });
        Ok(())
    }

    fn open_file(&mut self, file: CadFile) {
        self.release();
        self.leave_course();
        let count = file.study.subjects.len();
        let same = self.file().is_some_and(|old| old.name == file.name && old.study.subjects.len() == count);
        let chosen = if same { self.desk.content.chosen } else { (count == 1).then_some(0) };
        self.replace(Content { file: Some(file.into()), browsing: true, chosen, ..self.desk.content.clone() });
    }
}

impl Stage {
    fn meshing(study: Box<Study>) -> Self {
        let extents = study.subjects.iter().map(|subject| subject.analysis.extent);
        let middle = LocalFrame::around(extents.clone().map(|extent| extent.origin)).origin;
        let size = extents.map(|extent| (extent.origin - middle).norm() + extent.size).fold(0.0, f64::max);
        let skin = Skin::new(LocalFrame { origin: middle, size: if size > 0.0 { size } else { 1.0 } }).into();
        let spans = study.subjects.iter().map(|subject| subject.surface.spans.len()).sum();
        Self::Meshing { study, skin, next: 0, spans }
    }
}

fn named(error: Error, name: &str) -> Error {
    if name.is_empty() { error } else { error.at(name) }
}
