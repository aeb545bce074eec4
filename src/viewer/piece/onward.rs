//! The pieces that go on from a rim: adding them, their sliders, and their rows in the panel.

use super::{OpenPiece, PieceCommand};
use crate::edit::rounded;
use crate::error::Result;
use crate::geometry::Kind;
use crate::piece::{Blueprint, Continuation, Dimension, Flaw, Piece, Rim, round_step};
use crate::viewer::panels::sliders::{SliderInput, Track};
use crate::viewer::panels::widgets::{Style, bold, title_row};
use crate::viewer::{Action, Desk, Edit, Held, Panels};
use crate::words::capitalised;
use crate::words::piece::continuation_name;
use eframe::egui::Ui;

/// The bend at the slider's left end: a head that is a quarter as deep as its radius.
const FLATTEST: f64 = -16.0;
/// Its right end has at least this bend, and twice that of the cone.
const WIDEST: f64 = 4.0;
/// Of the slider's length: one step of an arrow key.
const NUDGE: f64 = 0.02;

/// Where one of a design's continuations goes on from the piece before it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Joint {
    /// 0 below the piece, and 1 above it.
    pub end: usize,
    pub number: usize,
}

#[derive(Clone, Copy, Debug)]
pub enum OnwardCommand {
    Add(Joint),
    /// With all that follow it.
    Remove(Joint),
    Close(Joint, bool),
    Grab(Joint),
    Nudge(Joint, bool),
}

/// The slider of the pencil along a rim. It is linear near the paraboloid, and logarithmic far from it.
struct BendScale(Rim);

impl BendScale {
    fn ends(&self) -> [f64; 2] {
        [FLATTEST, WIDEST.max(2.0 * self.0.bend_of_cone())].map(f64::asinh)
    }

    fn position(&self, bend: Option<f64>) -> f64 {
        let [low, high] = self.ends();
        (bend.unwrap_or(self.0.bend_of_cone()).asinh() - low) / (high - low)
    }

    /// Those of the sphere, the cone and the paraboloid. On an upright rim the last two are one cylinder.
    fn catches(&self) -> [Option<f64>; 3] {
        [Continuation::SPHERE.bend, None, Some(0.0)]
    }

    fn bend(&self, position: f64, catch: f64) -> Option<f64> {
        let away = |bend: &Option<f64>| (self.position(*bend) - position).abs();
        let caught =
            self.catches().into_iter().filter(|bend| away(bend) <= catch).min_by(|a, b| away(a).total_cmp(&away(b)));
        let [low, high] = self.ends();
        let free = (low + (high - low) * position.clamp(0.0, 1.0)).sinh();
        caught.unwrap_or_else(|| Some(rounded(free, 0.01).map_or(free, |number| number.value())))
    }

    fn track(&self) -> Track {
        let (rim, cone) = (&self.0, self.0.bend_of_cone());
        let [paraboloid, at_cone] = [Some(0.0), None].map(|bend| self.position(bend));
        let stretches = vec![
            (0.0, paraboloid, Kind::Ellipsoid),
            (paraboloid, at_cone, Kind::HyperboloidTwoSheets),
            (at_cone, 1.0, Kind::HyperboloidOneSheet),
        ];
        let borders = self.catches().map(|bend| (self.position(bend), rim.kind(bend.unwrap_or(cone)))).to_vec();
        Track { stretches, borders, ..Track::default() }
    }
}

impl Joint {
    pub fn all() -> impl Iterator<Item = Self> {
        [1, 0].into_iter().flat_map(|end| (0..Continuation::MOST).map(move |number| Self { end, number }))
    }

    pub fn dimensions(self) -> [Dimension; 2] {
        let Self { end, number } = self;
        [Dimension::Bend { end, number }, Dimension::Length { end, number }]
    }

