//! Designing through the text version. `web/types.d.ts` describes what it is told as `Design`.

use super::Page;
use crate::export::piece::PieceFormat;
use crate::geometry::Number;
use crate::piece::Job;
use crate::viewer::{Command, DesignCommand, Export, Session};
use serde_json::{Value, json};
use wasm_bindgen::prelude::*;

/// What one of the text version's buttons does.
enum Action {
    Apply(DesignCommand),
    Save(Export),
}

#[wasm_bindgen]
impl Page {
    pub fn design(&self) -> String {
        let session = &self.viewer.borrow().session;
        let field = |dimension| {
            let value = Number::from_f64(session.dimension(dimension)?).ok()?;
            let unit = session.document().unit.filter(|_| session.is_length(dimension));
            let unit = unit.map(|unit| format!(" in {}", unit.plural())).unwrap_or_default();
            Some(json!([session.dimension_name(dimension) + &unit, value.text()]))
        };
        let section = session.draft().and_then(|draft| Some(draft.section?.figure.in_words(draft.unit)));
        let readings = session.readings().into_iter().chain(section).map(|(name, value)| format!("{name}: {value}"));
        let design = json!({
            "fields": session.fields().into_iter().filter_map(field).collect::<Value>(),
            "readings": readings.collect::<Value>(),
            "actions": actions(session).into_iter().map(|(label, _)| label).collect::<Value>(),
        });
        design.to_string()
    }

    #[wasm_bindgen(js_name = typeDimension)]
    pub fn type_dimension(&self, field: usize, text: String) {
        let dimension = self.viewer.borrow().session.fields().get(field).copied();
        self.change(|session| dimension.map(|dimension| session.apply(DesignCommand::Type(dimension, text))));
    }

    /// Does what the button with this label does.
    #[wasm_bindgen(js_name = actOnDesign)]
    pub fn act_on_design(&self, label: &str) {
        let action = actions(&self.viewer.borrow().session).into_iter().find(|(other, _)| *other == label);
        let command = match action {
            Some((_, Action::Apply(command))) => command.into(),
            Some((_, Action::Save(export))) => {
                let Some(written) = export.of_design(&self.viewer.borrow().session) else { return };
                let saved = written.inspect(|written| self.host.save(&written.name, &written.bytes));
                saved.map_or_else(
                    |error| Command::Complain(error.to_string()),
                    |written| DesignCommand::Remark(written.remark).into(),
                )
            }
            None => return,
        };
        self.change(|session| session.apply(command));
    }
}

fn actions(session: &Session) -> Vec<(&'static str, Action)> {
    let mut actions = Vec::from(Job::ALL.map(|job| (job.title(), Action::Apply(DesignCommand::Start(job)))));
    let Some(draft) = session.draft() else {
        actions.push(("This quadric", Action::Apply(DesignCommand::Show(true))));
        return actions;
    };
    let is_cutting = draft.section.is_some();
    actions.push(("Stand upright", Action::Apply(DesignCommand::StandUpright)));
    actions.push((
        if is_cutting { "Remove the plane" } else { "Cut with a plane" },
        Action::Apply(DesignCommand::Knife(!is_cutting)),
    ));
    actions.extend(is_cutting.then_some(("Save the section", Action::Save(Export::Section))));
    match draft.blueprint {
        None => actions.push(("Cut a piece", Action::Apply(DesignCommand::CutPiece(true)))),
        Some(blueprint) => {
            let formats = [
                ("Save STEP", PieceFormat::Step),
                ("Save STL", PieceFormat::Stl),
                ("Save beams", PieceFormat::Rulings),
            ];
            let offered =
                formats.into_iter().filter(|(_, format)| *format != PieceFormat::Rulings || blueprint.piece.is_ruled());
            actions.extend(offered.map(|(label, format)| (label, Action::Save(Export::Piece(format)))));
        }
    }
    actions
}
