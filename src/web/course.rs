//! Lessons, the quiz and the working, which the page draws. `web/course.d.ts` describes their JSON.

use super::Page;
use crate::error::{Error, Result};
use crate::geometry::{Number, WEIGHT};
use crate::teach::{Lesson, LessonStep};
use crate::viewer::command::{CourseCommand, Look, Opening};
use crate::viewer::{Action, link_to_lesson};
use crate::words::Layers;
use serde_json::{Value, json};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
impl Page {
    pub fn card(&self) -> Option<String> {
        let session = &self.viewer.borrow().session;
        let (card, document) = (session.card()?, session.document());
        let label = |action: &Option<Action>| action.as_ref().map(|action| action.label.clone());
        let labels = |actions: &[Action]| actions.iter().map(|action| action.label.as_str()).collect::<Value>();
        let outcome = |outcome: &Option<Result<String, String>>| {
            outcome.as_ref().map(|outcome @ (Ok(text) | Err(text))| json!({"right": outcome.is_ok(), "text": text}))
        };
        let fields = card.fields.iter().map(|field| {
            let (outcome, aid) = (outcome(&field.outcome), label(&field.aid));
            json!({"name": field.name, "example": field.example, "text": field.text, "open": field.is_open, "outcome": outcome, "aid": aid})
        });
        // On a small screen the net's panel is shut, so the card has the numbers that are needed.
        let names = document.shape().names();
        let net = names.iter().zip(document.entries()).filter(|_| session.desk.quiz().is_some());
        let net = net.map(|(name, entry)| [*name].into_iter().chain(entry.iter().map(Number::text)).collect::<Value>());
        let task = session.desk.reading().filter(|reading| reading.lesson.is_task(reading.step));
        let weight =
            task.map(|task| &task.lesson.steps[task.step]).filter(|step| step.free).and_then(|step| step.select);
        let weight = weight.and_then(|k| {
            Some(json!({"point": k, "name": names.get(k)?, "text": document.entries()[k][WEIGHT].text()}))
        });
        let card = json!({
            "title": card.title, "place": card.place, "text": card.text, "hint": card.hint, "results": card.results,
            "outcome": outcome(&card.outcome), "fields": fields.collect::<Value>(), "net": net.collect::<Value>(), "weight": weight,
            "choices": labels(&card.choices), "aids": labels(&card.aids), "back": label(&card.back), "onward": label(&card.onward),
        });
        Some(card.to_string())
    }

    /// Does what the card's button with this label does. Says whether that opens a step of the working.
    pub fn press(&self, label: &str) -> bool {
        let Some(card) = self.viewer.borrow().session.card() else { return false };
        let aids = card.fields.into_iter().filter_map(|field| field.aid);
        let mut actions = aids.chain(card.choices).chain(card.aids).chain(card.back).chain(card.onward);
        let pressed = actions.find(|action| action.label == label).map(|action| action.command);
        let command = pressed.or((label == "Leave").then_some(CourseCommand::Leave));
        let consults = matches!(command, Some(CourseCommand::Consult(_)));
        command.into_iter().for_each(|command| self.change(|session| session.apply(command)));
        consults
    }

    pub fn reply(&self, field: usize, text: String) {
        self.change(|session| session.apply(CourseCommand::Reply(field, text)));
    }

    /// What the page's second program needs to write the working.
    pub fn working(&self) -> Result<String, JsError> {
        let session = &self.viewer.borrow().session;
        let (document, last) = session.open_working()?;
        let consulted = session.desk.quiz().and_then(|quiz| quiz.consulted);
        let [last, consulted] = [last, consulted].map(|topic| topic.map(|topic| topic as u8));
        Ok(json!({"document": document.to_json(), "last": last, "consulted": consulted}).to_string())
    }

    /// Shows just the elements with these keys, or all that the user chose.
    pub fn spotlight(&self, keys: Option<String>) {
        self.change(|session| session.apply(Look::Spotlight(keys.as_deref().map(Layers::from_keys))));
    }

    /// The open lesson, as its file.
    pub fn lesson(&self) -> Option<String> {
        self.viewer.borrow().session.desk.reading().map(|reading| reading.lesson.source.to_string())
    }

    /// What is on screen, as a step of a lesson.
    pub fn scene(&self) -> Result<String, JsError> {
        Ok(self.viewer.borrow().session.scene_as_step()?.to_json().to_string())
    }

    #[wasm_bindgen(js_name = showScene)]
    pub fn show_scene(&self, step: &str) -> Result<(), JsError> {
        let step = LessonStep::read(&parse(step)?)?;
        self.change(|session| session.apply(Opening::Step(step.into())));
        Ok(())
    }

    /// Checks a lesson, and gives the fragment of the link that starts it.
    #[wasm_bindgen(js_name = lessonFragment)]
    pub fn lesson_fragment(&self, lesson: &str) -> Result<String, JsError> {
        Ok(link_to_lesson(&Lesson::checked(&parse(lesson)?)?).to_fragment())
    }
}

fn parse(text: &str) -> Result<Value> {
    serde_json::from_str(text).map_err(Error::new)
}
