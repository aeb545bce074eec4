//! Sliders whose tracks show, in the types' colours, what they would give.

use super::Panels;
use crate::geometry::Kind;
use crate::viewer::colour;
use crate::words::capitalised;
use eframe::egui::{self, EventFilter, Key, Rect, Sense, Stroke, Ui, pos2, vec2};

const KNOB_RADIUS: f32 = 8.0;
/// How near a border, in points of the screen, the knob catches on it.
const CATCH: f32 = 3.5;
/// The width within which a finger takes the knob.
const FINGER: f32 = 44.0;
const STRETCH_HEIGHT: f32 = 7.0;
const TICK: egui::Vec2 = vec2(3.0, 15.0);

/// The colours along a slider, whose positions run from 0 to 1.
#[derive(Default)]
pub struct Track {
    /// Each type with where it begins and ends.
    pub stretches: Vec<(f64, f64, Kind)>,
    pub borders: Vec<(f64, Kind)>,
    /// What its colours are called, if that is not what the types are called.
    pub names: Option<fn(Kind) -> &'static str>,
    /// Why the knob cannot move, if it cannot.
    pub lock: Option<&'static str>,
}

pub enum SliderInput {
    Grab,
    To { position: f64, catch: f64 },
    Nudge { up: bool },
}

impl Panels<'_> {
    pub fn slider(&mut self, ui: &mut Ui, name: &str, width: f32, position: f64, track: &Track) -> Vec<SliderInput> {
        let (rect, _) = ui.allocate_exact_size(vec2(width, 26.0), Sense::hover());
        let rail = rect.shrink2(vec2(KNOB_RADIUS, 0.0));
        let x_of = |position: f64| rail.left() + rail.width() * position as f32;
        let position_of = |x: f32| f64::from((x - rail.left()) / rail.width());
        let move_to = |x: f32| SliderInput::To { position: position_of(x), catch: f64::from(CATCH / rail.width()) };
        let knob = pos2(x_of(position.clamp(0.0, 1.0)), rail.center().y);
        self.register(ui, name, knob);

        // A finger that lands on the track may be scrolling, so it drags only the knob. A tap moves the knob there.
        let (mut moves, mut held) = (Vec::new(), rect);
        if ui.input(|input| input.has_touch_screen()) {
            held = Rect::from_center_size(knob, vec2(FINGER, rect.height()));
        }
        let track_response = ui.interact(rect, egui::Id::unique((name, "track")), Sense::CLICK);
        if let Some(tap) = track_response.interact_pointer_pos().filter(|_| track_response.clicked()) {
            moves.extend([SliderInput::Grab, move_to(tap.x)]);
        }
        let response = ui.interact(held, egui::Id::unique(name), Sense::drag());
        if let Some(pointer) = response.interact_pointer_pos() {
            let grabbed = response.drag_started() || self.chrome.slider_offset.is_none();
            if grabbed {
                let offset = ui.input(|input| input.pointer.press_origin()).unwrap_or(pointer).x - knob.x;
                self.chrome.slider_offset =
                    Some(if offset.abs() <= 1.5 * KNOB_RADIUS || held != rect { offset } else { 0.0 });
                moves.push(SliderInput::Grab);
            }
            if grabbed || ui.input(|input| input.pointer.delta().x != 0.0) {
                moves.push(move_to(pointer.x - self.chrome.slider_offset.unwrap_or_default()));
            }
        }
        if response.has_focus() {
            let filter = EventFilter { horizontal_arrows: true, ..EventFilter::default() };
            ui.memory_mut(|memory| memory.set_focus_lock_filter(response.id, filter));
            for (key, up) in [(Key::ArrowLeft, false), (Key::ArrowRight, true)] {
                moves.extend((0..ui.input(|input| input.num_presses(key))).map(|_| SliderInput::Nudge { up }));
            }
        }

        let (painter, palette) = (ui.painter(), self.palette());
        let bar = |from: f32, to: f32, height: f32| {
            Rect::from_x_y_ranges(from..=to, knob.y - height / 2.0..=knob.y + height / 2.0)
        };
        painter.rect_filled(bar(rail.left(), rail.right(), 4.0), 2, colour(palette.panel().mixed(palette.ink(), 0.22)));
        for &(from, to, kind) in &track.stretches {
            painter.rect_filled(bar(x_of(from), x_of(to), STRETCH_HEIGHT), 1, colour(palette.surface(kind)));
        }
        for &(position, kind) in &track.borders {
            painter.rect_filled(
                Rect::from_center_size(pos2(x_of(position), knob.y), TICK),
                1,
                colour(palette.kind(kind)),
            );
        }
        if let Some(reason) = track.lock {
            painter.circle_filled(knob, KNOB_RADIUS - 3.0, colour(palette.panel().mixed(palette.ink(), 0.34)));
            self.show_focus(ui, &response);
            response.on_hover_cursor(egui::CursorIcon::NotAllowed).on_hover_text(reason);
            return moves;
        }
        let ring = if response.hovered() || response.dragged() { palette.accent() } else { palette.faint_ink() };
        painter.circle(
            knob,
            KNOB_RADIUS - 1.5,
            colour(if palette.dark { palette.ink() } else { palette.paper() }),
            Stroke::new(2.0, colour(ring)),
        );
        self.show_focus(ui, &response);

        if let Some(pointer) = response.hover_pos().filter(|_| !response.dragged()) {
            let border = track.borders.iter().find(|(position, _)| (x_of(*position) - pointer.x).abs() <= CATCH);
            let stretch = track.stretches.iter().find(|(from, to, _)| (*from..=*to).contains(&position_of(pointer.x)));
            if let Some(kind) = border.map(|border| border.1).or(stretch.map(|stretch| stretch.2)) {
                response.on_hover_text_at_pointer(capitalised(track.names.unwrap_or(Kind::name)(kind)));
            }
        }
        moves
    }
}