    /// That from which it goes on.
    fn rim(self, blueprint: &Blueprint) -> Option<Rim> {
        let before =
            self.number.checked_sub(1).map_or(Some(blueprint.piece), |k| blueprint.chain(self.end).get(k).copied());
        before?.rim(self.end)
    }

    fn continuation(self, blueprint: &Blueprint) -> Option<Continuation> {
        blueprint.onward[self.end][self.number]
    }

    /// As it is made, also where the continuation leaves it open.
    pub fn bend_and_length(self, blueprint: &Blueprint) -> Option<[f64; 2]> {
        let (rim, continuation) = (self.rim(blueprint)?, self.continuation(blueprint)?);
        Some([continuation.bend.unwrap_or(rim.bend_of_cone()), rim.length(&continuation)])
    }

    pub fn changed(self, blueprint: &Blueprint, change: impl FnOnce(&mut Continuation)) -> Result<Blueprint, Flaw> {
        let mut blueprint = *blueprint;
        blueprint.onward[self.end][self.number].as_mut().map(change);
        blueprint.checked()
    }

    /// A closed piece stays closed, and bends more or less. An open one is cut there, or closes if it must.
    pub fn with_length(self, blueprint: &Blueprint, length: f64) -> Result<Blueprint, Flaw> {
        let Some(rim) = self.rim(blueprint) else { return Ok(*blueprint) };
        self.changed(blueprint, |continuation| {
            if rim.is_closed_by(continuation) {
                *continuation = Continuation { bend: rim.bend_that_closes_at(length), length: None };
            } else {
                continuation.length = Some(length);
            }
            if rim.is_closed_by(continuation) {
                continuation.length = None;
            }
        })
    }

    fn name(self) -> String {
        continuation_name(self.end, self.number).to_lowercase()
    }
}

impl OpenPiece {
    pub(super) fn go_onward(&mut self, command: OnwardCommand, desk: &mut Desk) -> Result<()> {
        let Some(mut blueprint) = self.blueprint().copied() else { return Ok(()) };
        match command {
            OnwardCommand::Add(joint @ Joint { end, number }) => {
                if let Some(before) = number.checked_sub(1).map(|number| Joint { end, number }) {
                    // Else it would close as soon as it could, and leave no rim.
                    let length = before.bend_and_length(&blueprint).map(|[_, length]| length);
                    blueprint = before.changed(&blueprint, |continuation| continuation.length = length)?;
                }
                blueprint.onward[end][number] = joint.rim(&blueprint).map(|_| Continuation::SPHERE);
            }
            OnwardCommand::Remove(Joint { end, number }) => blueprint.onward[end][number..].fill(None),
            OnwardCommand::Close(joint, closed) => {
                let half = joint.bend_and_length(&blueprint).map(|[_, length]| round_step(length / 2.0));
                blueprint = joint.changed(&blueprint, |continuation| continuation.length = half.filter(|_| !closed))?;
            }
            OnwardCommand::Grab(joint) => {
                self.net.begin_gesture(Held::Bend(joint), desk);
                return Ok(());
            }
            OnwardCommand::Nudge(joint, up) => {
                let Some((slider, now)) = joint.rim(&blueprint).map(BendScale).zip(joint.continuation(&blueprint))
                else {
                    return Ok(());
                };
                let position = slider.position(now.bend) + if up { NUDGE } else { -NUDGE };
                let bend = slider.bend(position, NUDGE * 0.7);
                blueprint = joint.changed(&blueprint, |continuation| continuation.bend = bend)?;
            }
        }
        let blueprint = blueprint.checked()?;
        self.amend(desk, |document| document.blueprint = Some(blueprint.into()));
        desk.rig.start_framing();
        Ok(())
    }

    pub(super) fn slide_bend(&mut self, joint: Joint, position: f64, catch: f64, desk: &mut Desk) -> Result<()> {
        let mut document = self.document().clone();
        let Some(blueprint) = document.blueprint.as_deref_mut() else { return Ok(()) };
        let Some(bend) = joint.rim(blueprint).map(|rim| BendScale(rim).bend(position, catch)) else { return Ok(()) };
        *blueprint = joint.changed(blueprint, |continuation| continuation.bend = bend)?;
        desk.notice = None;
        self.net.work.change(document, desk);
        Ok(())
    }
}

