//! The 3D view, with what lies over it.

use super::Panels;
use super::cards::Pile;
use super::pointer::arrows;
use super::shown::Shown;
use super::verdict::verdict_height;
use super::widgets::Style;
use crate::geometry::Vec3;
use crate::model::PARTS;
use crate::scene::{Glyph, Grip, Overlay, Region, Vec2, View};
use crate::viewer::pixels::{from_egui, region, to_egui};
use crate::viewer::{Move, colour};
use crate::viewer::{glyphs, render};
use eframe::egui::layers::ShapeIdx;
use eframe::egui::{self, Align2, Event, FontId, Pos2, Rect, Sense, Shape, Ui, UiBuilder, vec2};
use std::sync::Arc;

/// A narrower view is an upright phone's.
const CRAMPED: f32 = 440.0;
/// Of the figure's size: how far it moves aside or up for an inset.
const INSET_ROOM: f32 = 0.35;

pub struct Stage {
    rect: Rect,
    /// The part between the verdict and the cards.
    free: Rect,
    /// Whether the open thing has a small picture of its own there.
    has_inset: bool,
    /// Its place in the order of painting, under the verdict.
    slot: ShapeIdx,
}

impl Panels<'_> {
    /// Takes the room that the panels have left, and the pointer's input there.
    pub fn begin_stage(&mut self, ui: &mut Ui) -> Stage {
        let rect = ui.available_rect_before_wrap();
        let response = ui.interact(rect, egui::Id::unique("stage"), Sense::CLICK | Sense::DRAG);
        let is_touched = ui.input(|input| input.events.iter().any(is_touch));
        self.chrome.welcome.touched |= is_touched;
        self.keep_time(ui.ctx(), is_touched);
        self.take_pointer(ui, &response);
        Stage { rect, free: rect, has_inset: false, slot: ui.painter().add(Shape::Noop) }
    }

    /// Returns the command that tells the camera its room, and the parts that are covered.
    pub fn show_over_stage(&mut self, ui: &mut Ui, stage: &mut Stage) -> (Move, Vec<Region>) {
        let (session, rect, context) = (self.session, stage.rect, ui.ctx().clone());
        let verdict = self.verdict(ui, rect);
        let mut pile = Pile::new(rect);
        #[cfg(not(target_arch = "wasm32"))]
        if let Some(card) = session.card() {
            pile.card(&context, "course", |ui| self.course_card(ui, card));
        }
        if let Some(pencil) = &session.desk.pencil {
            pile.card(&context, "pencil", |ui| self.pencil_card(ui, pencil));
        }
        if let Some((domain, net)) =
            session.desk.domain.as_ref().zip(session.open.net()).filter(|_| self.has_domain_card(ui, rect))
        {
            pile.card(&context, "domain", |ui| self.domain_card(ui, net, domain));
        }
        let floor = pile.top();
        self.passing_cards(&context, &mut pile);
        let corner = Rect::from_min_size(egui::pos2(rect.right() - 52.0, pile.top() - 38.0), vec2(48.0, 30.0));
        self.offer(&mut ui.new_child(UiBuilder::new().max_rect(corner)), "view/fit", Style::Plain);

        self.chrome.stage.initiated |= session.is_gesturing();
        let welcome = self.tour_row(ui, rect, corner);

        let region = |part: Rect| region(rect.min, part);
        let ceiling = if session.verdict().is_none() {
            // A part with many types of face has a long heading.
            verdict.bottom().min(rect.center().y)
        } else {
            rect.top() + if session.desk.is_secret() { 40.0 } else { verdict_height(rect) }.min(0.3 * rect.height())
        };
        stage.free = Rect::from_x_y_ranges(rect.x_range(), verdict.bottom().max(ceiling)..=pile.top());
        let margin = 0.035 * rect.size().min_elem() + 12.0;
        let mut clear =
            Rect::from_x_y_ranges(rect.x_range(), ceiling..=(floor - 24.0).max(ceiling + 0.3 * rect.height()))
                .shrink(margin);
        stage.has_inset = session.open.has_inset(self, ui, rect);
        if stage.has_inset {
            // The figure is round, so it need not clear all of the corner.
            let aside = INSET_ROOM * clear.size().min_elem();
            if clear.width() > clear.height() {
                clear.min.x += aside;
            } else {
                clear.max.y -= aside;
            }
        }
        let viewport = Move::Viewport { size: region(rect).size().sup(&Vec2::repeat(1.0)), clear: region(clear) };
        (viewport, pile.rects.into_iter().chain([verdict, corner]).chain(welcome).map(region).collect())
    }

    pub fn finish_stage(&mut self, ui: &mut Ui, stage: Stage, covered: &[Region]) {
        let (session, palette, origin) = (self.session, self.palette(), stage.rect.min);
        let key = (session.revision, palette, self.chrome.lit);
        let last = self.chrome.stage.shown.take();
        let scene = match &last {
            Some(shown) if shown.key == key => shown.scene.clone(),
            _ => Arc::new(session.scene(palette, key.2)),
        };
        let view = session.desk.rig.view(&scene.frame);
        let place = |at: Vec2| origin + to_egui(at);
        let position_of = |grip: Grip| Some(scene.marks.iter().find(|mark| mark.grip == Some(grip))?.position);
        let (invitation, tag) = self.invitation(ui, stage.rect, &scene, &view).unzip();

        let own_inset = if stage.has_inset { session.open.inset(self, ui, stage.free) } else { None };
        let inset = own_inset.or_else(|| self.overview(ui, [stage.rect, stage.free], &scene, &view));

        // Labels also keep off the invitation, the overview and the selected point's arrows.
        let region = |part: Rect| region(origin, part);
        let covered: Vec<_> = covered.iter().copied().chain(inset.map(region)).collect();
        let mut taken: Vec<_> = covered.iter().copied().chain(tag.filter(Rect::is_positive).map(region)).collect();
        if let Some(position) = session.desk.selected.filter(|_| self.chrome.stage.arrows).and_then(position_of) {
            let along = |(_, [from, to]): (usize, [Vec2; 2])| [0.1, 0.35, 0.6, 0.85].map(|share| from.lerp(&to, share));
            taken.extend(arrows(&view, &position).flat_map(along).map(|at| Region::centred(at, Vec2::repeat(11.0))));
        }
        let lineage = session.desk.lineage;
        let overlay = match last.filter(|_| std::mem::replace(&mut self.chrome.stage.lineage, lineage) == lineage) {
            Some(last) => last.overlay.next(&scene, &view, &taken),
            None => Overlay::of(&scene, &view, &taken),
        };

        let mut flat = Vec::new();
        for &(grip, at, position) in overlay.grips.iter().filter(|_| session.has_grips()) {
            let name = match grip {
                Grip::Control(point) => &session.document().layout().name_of(point),
                Grip::Steer(element) => element.key(),
                Grip::SurfacePoint => "surface point",
                Grip::Trace => "trace plane",
                Grip::Dimension(dimension) => {
                    let name = session.open.piece().map(|piece| piece.dimension_name(dimension)).unwrap_or_default();
                    &format!("{} handle", name.to_lowercase())
                }
            };
            self.register(ui, name, place(at));
            let selected = session.desk.selected == Some(grip);
            if selected && self.chrome.stage.arrows {
                for (axis, [from, to]) in arrows(&view, &position) {
                    flat.extend(Glyph::arrow(from, to, palette.axis(axis)));
                    self.register(ui, format!("{name}.{} arrow", PARTS[axis]), place(from.lerp(&to, 0.8)));
                }
            }
            if selected || self.chrome.stage.hovered == Some(grip) {
                let halo = palette.accent().faded(0.18);
                flat.push(Glyph::Dot { at, radius: 10.0, fill: halo, ring: halo });
            }
        }
        // On a phone the letters would crowd the invitation, and no panel is there to explain them yet.
        let has_letters = stage.rect.width() >= CRAMPED || !tag.is_some_and(|tag| tag.is_positive());
        flat.extend(
            overlay.glyphs.iter().filter(|glyph| has_letters || !matches!(glyph, Glyph::Label { .. })).cloned(),
        );
        flat.extend(self.locked_grips(&overlay));

        let painter = ui.painter_at(stage.rect);
        let mut shapes = vec![render::shape(render::Picture::Main, stage.rect, scene.clone(), view)];
        shapes.extend(glyphs::shapes(&painter, origin, &flat, palette));
        shapes.extend(invitation.into_iter().flatten());
        let corner = stage.rect.left_bottom() + vec2(36.0, -36.0);
        let room = Region::centred(from_egui(corner - origin), Vec2::repeat(60.0));
        // A graph has axes of its own.
        if !scene.is_fixed && !covered.iter().any(|part| part.overlaps(&room)) {
            shapes.extend(self.compass(&painter, corner, &view));
        }
        painter.set(stage.slot, shapes);
        self.chrome.stage.shown = Some(Shown { key, scene, view, overlay });
    }

    /// The directions of x, y and z.
    fn compass(&self, painter: &egui::Painter, origin: Pos2, view: &View) -> Vec<Shape> {
        let axis = |k: usize| {
            let step = to_egui(view.bearing(&(view.target + Vec3::ith(k, 1.0))));
            let ink = colour(self.palette().axis(k));
            let letter = painter.layout_no_wrap(PARTS[k].into(), FontId::proportional(12.0), ink);
            let corner =
                Align2::CENTER_CENTER.anchor_size(origin + step * 19.0 + step.normalized() * 7.0, letter.size()).min;
            [Shape::line_segment([origin, origin + step * 19.0], (1.3, ink)), Shape::galley(corner, letter, ink)]
        };
        (0..3).flat_map(axis).collect()
    }
}

fn is_touch(event: &Event) -> bool {
    use Event::{Key, MouseWheel, PointerButton, Zoom};
    matches!(event, Key { pressed: true, .. } | PointerButton { pressed: true, .. } | MouseWheel { .. } | Zoom(_))
}
