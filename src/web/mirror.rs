//! The viewer's state as text, for the page to give to screen readers. They get nothing from egui.

use super::Page;
use crate::geometry::Number;
use crate::model::MeshedPart;
use crate::viewer::{Measures, Session, Viewer};
use crate::words::capitalised;
use crate::words::faces::census;
use crate::words::plain::tour_line;
use serde_json::{Value, json};
use wasm_bindgen::prelude::*;

/// A longer list is no use to listen to; the report has them all.
const SURFACES_LISTED: usize = 500;
const STRAYS_LISTED: usize = 20;

#[wasm_bindgen]
impl Page {
    /// `web/types.d.ts` describes it as `Mirror`.
    pub fn mirror(&self) -> String {
        let Viewer { session, chrome, .. } = &*self.viewer.borrow();
        let (desk, told, part) = (&session.desk, session.told_verdict(), session.open.part());
        let (member, tour) = (desk.visited_member(), desk.running.tour());
        let verdict = match (told, part) {
            _ if let Some((kind, sentence)) = &member => format!("{}. {sentence}", capitalised(kind.name())),
            // The numbers change all the time, and would be read out as often.
            (Some((_, summary)), _) if let Some(tour) = tour => {
                format!("{}. {}", summary.title, tour_line(tour.destination()))
            }
            (Some((_, summary)), _) if desk.running.is_playing() => format!("{}.", summary.title),
            (Some((_, summary)), _) => {
                let details =
                    [&summary.reason, &summary.certainty].into_iter().chain(&summary.notes).map(String::as_str);
                let details = session.open.sight().into_iter().chain(details);
                let details: Vec<_> = details.map(|part| format!("{}.", part.trim_end_matches('.'))).collect();
                format!("{}. {}", summary.title, details.join(" "))
            }
            (None, Some(part)) => format!("A file with {}.", census(&part.part().groups)),
            (None, None) => "Which quadric is it?".into(),
        };
        let (document, equation) = (session.document(), session.open.equation());
        let formula = match session.open.typed() {
            Some(typed) => match told.and_then(|(_, summary)| summary.standard_form.as_ref()) {
                Some(standard) => Some(format!("{typed}. Its standard form is {standard}.")),
                None => Some(typed),
            },
            None => told
                .filter(|_| member.is_none())
                .and_then(|(_, summary)| summary.equation.clone().or(summary.steiner_equation.clone())),
        };
        let elements = told.iter().flat_map(|(analysis, summary)| {
            summary.elements.iter().map(|&(element, ref value)| {
                let (name, shown) = (element.name_in(analysis), desk.shown_layers().has(element));
                json!({"key": element.key(), "name": name, "value": value, "explanation": element.explanation(), "shown": shown})
            })
        });
        let points =
            document.layout().names().into_iter().zip(document.entries()).filter(|_| session.open.net().is_some());
        let point = |(name, entry): (String, &[Number; 4])| json!({"name": name, "numbers": entry.each_ref().map(Number::text)});
        let faces = part.into_iter().flat_map(|part| faces(part.part())).take(SURFACES_LISTED);
        let offer = session.editable_net().and_then(|net| match document.is_quadratic() {
            true => (!net.work.analysis().kind.is_quadric()).then(|| net.snap_offer()),
            false => Some(net.why_drags_are_free().into()),
        });
        json!({
            "verdict": verdict,
            "equation": formula,
            "graph": equation.map(|equation| equation.remarks(desk)),
            "notice": desk.notice.as_ref().map(|notice| &notice.text),
            "busy": session.is_gesturing(),
            "offer": offer,
            "surfacePoint": session.open.net().and_then(|net| net.surface_point(desk)).map(|point| {
                format!("The point is {}. Its tangent plane is {}.", point.place, point.tangent_plane)
            }),
            "parts": document.coordinates().names(),
            "elements": elements.collect::<Value>(),
            "points": points.map(point).collect::<Value>(),
            "actions": session.actions,
            "fields": super::fields::fields(session),
            "readings": readings(session),
            "surfaces": faces.collect::<Value>(),
            "dark": chrome.palette.dark,
            "presenting": chrome.presenting,
        })
        .to_string()
    }
}

/// The measures of a design or of a fit, or the notes on a part, a line for each.
fn readings(session: &Session) -> Vec<String> {
    let (desk, document) = (&session.desk, session.document());
    let measures = session.open.work().written(desk).measures().filter(|_| session.open.net().is_some());
    let mut readings = Vec::new();
    if let Some(piece) = session.open.piece() {
        readings = piece.readings(desk);
        readings.extend(piece.section.as_ref().map(|section| section.in_words(document.unit)));
    } else if let Some(measures) = measures.filter(|_| document.has_copies_of_net()) {
        readings = measures.readings();
    }
    let mut lines: Vec<_> = readings.iter().map(|(name, value)| format!("{name}: {value}")).collect();
    if let Some(measured) = session.open.measured() {
        let unit = document.unit;
        lines.extend(measured.dimensions(unit).iter().map(|(name, values)| format!("{name}: {}", values.join(", "))));
        lines.extend(measured.warnings().into_iter().chain([measured.strays_in_words(unit)]));
        lines.extend(measured.worst_strays(STRAYS_LISTED, unit));
    }
    if let Some(part) = session.open.part().map(|open| open.part()) {
        lines.push(part.in_words());
        lines.extend(part.warnings.clone());
    }
    lines.extend(measures.and_then(Measures::fault));
    lines
}

fn faces(part: &MeshedPart) -> impl Iterator<Item = String> {
    part.placed.iter().enumerate().map(|(number, placed)| {
        let group = part.group_of(number);
        format!("{}: {} {}", part.faces[placed.face].name, group.name, group.size).trim_end().to_owned()
    })
}
