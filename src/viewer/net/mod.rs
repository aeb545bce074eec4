//! An open control net, and the edits of it.

mod actions;
mod domain;
mod free;
mod grasp;
mod locked;
mod panel;
mod slider;
mod slider_row;
mod stops;
#[cfg(test)]
mod tests;
mod tools;
mod trail;
mod type_map;
mod typing;

pub use actions::rule_actions;
pub use domain::{Domain, DomainCommand};
pub use free::FreeHandle;
pub use grasp::Grasp;
pub use slider::Scale;
pub use typing::{Misread, blank};

use super::{Action, Desk, Morph, Open, OpenThing, Running, Terms, Work};
use crate::edit::{Handle, Keep, patch_of_kind};
use crate::error::{Error, Result};
use crate::export::{Choice, ExportOptions, Exportable, ExportedFile, Format, export};
use crate::geometry::{Family, Kind, LocalFrame, Net, Patch, Vec3, WEIGHT};
use crate::model::Document;
use crate::scene::{Body, Grip, Motif, Palette, Scene};
use crate::shell::Shell;
use crate::words::Element;

/// A net that spans less than this share of the view is framed anew, even if the user has placed the camera.
const SPECK: f64 = 0.12;

#[derive(Clone, Debug)]
pub enum Edit {
    /// A point's x, y, z or weight, as text. Nothing else changes.
    Type {
        point: usize,
        part: usize,
        text: String,
    },
    /// One step of its slider, up or down.
    Nudge {
        point: usize,
        part: usize,
        up: bool,
    },
    GrabSlider {
        point: usize,
        part: usize,
    },
    /// To a position from 0 to 1, catching on borders within `catch` of it.
    Slide {
        position: f64,
        catch: f64,
    },
    Grab(Grip),
    /// The held point, by this much from where it was grabbed.
    Displace {
        by: Vec3,
        catch: f64,
    },
    Release,
    /// One coordinate of S or T, as text. The net follows as it does in a drag.
    #[cfg_attr(not(any(test, target_arch = "wasm32")), expect(dead_code, reason = "only the text version types it"))]
    Place {
        element: Element,
        axis: usize,
        text: String,
    },
    /// It keeps the numbers that were typed since the net last was a quadric.
    Snap(Family),
    /// Onto a quadric of this type, through the same corners.
    Become(Kind),
}

/// Beside the work, it has what each edit remembers of the last. Opening another net forgets that.
#[derive(Clone)]
pub struct OpenNet {
    pub work: Work,
    /// The cube that the coordinate sliders span.
    reach: LocalFrame,
    /// The net as it was opened or typed, once a gesture has changed it.
    origin: Option<Patch>,
    trail: Option<trail::Trail>,
    typed: Vec<typing::Typed>,
    /// A net whose typed numbers Snap could not keep.
    refused: Option<Document>,
    /// Entries of the table that could not be read.
    misreads: Vec<typing::Misread>,
    /// Whether the map has just changed the type. The new surface may look nothing like the old, so the camera turns.
    is_retyped: bool,
}

impl OpenThing for OpenNet {
    fn work(&self) -> &Work {
        &self.work
    }

    fn work_mut(&mut self) -> &mut Work {
        &mut self.work
    }

    fn scene(&self, desk: &Desk, palette: Palette, lit: Option<Element>) -> Scene {
        let mut scene = self.scene_of_patch(desk, palette, lit);
        if let Some(blueprint) = &self.document().blueprint {
            scene.add_rims(&blueprint.piece, 1.5, palette.accent());
        }
        scene
    }

    fn actions(&self, desk: &Desk) -> Vec<Action> {
        actions::own_actions(self, desk)
    }

    fn frame(&self) -> LocalFrame {
        self.copies()
            .map_or_else(|| Scene::empty(self.work.analysis().extent, Palette::default()).frame, |shell| shell.frame)
    }

    fn export(&self, format: Format, options: ExportOptions, _: &Desk) -> Result<ExportedFile> {
        if self.document().has_copies_of_net() && format.is_geometry() {
            return export(format, Exportable::Design(self.document()), options);
        }
        export(format, Exportable::File(&self.work.analyzed(), Choice::default()), options)
    }

    fn net(&self) -> Option<&OpenNet> {
        Some(self)
    }

    fn edit(&mut self, edit: Edit, desk: &mut Desk) -> Result<()> {
        let exists = |point: usize, part: usize| point < self.document().entries().len() && part <= WEIGHT;
        match edit {
            Edit::Type { point, part, text } if exists(point, part) => self.type_number(point, part, &text, desk)?,
            Edit::Nudge { point, part, up } if exists(point, part) => self.nudge(point, part, up, desk)?,
            Edit::GrabSlider { point, part } if exists(point, part) => self.grab(Handle::Number(point, part), desk),
            Edit::Slide { position, catch } => self.slide(position, catch, desk)?,
            Edit::Grab(Grip::Control(point)) if !exists(point, 0) => {}
            Edit::Grab(grip) if let Some(handle) = stops::handle_of(grip) => {
                desk.selected = Some(grip);
                self.grab(handle, desk);
            }
            Edit::Displace { by, catch } => self.displace(by, catch, desk)?,
            Edit::Place { element, axis, text } if axis < WEIGHT => self.place(element, axis, &text, desk)?,
            Edit::Release => self.release(desk),
            Edit::Become(_) | Edit::Snap(_) if !self.document().is_quadratic() => {
                return Err(Error::new("only a net of degree two without control vectors can be moved onto a quadric"));
            }
            Edit::Become(kind) if kind != self.work.analysis().kind => self.take_to(kind, desk)?,
            Edit::Snap(family) => self.snap(family, desk)?,
            _ => {}
        }
        Ok(())
    }

