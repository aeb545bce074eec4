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
    let (summary, document) = (&session.summary, session.document());
    let told = !session.is_secret() && !session.is_overview();
    let verdict = match session.file() {
        _ if told => {
            let details = [&summary.reason, &summary.certainty].into_iter().chain(&summary.notes);
            format!(
                "{}. {}",
                summary.title,
                details.map(|part| format!("{}.", part.trim_end_matches('.'))).collect::<Vec<_>>().join(" ")
            )
        }
        Some(file) => format!("A file with {}.", census(&file.meshed_part.groups)),
        None => "Which quadric is it?".into(),
    };
    let elements = summary.elements.iter().filter(|_| told).map(|(element, value)| {
        let shown = session.layers().has(*element);
        json!({"key": element.key(), "name": element.name(), "value": value, "explanation": element.explanation(), "shown": shown})
    });
    let points = document.shape().names().iter().zip(document.entries()).filter(|_| session.file().is_none());
    let point = |((name, entry), pinned): ((&&str, &[Number; 4]), bool)| json!({"name": name, "numbers": entry.each_ref().map(Number::text), "pinned": pinned});
    let faces = session.file().into_iter().flat_map(|file| faces(&file.meshed_part)).take(SURFACES_LISTED);
    let types = Kind::QUADRICS.iter().filter(|_| session.is_editable()).map(|kind| json!([kind.key(), kind.name()]));
    json!({
        "verdict": verdict,
        "equation": summary.equation.as_ref().filter(|_| told),
        "notice": session.notice.as_ref().map(|notice| &notice.text),
        "busy": session.is_gesturing(),
        "keep": session.desk.rules.keep as u8,
        "offer": (told && !session.analysis.kind.is_quadric()).then(|| session.snap_offer()),
        "elements": elements.collect::<Value>(),
        "points": points.zip(session.desk.rules.pinned).map(point).collect::<Value>(),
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
