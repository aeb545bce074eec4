//! Moving a letter's value or the plane of a trace: by hand, by typing, and by Play.

use super::{OpenEquation, Plot, Quantity};
use crate::classify::Trace;
use crate::edit::rounded;
use crate::error::Result;
use crate::geometry::{Number, Vec3};
use crate::model::{Document, TracePlane};
use crate::viewer::{Desk, Held, Running};

/// The time that playing takes for the whole slider, and how long it rests on a border or at an end.
const SECONDS: f64 = 7.0;
const REST: f64 = 0.9;
/// Of a slider's length: one step of an arrow key.
const NUDGE: f64 = 1.0 / 60.0;
/// Positions this close are the same.
const SAME: f64 = 1e-9;
/// The plane moves at most this many times as fast as the pointer, when its axis points at the eye.
const FASTEST: f64 = 8.0;

/// A slider that runs to and fro by itself.
#[derive(Clone, Copy)]
pub struct Play {
    pub letter: char,
    position: f64,
    rising: bool,
    /// The seconds that it is still to stand still.
    rest: f64,
}

impl OpenEquation {
    pub fn number<'a>(&'a self, quantity: Quantity, desk: &'a Desk) -> Option<&'a Number> {
        match quantity {
            Quantity::Parameter(letter) => self.surface().equation.value(letter),
            Quantity::Level => desk.graph.trace.as_ref().map(|plane| &plane.level),
        }
    }

    /// Of its knob, from 0 to 1.
    pub fn position(&self, quantity: Quantity, desk: &Desk) -> Option<f64> {
        Some(self.sweep(quantity)?.position(self.number(quantity, desk)?.value()))
    }

    pub(super) fn type_number(&mut self, quantity: Quantity, text: &str, desk: &mut Desk) -> Result<()> {
        let name = if let Quantity::Parameter(letter) = quantity { letter } else { 'c' };
        Number::typed(text)
            .and_then(|number| self.set(quantity, number, desk))
            .map_err(|error| error.at(format_args!("the value of {name}")))
    }

    pub(super) fn grab(&mut self, quantity: Quantity, desk: &mut Desk) {
        if let Some(position) = self.position(quantity, desk) {
            self.work.begin_gesture(Held::Quantity(quantity, position), desk);
        }
    }

    pub(super) fn slide(&mut self, position: f64, catch: f64, desk: &mut Desk) {
        if let Some(&Held::Quantity(quantity, _)) = desk.running.held() {
            self.slide_to(quantity, position, catch, desk);
        }
    }

    /// `by` and `catch` are in the scene, at right angles to the line of sight.
    pub(super) fn drag_plane(&mut self, by: Vec3, catch: f64, desk: &mut Desk) {
        let (Some(&Held::Quantity(_, start)), Some(plane)) = (desk.running.held(), &desk.graph.trace) else { return };
        let [low, high] = self.levels(plane.axis, desk);
        let foreshortening = 1.0 - desk.rig.view(&self.range.cube()).back[plane.axis].powi(2);
        let length = (high - low) / self.range.cube().size;
        let position = start + by[plane.axis] / foreshortening.max(FASTEST.recip()) / length;
        self.slide_to(Quantity::Level, position, catch / length, desk);
    }

    pub(super) fn nudge(&mut self, quantity: Quantity, up: bool, desk: &mut Desk) {
        if let Some(position) = self.position(quantity, desk) {
            let stop = self.next_stop(quantity, position, up);
            let step = if up { NUDGE } else { -NUDGE };
            let meets_stop = (stop - position).abs() <= NUDGE;
            self.slide_to(quantity, if meets_stop { stop } else { position + step }, SAME, desk);
        }
    }

    pub(super) fn play(&mut self, letter: Option<char>, desk: &mut Desk) {
        let Some(letter) = letter else { return };
        if let Some(position) = self.position(Quantity::Parameter(letter), desk) {
            // It sets out for the side on which something happens.
            let has_border_above = self.next_stop(Quantity::Parameter(letter), position, true) < 1.0;
            let has_border_below = self.next_stop(Quantity::Parameter(letter), position, false) > 0.0;
            let rising = position < 1.0 && (has_border_above || !has_border_below);
            desk.running = Running::Play(Play { letter, position, rising, rest: 0.0 });
        }
    }

    /// With reduced motion it goes to the next stop at once, and ends there.
    pub(super) fn advance(&mut self, seconds: f64, desk: &mut Desk) {
        let Running::Play(mut play) = desk.running else { return };
        let quantity = Quantity::Parameter(play.letter);
        let stop = self.next_stop(quantity, play.position, play.rising);
        if play.rest > 0.0 {
            play.rest -= seconds;
        } else if desk.rig.calm || (stop - play.position).abs() <= seconds / SECONDS {
            play = Play { position: stop, rising: play.rising != (stop == 0.0 || stop == 1.0), rest: REST, ..play };
            self.slide_to(quantity, stop, SAME, desk);
        } else {
            play.position += (seconds / SECONDS).copysign(stop - play.position);
            self.slide_to(quantity, play.position, 0.0, desk);
        }
        desk.running = if desk.rig.calm { Running::Nothing } else { Running::Play(play) };
    }

    /// Through the middle, or a little beside it if the trace there is no curve.
    pub(super) fn first_plane(&self, axis: usize, desk: &Desk) -> Option<TracePlane> {
        let ([low, high], step) = (self.levels(axis, desk), self.range.contour_step());
        let traced = Plot::traced(self.surface(), self.plot.position.as_ref().filter(|_| desk.graph.standard));
        let levels = [0.0, 2.0, -2.0, 3.0, -3.0, 4.0].map(|steps| rounded((low + high) / 2.0 + steps * step, step));
        let is_curve = |level: &&Number| Trace::of(&traced.expanded, axis, level).kind().is_quadric();
        let level = levels.iter().flatten().find(is_curve).or(levels[0].as_ref())?.clone();
        Some(TracePlane { axis, level })
    }

    /// The position of the next border, or else of the slider's end.
    fn next_stop(&self, quantity: Quantity, position: f64, up: bool) -> f64 {
        let sweep = self.sweep(quantity);
        let borders =
            sweep.iter().flat_map(|sweep| sweep.borders.iter().map(|(number, _)| sweep.position(number.value())));
        match up {
            true => borders.filter(|&border| border > position + SAME).fold(1.0, f64::min),
            false => borders.filter(|&border| border < position - SAME).fold(0.0, f64::max),
        }
    }

    /// A value for which the equation has no meaning is passed over.
    fn slide_to(&mut self, quantity: Quantity, position: f64, catch: f64, desk: &mut Desk) {
        if let Some(number) = self.sweep(quantity).and_then(|sweep| sweep.number_at(position, catch)) {
            self.survey.was_slid |= self.set(quantity, number, desk).is_ok();
        }
    }

    fn set(&mut self, quantity: Quantity, number: Number, desk: &mut Desk) -> Result<()> {
        match quantity {
            Quantity::Parameter(letter) => {
                self.change(Document::of_equation(self.surface().equation.with_value(letter, &number))?, desk);
            }
            Quantity::Level => {
                desk.graph.trace = desk.graph.trace.take().map(|plane| TracePlane { level: number, ..plane });
                if desk.running.gesture().is_none() {
                    desk.check_task(&self.work.derived, false);
                }
            }
        }
        Ok(())
    }
}