    fn settle(&mut self, before: &Document, desk: &mut Desk) {
        self.respan_sliders();
        desk.whole = false;
        let (Some(net), turns) = (self.document().net(), std::mem::take(&mut self.is_retyped)) else { return };
        let places = net.places();
        if desk.rig.is_held() && !turns && desk.rig.span_of(&places).is_some_and(|span| span >= SPECK) {
            return desk.rig.keep_in_view(&places, &before.places(), &self.work.analysis().extent);
        }
        // The scene as it will be when any morph is over.
        let scene = match self.copies() {
            Some(shell) => Scene::of_copies(shell, &net, self.work.analysis(), Palette::default(), None),
            None => Scene::of(Motif::plain(self.work.analysis(), Body::Net(&net), desk.shown_layers())),
        };
        let mut camera = desk.rig.camera;
        desk.rig.let_go();
        if turns {
            camera.turn_to(&scene);
            desk.rig.glide_to(desk.fitted(camera, &scene, self.document()));
        } else {
            desk.rig.keep_framed(desk.fitted(camera, &scene, self.document()), &scene);
        }
    }
}

impl OpenNet {
    pub fn new(work: Work) -> Self {
        let reach = slider::reach_of(work.document());
        Self {
            work,
            reach,
            origin: None,
            trail: None,
            typed: Vec::new(),
            refused: None,
            misreads: Vec::new(),
            is_retyped: false,
        }
    }

    /// On its own screen, and not behind a piece.
    pub fn shown(self) -> Open {
        Open::Net(self.into())
    }

    pub fn document(&self) -> &Document {
        self.work.document()
    }

    /// The patch with its copies, if it has any.
    pub fn copies(&self) -> Option<&Shell> {
        self.work.derived.shell().filter(|_| self.document().has_copies_of_net())
    }

    /// The patch with its net and its elements.
    pub fn scene_of_patch(&self, desk: &Desk, palette: Palette, lit: Option<Element>) -> Scene {
        let net = match (&desk.running, self.document().net()) {
            (Running::Morph(morph), _) => Net::from(&morph.on_the_way_to(&self.document().patch())),
            (_, Some(net)) => net,
            (_, None) => return Scene::empty(self.frame(), palette),
        };
        if let Some(shell) = self.copies() {
            return Scene::of_copies(shell, &net, self.work.analysis(), palette, desk.selected);
        }
        let member = desk.pencil.as_ref().filter(|_| desk.running.gesture().is_none()).map(|slider| slider.member());
        Scene::of(Motif {
            palette,
            lit: lit.filter(|_| !desk.is_secret()),
            selected: desk.selected,
            member: member.as_ref().map(|(form, kind)| (form, *kind)),
            secret: desk.is_secret(),
            whole: desk.whole,
            is_moving: desk.running.gesture().is_some(),
            parameters: desk.domain.as_ref().map(Domain::parameters),
            level: desk.domain.as_ref().and_then(|domain| domain.level(net.layout())),
            ..Motif::plain(self.work.analysis(), Body::Net(&net), desk.shown_layers())
        })
    }

    /// An edit that is no gesture.
    pub fn replace(&mut self, document: Document, desk: &mut Desk) {
        if document != *self.document() {
            self.origin = None;
            self.work.change(document, desk);
        }
    }

    /// The same, with a short animation.
    pub fn flow_to(&mut self, patch: &Patch, desk: &mut Desk) -> Result<()> {
        let from = self.document().patch();
        self.replace(self.document().moved_to(patch)?, desk);
        if !desk.rig.calm {
            desk.running = Running::Morph(Morph::new(from));
        }
        Ok(())
    }

    pub fn would_move_a_pin(&self, to: &Patch, desk: &Desk) -> bool {
        let from = self.document().patch();
        (0..from.points().len()).any(|k| desk.rules.pinned[k] && to.points()[k] != from.points()[k])
    }

    /// Ends a step that a piece hides, and so leaves the camera alone.
    pub fn settle_behind_piece(&mut self) {
        self.respan_sliders();
        self.is_retyped = false;
    }

    fn take_to(&mut self, kind: Kind, desk: &mut Desk) -> Result<()> {
        if desk.rules.keep >= Keep::Type {
            let kept = if desk.rules.keep == Keep::Type { "type" } else { "surface" };
            return Err(Error::new(format_args!("Keep {kept} forbids a change of type. Choose Keep quadric first")));
        }
        let patch = patch_of_kind(&self.document().patch(), kind)?;
        if self.would_move_a_pin(&patch, desk) {
            return Err(Error::new("a change of type moves every point but P, Q and R, so unpin those first"));
        }
        self.flow_to(&patch, desk)?;
        self.is_retyped = true;
        Ok(())
    }

    fn terms(&self, desk: &Desk) -> Terms<'_> {
        Terms { rules: desk.rules, origin: self.origin.as_ref(), is_strict: desk.course.is_some() }
    }
}
