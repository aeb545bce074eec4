//! What the viewer asks of the page's scripts.

use crate::viewer::Command;
use crate::viewer::{Platform, Request, Session};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    /// The page's side, in `web/js/main.js`. It must not call back before the frame is over.
    #[derive(Clone)]
    pub type Host;
    #[wasm_bindgen(method)]
    fn save(this: &Host, name: &str, bytes: &[u8]);
    #[wasm_bindgen(method, js_name = printExercises)]
    fn print_exercises(this: &Host, first: &str, count: u32, solutions: bool);
    #[wasm_bindgen(method)]
    fn request(this: &Host, name: &str);
    #[wasm_bindgen(method, js_name = chooseWork)]
    fn choose_work(this: &Host, place: Option<usize>);
    #[wasm_bindgen(method, js_name = frameBegins)]
    fn begin_frame(this: &Host);
    #[wasm_bindgen(method)]
    pub(super) fn changed(this: &Host);
}

impl Platform for Host {
    fn serve(&mut self, request: Request, _: &Session) -> Option<Command> {
        match request {
            Request::Save { name, bytes } => self.save(&name, &bytes),
            Request::PrintExercises { first, count, parts } => {
                self.print_exercises(&first.to_text(), count, parts.solutions)
            }
            Request::WriteLesson => self.request("writeLesson"),
            Request::ChangeLesson => self.request("changeLesson"),
            Request::ConsultWorking => self.request("consultWorking"),
            Request::PickFile => self.request("pickFile"),
            Request::Share => self.request("share"),
            Request::ToggleWorking => self.request("toggleWorking"),
            Request::Expand => self.request("expand"),
            Request::EarlierWork(place) => self.choose_work(place),
        }
        None
    }

    fn frame_begins(&mut self) {
        self.begin_frame();
    }

    fn frame_ends(&mut self, changed: bool) {
        if changed {
            self.changed();
        }
    }
}
