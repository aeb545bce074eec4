//! Everything that egui draws, one file for each panel. A panel changes nothing but [`Chrome`].

mod cards;
mod dialogs;
#[cfg(target_arch = "wasm32")]
mod earlier;
mod elements;
mod export_form;
pub mod field;
mod gallery;
mod help;
mod inset;
mod keys;
mod layout;
mod menus;
pub mod miniature;
mod pointer;
mod shown;
pub mod sliders;
mod stage;
mod verdict;
mod welcome;
pub mod widgets;

#[cfg(target_arch = "wasm32")]
pub use earlier::EarlierWork;

use super::Outbox;
use super::outbox::Control;
use crate::scene::Palette;
use crate::viewer::command::Command;
use crate::viewer::session::Session;
use crate::words::Element;
use eframe::egui::{self, Pos2, Rect, Ui};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Dialog {
    FromQuadric,
    Export,
    Exercises,
    Help,
}

/// The state of the interface itself, which neither undo nor links know of.
#[derive(Default)]
pub struct Chrome {
    pub embedded: bool,
    pub presenting: bool,
    pub theme: egui::ThemePreference,
    pub palette: Palette,
    /// The element that the pointer was on in the last frame.
    pub lit: Option<Element>,
    /// The newest of the user's other work. `None` where no work at all is stored.
    #[cfg(target_arch = "wasm32")]
    pub earlier: Option<Vec<EarlierWork>>,
    pub tab: layout::Tab,
    pub drawer_open: bool,
    /// The point whose weight a phone shows while the drawer is shut.
    pub lone_point: usize,
    dialog: Option<Dialog>,
    wanted_dialog: Option<Dialog>,
    forms: dialogs::Forms,
    more_elements: bool,
    pub all_dimensions: bool,
    /// Whether the fields of the copies' axis and plane are shown.
    pub places_copies: bool,
    /// Whether the field of the equation is to get the keyboard.
    pub wants_equation_field: bool,
    /// In a lesson, also those that its step does not use.
    pub all_controls: bool,
    explained: Option<Element>,
    /// Whether the drawer is at the side, as it is in a window that is wider than tall.
    sideways: bool,
    /// Of the canvas in the last frame.
    area: f32,
    /// For the slider that is held: how far from its knob's middle it was grabbed.
    slider_offset: Option<f32>,
    /// When the tour last moved on.
    pub tour_clock: Option<f64>,
    pub stage: shown::Memory,
    pub inset: Option<inset::Inset>,
    news: verdict::News,
    welcome: welcome::Welcome,
    /// The pictures of the examples, made when their menu is first opened.
    thumbnails: Vec<miniature::Miniature>,
}

/// How an open thing fills the screen. The defaults show a verdict and its elements.
pub trait Screen {
    /// Of the left and the right panel, where the window has room for one alone.
    fn tab_names(&self) -> [&'static str; 2];

    /// What the user changes.
    fn left_panel(&self, panels: &mut Panels, ui: &mut Ui);

    /// What follows from it.
    fn right_panel(&self, panels: &mut Panels, ui: &mut Ui) {
        panels.elements_panel(ui);
    }

    /// What a phone still shows of the left panel while its drawer is shut, in a window of this height.
    fn lone_row(&self, _: &mut Panels, _: &mut Ui, _height: f32) {}

    /// A small picture in the `free` part of the view. Returns the room that it takes.
    fn inset(&self, _: &mut Panels, _: &mut Ui, _free: Rect) -> Option<Rect> {
        None
    }

    /// Whether there is one on a stage of this size. The figure makes room for it.
    fn has_inset(&self, _: &Panels, _: &Ui, _stage: Rect) -> bool {
        false
    }

    /// What the user has typed, if it is to stand under the verdict.
    fn typed(&self) -> Option<String> {
        None
    }

    /// A plain sentence under the verdict, if it is to be about something else than a patch.
    fn sight(&self) -> Option<&'static str> {
        None
    }

    /// What stands over the view where no one verdict applies.
    fn heading(&self, _: &mut Panels, _: &mut Ui, _title_size: f32) {}
}

pub struct Panels<'a> {
    pub session: &'a Session,
    pub chrome: &'a mut Chrome,
    pub outbox: &'a mut Outbox,
}

impl Panels<'_> {
    pub fn send(&mut self, command: impl Into<Command>) {
        self.outbox.send(command);
    }

    /// It opens once this frame's commands are carried out, since its fields are filled from what they lead to.
    pub fn open_dialog(&mut self, dialog: Dialog) {
        self.chrome.wanted_dialog = Some(dialog);
    }

    pub fn palette(&self) -> Palette {
        self.chrome.palette
    }

    pub fn register(&mut self, ui: &Ui, name: impl Into<String>, at: Pos2) {
        if ui.is_enabled() && ui.is_visible() && ui.clip_rect().contains(at) {
            self.outbox.controls.push((Control { name: name.into(), at }, ui.layer_id()));
        }
    }
}
