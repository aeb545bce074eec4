//! The viewer's state as text, for the page to give to screen readers. They get nothing from egui.

use super::session::Session;
use crate::geometry::{Kind, Number};
use crate::model::MeshedPart;
use crate::teach::{GALLERY, lessons};
use crate::words::faces::census;
use serde_json::{Value, json};

/// A longer list is no use to listen to; the report has them all.
const SURFACES_LISTED: usize = 500;

/// `web/types.d.ts` describes it as `Mirror`.
pub fn of(session: &Session) -> Value {
    let (desk, told, part) = (&session.desk, session.told_verdict(), session.open.part());
    let verdict = match (told, part) {
        (Some((_, summary)), _) => {
            let details = [&summary.reason, &summary.certainty].into_iter().chain(&summary.notes);
            let details: Vec<_> = details.map(|part| format!("{}.", part.trim_end_matches('.'))).collect();
            format!("{}. {}", summary.title, details.join(" "))
        }
        (None, Some(part)) => format!("A file with {}.", census(&part.part().groups)),
        (None, None) => "Which quadric is it?".into(),
    };
    let document = session.document();
    let elements = told.iter().flat_map(|(_, summary)| &summary.elements).map(|(element, value)| {
        let shown = desk.shown_layers().has(*element);
        json!({"key": element.key(), "name": element.name(), "value": value, "explanation": element.explanation(), "shown": shown})
    });
    let points = document.shape().names().iter().zip(document.entries()).filter(|_| session.open.net().is_some());
    let point = |((name, entry), pinned): ((&&str, &[Number; 4]), bool)| json!({"name": name, "numbers": entry.each_ref().map(Number::text), "pinned": pinned});
    let faces = part.into_iter().flat_map(|part| faces(part.part())).take(SURFACES_LISTED);
    let types =
        Kind::QUADRICS.iter().filter(|_| session.editable_net().is_some()).map(|kind| json!([kind.key(), kind.name()]));
    json!({
        "verdict": verdict,
        "equation": told.and_then(|(_, summary)| summary.equation.as_ref()),
        "notice": desk.notice.as_ref().map(|notice| &notice.text),
        "busy": session.is_gesturing(),
        "keep": desk.rules.keep as u8,
        "offer": session.editable_net().filter(|net| !net.work.analysis().kind.is_quadric()).map(|net| net.snap_offer()),
        "elements": elements.collect::<Value>(),
        "points": points.zip(desk.rules.pinned).map(point).collect::<Value>(),
        "surfaces": faces.collect::<Value>(),
        "examples": GALLERY.iter().map(|example| json!([example.key, example.title])).collect::<Value>(),
        "types": types.collect::<Value>(),
        "lessons": lessons().iter().map(|lesson| lesson.title.as_str()).collect::<Value>(),
    })
}

fn faces(meshed_part: &MeshedPart) -> impl Iterator<Item = String> {
    meshed_part.placed.iter().map(|placed| {
        let group = &meshed_part.groups[placed.group];
        format!("{}: {} {}", meshed_part.faces[placed.face].name, group.name, group.size).trim_end().to_owned()
    })
}
