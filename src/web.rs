//! What the page's scripts can ask of the viewer. `web/js/main.js` makes the public interface of it.

use crate::design::Keep;
use crate::error::Error;
use crate::geometry::Family;
use crate::io::link::Link;
use crate::io::shelf::Shelf;
use crate::io::{Import, MAX_FILE_SIZE, too_large};
use crate::teach::{Example, GALLERY, Sheet, derive, lessons};
use crate::viewer::{App, Command, CourseCommand, Edit, Look, Open, Platform, Request, Session, Viewer, mirror};
use crate::words::{Element, capitalised};
use eframe::egui::{self, ThemePreference};
use serde_json::{Value, json};
use std::cell::RefCell;
use std::rc::Rc;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    /// The page's side, in `web/js/main.js`. It must not call back before the frame is over.
    #[derive(Clone)]
    pub type Host;
    #[wasm_bindgen(method)]
    fn save(this: &Host, name: &str, bytes: &[u8]);
    #[wasm_bindgen(method)]
    fn print(this: &Host, html: &str);
    #[wasm_bindgen(method)]
    fn request(this: &Host, name: &str);
    #[wasm_bindgen(method, js_name = frameBegins)]
    fn begin_frame(this: &Host);
    #[wasm_bindgen(method)]
    fn changed(this: &Host);
}

