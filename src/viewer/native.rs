//! The viewer in a window of the desktop.

use super::app::{App, Viewer};
use super::disk::{opening, save};
use super::{Command, Platform, Request, Session};
use crate::error::{Error, Result};
use crate::teach::Sheet;
use eframe::egui;
use std::cell::RefCell;
use std::path::Path;
use std::rc::Rc;

/// Returns when the window is closed.
pub fn run(file: Option<&Path>) -> Result<()> {
    let mut viewer = Viewer::default();
    if let Some(path) = file {
        viewer.session.try_apply(opening(path))?;
    }
    let viewport =
        egui::ViewportBuilder::default().with_inner_size([1280.0, 800.0]).with_min_inner_size([360.0, 400.0]);
    let options = eframe::NativeOptions { viewport, depth_buffer: 24, multisampling: 4, ..Default::default() };
    let viewer = Rc::new(RefCell::new(viewer));
    eframe::run_native("Quadrica", options, Box::new(|creation| Ok(Box::new(App::new(creation, viewer, Desktop)?))))
        .map_err(|error| Error::new(format_args!("the window could not be opened: {error}")))
}

struct Desktop;

impl Platform for Desktop {
    fn serve(&mut self, request: Request, session: &Session) -> Option<Command> {
        match request {
            Request::Save { name, bytes } => save(&name, &bytes),
            Request::PickFile => rfd::FileDialog::new().pick_file().map(|path| opening(&path)),
            // A window cannot typeset, so sheets go to files for a browser.
            Request::ToggleWorking | Request::ConsultWorking => match session.open_working() {
                Ok((document, last)) => {
                    let sheet = Sheet::working(&document).until(last);
                    save("working.html", Sheet::html(&[sheet]).as_bytes())
                }
                Err(error) => Some(Command::Complain(error.to_string())),
            },
            Request::PrintExercises { first, count, parts } => {
                let name = if parts.questions { "exercises.html" } else { "solutions.html" };
                save(name, Sheet::html(&Sheet::exercises(first, count, parts)).as_bytes())
            }
            Request::Expand => None,
        }
    }
}
