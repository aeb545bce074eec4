//! Lessons, the quiz and the working, which the page draws. `web/course.d.ts` describes their JSON.

use super::Page;
use crate::error::{Error, Result};
use crate::io::link::Link;
use crate::teach::{Lesson, LessonStep};
use crate::viewer::{Course, CourseCommand, Look, Opening, Reading, Session};
use crate::words::Layers;
use serde_json::{Value, json};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
impl Page {
    pub fn card(&self) -> Option<String> {
        serde_json::to_string(&self.viewer.borrow().session.card()?).ok()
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
        let lesson = Lesson::checked(&parse(lesson)?)?;
        Ok(Course::Lesson(Reading::new(lesson.into(), 0)).link().to_fragment())
    }

    /// The fragment of a link to the open lesson or exercise, with nothing of what was done in it.
    #[wasm_bindgen(js_name = handOut)]
    pub fn hand_out(&self) -> Option<String> {
        Some(self.viewer.borrow().session.desk.course.as_ref()?.at_beginning().link().to_fragment())
    }

    /// Two of `Progress` or null: for the course that was left last, and for the open one.
    pub fn progress(&self) -> String {
        json!(self.viewer.borrow().session.progress()).to_string()
    }

    /// A damaged link leaves the course as it was handed out.
    #[wasm_bindgen(js_name = takeUp)]
    pub fn take_up(&self, link: &str, at_its_place: bool) {
        let _ = self.change(|session| session.take_up(&Link::parse(link)?, at_its_place));
    }

    #[wasm_bindgen(js_name = forgetLeftCourse)]
    pub fn forget_left_course(&self) {
        self.change(Session::forget_left_course);
    }
}

fn parse(text: &str) -> Result<Value> {
    serde_json::from_str(text).map_err(Error::new)
}
