//! One frame after another, on either platform.

use super::keyboard::Pacer;
use super::outbox::Control;
use super::panels::Chrome;
use super::{Command, Edit, Outbox, Panels, Platform, Session, render, theme};
use crate::scene::Palette;
use eframe::egui;
use std::cell::RefCell;
use std::rc::Rc;
use web_time::{Duration, Instant};

/// How much of each frame may go to long work: finding the sliders' colours.
const SLICE: Duration = Duration::from_millis(30);

/// In seconds. After a stall, animations go on from where they were and do not jump.
const LONGEST_TICK: f32 = 0.1;

/// How often the text follows a gesture.
const READING_PACE: Duration = Duration::from_millis(150);

/// All that outlives a GL context.
#[derive(Default)]
pub struct Viewer {
    pub session: Session,
    pub chrome: Chrome,
    /// What a pointer could operate in the last frame.
    pub controls: Vec<Control>,
}

pub struct App<P> {
    viewer: Rc<RefCell<Viewer>>,
    platform: P,
    pacer: Pacer,
    /// When the text last caught up with a gesture.
    written: Instant,
}

impl<P: Platform> App<P> {
    pub fn new(
        creation: &eframe::CreationContext,
        viewer: Rc<RefCell<Viewer>>,
        platform: P,
    ) -> crate::error::Result<Self> {
        render::start(creation.gl.clone().ok_or_else(|| crate::Error::new("there is no OpenGL context"))?)?;
        theme::install(&creation.egui_ctx);
        Ok(Self { viewer, platform, pacer: Pacer::default(), written: Instant::now() })
    }
}

impl<P: Platform> eframe::App for App<P> {
    fn raw_input_hook(&mut self, context: &egui::Context, input: &mut egui::RawInput) {
        self.platform.frame_begins();
        if self.pacer.pace(&mut input.events) {
            context.request_repaint();
        }
    }

    fn ui(&mut self, ui: &mut egui::Ui, frame: &mut eframe::Frame) {
        let Viewer { session, chrome, controls } = &mut *self.viewer.borrow_mut();
        let context = ui.ctx().clone();
        let dark = context.theme() == egui::Theme::Dark;
        let mut changed = std::mem::replace(&mut chrome.palette, Palette { dark }).dark != dark;
        theme::adapt(&context, chrome.theme, chrome.presenting, session.desk.rig.calm);

        if session.desk.is_animating() {
            session.apply(Command::Tick(context.input(|input| input.stable_dt.min(LONGEST_TICK)).into()));
        }
        if session.loader.progress().is_some() {
            if let Err(error) = session.poll_loading() {
                session.apply(Command::Complain(error.to_string()));
            }
            changed = true;
        }

        if session.text_lags() && self.written.elapsed() >= READING_PACE {
            session.write_text();
            self.written = Instant::now();
        }

        // egui leaves a field on a click elsewhere, but not on a drag.
        if context.text_edit_focused()
            && context.drag_started_id().is_some_and(|id| !context.memory(|memory| memory.has_focus(id)))
        {
            context.memory_mut(egui::Memory::stop_text_input);
        }

        let mut outbox = Outbox::default();
        Panels { session, chrome, outbox: &mut outbox }.show_around_stage(ui);
        let mut stage = Panels { session, chrome, outbox: &mut outbox }.begin_stage(ui);
        // The view shows this frame's input already; the panels catch up in the next.
        if session.is_gesturing() && !context.input(|input| input.pointer.any_down()) {
            outbox.send(Edit::Release);
        }
        let (was_typed, was_refused) = outbox.apply_typed(session);
        changed |= was_typed | outbox.apply(session);
        Panels { session, chrome, outbox: &mut outbox }.open_wanted_dialog(&context, was_refused);
        let (viewport, covered) = Panels { session, chrome, outbox: &mut outbox }.show_over_stage(ui, &mut stage);
        session.apply(viewport);
        Panels { session, chrome, outbox: &mut outbox }.finish_stage(ui, stage, &covered);

        changed |= outbox.deliver(session, &mut self.platform, chrome.palette, frame.gl());
        let (start, slice) = (Instant::now(), if session.is_gesturing() { SLICE / 10 } else { SLICE });
        // While the view is turned, a smooth picture matters more.
        let may_survey =
            outbox.shows_bands && (session.is_gesturing() || !context.input(|input| input.pointer.any_down()));
        let net = session.editable_net().filter(|_| may_survey && !session.desk.is_animating());
        let surveyed =
            (0..).take_while(|_| start.elapsed() < slice && net.is_some_and(|net| net.survey(&session.desk))).count();
        if changed || surveyed > 0 || session.desk.is_animating() || chrome.lit != outbox.lit {
            // With no delay at all, egui would paint two more frames.
            context.request_repaint_after(Duration::from_millis(1));
        } else if session.text_lags() {
            context.request_repaint_after(READING_PACE);
        }
        chrome.lit = outbox.lit;
        *controls = outbox.reachable_controls(&context);
        self.platform.frame_ends(changed);
    }

    fn clear_color(&self, visuals: &egui::Visuals) -> [f32; 4] {
        Palette { dark: visuals.dark_mode }.paper().0
    }

    fn on_exit(&mut self, _: Option<&eframe::glow::Context>) {
        render::stop();
    }
}