impl Platform for Host {
    fn serve(&mut self, request: Request, _: &Session) -> Option<Command> {
        match request {
            Request::Save { name, bytes } => self.save(&name, &bytes),
            Request::Print(sheets) => self.print(&Sheet::body_html(&sheets)),
            Request::PickFile => self.request("pickFile"),
            Request::Share => self.request("share"),
            Request::ToggleWorking => self.request("toggleWorking"),
            Request::Expand => self.request("expand"),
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

/// The viewer of one page. Structured values cross to JavaScript as JSON.
#[wasm_bindgen]
pub struct Page {
    viewer: Rc<RefCell<Viewer>>,
    host: Host,
    runner: eframe::WebRunner,
    context: Rc<RefCell<Option<egui::Context>>>,
    /// What this page last stored or resumed, with its lineage.
    stored: RefCell<Option<(Link, u64)>>,
}

#[wasm_bindgen]
impl Page {
    #[wasm_bindgen(constructor)]
    pub fn new(host: Host, embedded: bool) -> Self {
        let mut viewer = Viewer::default();
        viewer.chrome.embedded = embedded;
        let viewer = Rc::new(RefCell::new(viewer));
        Self { viewer, host, runner: eframe::WebRunner::new(), context: Rc::default(), stored: RefCell::default() }
    }

    /// Draws on a canvas, in place of any earlier one.
    pub fn start(&self, canvas: web_sys::HtmlCanvasElement) -> js_sys::Promise {
        let (runner, viewer, host, context) =
            (self.runner.clone(), self.viewer.clone(), self.host.clone(), self.context.clone());
        let options = eframe::WebOptions {
            webgl_context_option: eframe::WebGlContextOption::WebGl2,
            dithering: false,
            ..Default::default()
        };
        let create = move |creation: &eframe::CreationContext| -> Result<Box<dyn eframe::App>, _> {
            context.replace(Some(creation.egui_ctx.clone()));
            Ok(Box::new(App::new(creation, viewer, host)?))
        };
        wasm_bindgen_futures::future_to_promise(async move {
            runner.start(canvas, options, Box::new(create)).await.map(|()| JsValue::NULL)
        })
    }

    pub fn stop(&self) {
        self.runner.destroy();
    }

    pub fn analyze(bytes: Vec<u8>) -> String {
        let study = Import::new(bytes, None).and_then(Import::finish);
        study.map_or_else(
            |error| json!({"file": null, "error": error.to_string()}).to_string(),
            |study| study.to_json(None),
        )
    }

    /// Opens a file at once.
    pub fn load(&self, bytes: Vec<u8>) -> Result<(), JsError> {
        Ok(self.change(|session| {
            session.try_apply(Open::File { name: String::new(), bytes }.into())?;
            session.load_while(|| true)
        })?)
    }

    /// Opens a file over the next frames.
    pub fn open(&self, name: String, bytes: Vec<u8>) {
        self.change(|session| session.apply(Open::File { name, bytes }));
    }

    /// Says whether a file is small enough to be read, and tells the user if it is not.
    pub fn admits(&self, name: &str, size: f64) -> bool {
        let admitted = size <= MAX_FILE_SIZE as f64;
        if !admitted {
            self.complain(too_large().at(name).to_string());
        }
        admitted
    }

    pub fn complain(&self, text: String) {
        self.change(|session| session.apply(Command::Complain(text)));
    }

    pub fn document(&self) -> String {
        let session = &self.viewer.borrow().session;
        session.shown_document().as_ref().unwrap_or(session.document()).to_json()
    }

    pub fn report(&self) -> String {
        self.viewer.borrow().session.study().to_json(None)
    }

    pub fn fragment(&self) -> Result<String, JsError> {
        Ok(self.viewer.borrow().session.link()?.to_fragment())
    }

    pub fn handles(&self) -> String {
        let controls = &self.viewer.borrow().controls;
        controls
            .iter()
            .map(|control| json!({"name": control.name, "x": control.at.x, "y": control.at.y}))
            .collect::<Value>()
            .to_string()
    }

    pub fn mirror(&self) -> String {
        let viewer = self.viewer.borrow();
        let mut state = mirror::of(&viewer.session);
        state["dark"] = viewer.chrome.palette.dark.into();
        state["presenting"] = viewer.chrome.presenting.into();
        state.to_string()
    }

    /// The sheet as HTML and as LaTeX.
    pub fn working(&self) -> Result<Vec<String>, JsError> {
        let sheet = Sheet::working(self.steps()?);
        Ok(vec![sheet.steps_html(), Sheet::latex(&[sheet])])
    }

    /// Shows just the objects of one step of the working, or all that the user chose.
    pub fn spotlight(&self, step: Option<usize>) {
        let layers = step.and_then(|step| Some(self.steps().ok()?.get(step)?.layers));
        self.change(|session| session.apply(Look::Spotlight(layers)));
    }

    /// Carries out what a URL option or a control of the page names. Unknown names do nothing.
    pub fn command(&self, name: &str, value: &str) {
        let (number, on) = (value.parse::<u32>().ok(), !matches!(value, "false" | "0"));
        let missing = |what: &str| {
            Command::Complain(format!("there is no {what} “{}”", value.chars().take(40).collect::<String>()))
        };
        let element = Element::all().find(|element| element.key() == value);
        let command = match name {
            "link" => Link::parse(value)
                .map_or_else(|error| Command::Complain(error.to_string()), |link| Open::Link(link).into()),
            "example" => {
                Example::named(value).map_or_else(|| missing("example"), |example| Open::Example(example).into())
            }
            "lesson" => {
                match number.map(|number| number as usize).filter(|number| (1..=lessons().len()).contains(number)) {
                    Some(number) => CourseCommand::Lesson { lesson: number - 1, step: 0 }.into(),
                    None => missing("lesson"),
                }
            }
            "quiz" => {
                number.map_or_else(|| missing("exercise"), |seed| CourseCommand::Quiz { seed, kind: None }.into())
            }
            "keep" => Command::Keep(if on { Keep::Quadric } else { Keep::Nothing }),
            "snap" => Edit::Snap(Family::General).into(),
            "undo" => Command::Undo,
            "redo" => Command::Redo,
            "show" | "hide" if let Some(element) = element => Look::Show(element, name == "show").into(),
            "surface" => Open::Surface(number.map(|number| number as usize)).into(),
            "course" if let Some(command) = mirror::action(&self.viewer.borrow().session, value) => command.into(),
            _ => return self.configure(name, value, on),
        };
        // An embedded viewer has no work of the user's to go back to.
        let begins = self.viewer.borrow().chrome.embedded && matches!(name, "link" | "example");
        self.change(|session| {
            session.apply(command);
            if begins {
                session.forget_history();
            }
        });
    }

    #[wasm_bindgen(js_name = typeNumber)]
    pub fn type_number(&self, point: usize, part: usize, text: String) {
        self.change(|session| session.apply(Edit::Type { point, part, text }));
    }

    /// Opens the work in the browser's storage.
    pub fn resume(&self, stored: &str) {
        let shelf = Shelf::parse(stored).unwrap_or_default();
        self.change(|session| {
            shelf.current().into_iter().for_each(|link| session.apply(Open::Link(link)));
            session.forget_history();
        });
        self.stored.replace(Some(self.viewer.borrow().session.own_work()));
        self.offer_earlier(&shelf);
    }

    /// The new text for the browser's storage, given what it holds now. `None` if nothing is to be written.
    pub fn store(&self, stored: &str) -> Option<String> {
        let (work, lineage) = self.viewer.borrow().session.own_work();
        let previous = self.stored.replace(Some((work.clone(), lineage)));
        let mut shelf = Shelf::parse(stored).filter(|_| previous.as_ref().is_none_or(|(link, _)| *link != work))?;
        // Another tab may have stored its own work meanwhile, and that is not ours to drop.
        let continued =
            |old: &Link| previous.as_ref().is_some_and(|(link, of)| link.document == old.document && *of == lineage);
        shelf.store(&work, |old| continued(old) || GALLERY.iter().any(|example| example.document() == old.document));
        self.offer_earlier(&shelf);
        Some(shelf.to_json())
    }

    /// The user's own net as text, by which the page tells whether a link has been edited.
    #[wasm_bindgen(js_name = ownNet)]
    pub fn own_net(&self) -> String {
        self.viewer.borrow().session.own_work().0.document.to_json()
    }
}

impl Page {
    fn change<T>(&self, change: impl FnOnce(&mut Session) -> T) -> T {
        let result = change(&mut self.viewer.borrow_mut().session);
        self.context.borrow().iter().for_each(egui::Context::request_repaint);
        self.host.changed();
        result
    }

    fn configure(&self, name: &str, value: &str, on: bool) {
        match (name, value) {
            ("present", _) => self.viewer.borrow_mut().chrome.presenting = on,
            ("theme", "light") => self.viewer.borrow_mut().chrome.theme = ThemePreference::Light,
            ("theme", "dark") => self.viewer.borrow_mut().chrome.theme = ThemePreference::Dark,
            _ => {}
        }
        self.change(|session| session.calm = if name == "calm" { on } else { session.calm });
    }

    fn steps(&self) -> Result<Vec<crate::teach::Step>, Error> {
        let session = &self.viewer.borrow().session;
        if session.is_secret() {
            return Err(Error::new("the working appears when you have answered"));
        }
        let document = session.shown_document()?;
        Ok(derive(&document, &session.file().map_or_else(|| session.analysis.clone(), |_| document.analyze())))
    }

    fn offer_earlier(&self, shelf: &Shelf) {
        let earlier = &mut self.viewer.borrow_mut().chrome.earlier;
        if !shelf.earlier().eq(earlier.iter().map(|(_, link)| link.clone())) {
            let title = |link: &Link, k: usize| {
                format!("{k}. {}, {}", capitalised(link.document.analyze().name()), link.document.shape().name())
            };
            *earlier = shelf.earlier().zip(1..).map(|(link, k)| (title(&link, k), link)).collect();
        }
    }
}