pub fn actions(blueprint: &Blueprint) -> Vec<Action> {
    let mut actions = Vec::new();
    for joint in Joint::all() {
        let Some(rim) = joint.rim(blueprint) else { continue };
        let Some(continuation) = joint.continuation(blueprint) else {
            let label = format!("Continue from the {} rim", ["bottom", "top"][joint.end]);
            let add = Action::listed("continue", label, PieceCommand::Onward(OnwardCommand::Add(joint)));
            actions.push(add.hint("Adds a piece that joins this one without a crease."));
            continue;
        };
        let action = |verb: &str, command| {
            Action::listed("onward", format!("{verb} {}", joint.name()), PieceCommand::Onward(command))
        };
        actions.push(action("Remove", OnwardCommand::Remove(joint)));
        if rim.is_closed_by(&Continuation { length: None, ..continuation }) {
            let is_closed = rim.is_closed_by(&continuation);
            actions.push(action("Close", OnwardCommand::Close(joint, !is_closed)).on(is_closed));
        }
    }
    actions
}

impl Panels<'_> {
    /// They are there only while a piece is continued.
    pub(super) fn onward_rows(&mut self, ui: &mut Ui, piece: &OpenPiece, blueprint: &Blueprint) {
        if !blueprint.is_continued() {
            return;
        }
        for joint in Joint::all() {
            let made = blueprint.chain(joint.end).get(joint.number).copied();
            if let Some((rim, made)) = joint.rim(blueprint).zip(made) {
                self.continuation_rows(ui, piece, joint, &BendScale(rim), &made);
            }
        }
        self.offer(ui, "continue", Style::Link);
        ui.separator();
    }

    fn continuation_rows(&mut self, ui: &mut Ui, piece: &OpenPiece, joint: Joint, slider: &BendScale, made: &Piece) {
        let Some(continuation) = piece.blueprint().and_then(|blueprint| joint.continuation(blueprint)) else { return };
        let (name, session) = (joint.name(), self.session);
        let is_sphere = continuation.bend == Continuation::SPHERE.bend && slider.0.is_circle();
        let kind = if is_sphere { "sphere" } else { made.quadric().kind().name() };
        let relabelled = |this: &mut Self, ui: &mut Ui, verb: &str, label: &str, style: Style| {
            for action in session.offered(&format!("onward/{verb} {name}")) {
                this.draw(ui, &action.relabelled(label), style);
            }
        };
        let title = bold(format!("{}: {kind}", capitalised(&name)), 13.0);
        title_row(ui, title, |ui| relabelled(self, ui, "remove", "Remove", Style::Link));
        let [bend, length] = joint.dimensions();
        ui.horizontal(|ui| {
            ui.label("Bend")
                .on_hover_text("−1 is a sphere, and 0 a paraboloid. Below 0 the piece closes as an ellipsoid.");
            let (position, width) = (slider.position(continuation.bend), ui.available_width() - 76.0);
            for input in self.slider(ui, &format!("{name} slider"), width, position, &slider.track()) {
                match input {
                    SliderInput::Grab => self.send(PieceCommand::Onward(OnwardCommand::Grab(joint))),
                    SliderInput::To { position, catch } => self.send(Edit::Slide { position, catch }),
                    SliderInput::Nudge { up } => self.send(PieceCommand::Onward(OnwardCommand::Nudge(joint, up))),
                }
            }
            self.dimension_field(ui, piece, bend, false);
        });
        ui.horizontal(|ui| {
            ui.label("Length");
            self.dimension_field(ui, piece, length, true);
            relabelled(self, ui, "close", "Closed", Style::Switch);
        });
    }
}
