//! Designing through the text version. `web/types.d.ts` describes what it is told as `Design`.

use super::Page;
use crate::export::piece::PieceFormat;
use crate::geometry::Number;
use crate::piece::Job;
use crate::viewer::command::{Command, Opening, PieceCommand};
use crate::viewer::{Export, Session};
use serde_json::{Value, json};
use wasm_bindgen::prelude::*;

/// What one of the text version's buttons does.
enum Action {
    Apply(Command),
    Save(Export),
}

#[wasm_bindgen]
impl Page {
    pub fn design(&self) -> String {
        let session = &self.viewer.borrow().session;
        let (piece, desk) = (session.open.piece(), &session.desk);
        let field = |dimension| {
            let piece = piece?;
            let value = Number::from_f64(piece.dimension(dimension, desk)?).ok()?;
            let unit = session.document().unit.filter(|_| piece.is_length(dimension));
            let unit = unit.map(|unit| format!(" in {}", unit.plural())).unwrap_or_default();
            Some(json!([piece.dimension_name(dimension) + &unit, value.text()]))
        };
        let section = piece
            .and_then(|piece| piece.draft(desk))
            .and_then(|draft| Some(draft.section?.figure.in_words(draft.unit)));
        let readings = piece
            .iter()
            .flat_map(|piece| piece.readings(desk))
            .chain(section)
            .map(|(name, value)| format!("{name}: {value}"));
        let design = json!({
            "fields": piece.iter().flat_map(|piece| piece.fields(desk)).filter_map(field).collect::<Value>(),
            "readings": readings.collect::<Value>(),
            "actions": actions(session).into_iter().map(|(label, _)| label).collect::<Value>(),
        });
        design.to_string()
    }

    #[wasm_bindgen(js_name = typeDimension)]
    pub fn type_dimension(&self, field: usize, text: String) {
        self.change(|session| {
            let dimension = *session.open.piece()?.fields(&session.desk).get(field)?;
            session.apply(PieceCommand::Type(dimension, text));
            Some(())
        });
    }

    /// Does what the button with this label does.
    #[wasm_bindgen(js_name = actOnDesign)]
    pub fn act_on_design(&self, label: &str) {
        let action = actions(&self.viewer.borrow().session).into_iter().find(|(other, _)| *other == label);
        let command = match action {
            Some((_, Action::Apply(command))) => command,
            Some((_, Action::Save(export))) => {
                let Some(written) = export.of_design(&self.viewer.borrow().session) else { return };
                let saved = written.inspect(|written| self.host.save(&written.name, &written.bytes));
                saved.map_or_else(
                    |error| Command::Complain(error.to_string()),
                    |written| Command::Inform(written.remark),
                )
            }
            None => return,
        };
        self.change(|session| session.apply(command));
    }
}

fn actions(session: &Session) -> Vec<(&'static str, Action)> {
    let mut actions = Vec::from(Job::ALL.map(|job| (job.title(), Action::Apply(Opening::Job(job).into()))));
    let Some(draft) = session.open.piece().and_then(|piece| piece.draft(&session.desk)) else {
        actions.push(("This quadric", Action::Apply(PieceCommand::Show(true).into())));
        return actions;
    };
    let is_cutting = draft.section.is_some();
    actions.push(("Stand upright", Action::Apply(PieceCommand::StandUpright.into())));
    actions.push((
        if is_cutting { "Remove the plane" } else { "Cut with a plane" },
        Action::Apply(PieceCommand::Knife(!is_cutting).into()),
    ));
    actions.extend(is_cutting.then_some(("Save the section", Action::Save(Export::Section))));
    match draft.blueprint {
        None => actions.push(("Cut a piece", Action::Apply(PieceCommand::CutPiece(true).into()))),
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
