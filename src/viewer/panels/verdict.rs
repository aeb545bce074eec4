//! The answer, over the top left of the view. Each line has a fixed height, so nothing jumps in a drag.

use super::Panels;
use super::widgets::{Style, small};
use crate::geometry::Kind;
use crate::viewer::colour;
use crate::viewer::theme;
use crate::words::{capitalised, plain};
use eframe::egui::{self, Button, Color32, FontId, Pos2, Rect, RichText, Shape, Ui, UiBuilder, text::LayoutJob, vec2};
use web_time::Duration;

/// For how many seconds a new type's name is lit up.
const FLASH: f64 = 0.6;
/// The height of a row of text, in sizes of its font.
const LEADING: f32 = 1.3;
/// A view that is lower than this has no plain sentence.
const CRAMPED: f32 = 340.0;
const DETAILS_WIDTH: f32 = 60.0;

/// The sizes of the fonts, and the rows that the plain sentence may take. `first_picture.html` has them too.
struct FontSizes {
    title: f32,
    sentence: f32,
    sentence_rows: u8,
    rest: f32,
}

impl FontSizes {
    fn for_stage(stage: Rect) -> Self {
        match (stage.width(), stage.height()) {
            (660.0.., 420.0..) => Self { title: 28.0, sentence: 15.0, sentence_rows: 1, rest: 13.5 },
            // The picture needs the room more than the sentence does.
            (_, ..CRAMPED) => Self { title: 19.0, sentence: 13.0, sentence_rows: 0, rest: 12.0 },
            (580.0.., _) => Self { title: 21.0, sentence: 13.0, sentence_rows: 1, rest: 12.0 },
            _ => Self { title: 21.0, sentence: 13.0, sentence_rows: 2, rest: 12.0 },
        }
    }
}

/// The room kept for the verdict, so that the picture does not depend on what that says.
pub fn verdict_height(stage: Rect) -> f32 {
    let FontSizes { title, sentence, sentence_rows, rest } = FontSizes::for_stage(stage);
    8.0 + LEADING * (title + sentence * f32::from(sentence_rows) + 2.0 * rest)
}

/// The last change of type.
#[derive(Default)]
pub struct News {
    /// Which net was seen in the last frame, by its lineage, lesson and step; its type, and whether it was being dragged.
    last: Option<(egui::IdSalt, Kind, bool)>,
    /// What was crossed, and when.
    crossing: Option<(&'static str, f64)>,
}

/// Rows of text, one under another.
struct Lines {
    painter: egui::Painter,
    next: Pos2,
    width: f32,
    covered: Rect,
}

impl Lines {
    /// What does not fit in its rows ends in dots. Returns the room that the text takes.
    fn add(&mut self, text: &str, font: FontId, rows: u8, [ink, backing]: [Color32; 2]) -> Rect {
        let height = LEADING * font.size * f32::from(rows);
        let mut job = LayoutJob::simple(text.into(), font, ink, self.width);
        job.wrap.max_rows = rows.into();
        let text = self.painter.layout_job(job);
        let rect = Rect::from_min_size(self.next, text.size());
        self.painter.rect_filled(rect.expand2(vec2(5.0, 0.5)), 5, backing);
        self.painter.add(Shape::galley(self.next, text, ink));
        self.next.y += height;
        self.covered |= rect;
        rect
    }
}

impl Panels<'_> {
    /// Returns the part of the stage that it covers.
    pub fn verdict(&mut self, ui: &mut Ui, stage: Rect) -> Rect {
        let (session, palette, sizes) = (self.session, self.palette(), FontSizes::for_stage(stage));
        let corner = stage.min + vec2(16.0, 10.0);
        let width = (stage.width() - 26.0).clamp(1.0, 760.0);
        let (crossing, flash) = self.follow_type(ui.ctx());
        let Some((analysis, summary)) = session.verdict() else {
            let room = Rect::from_min_size(corner, vec2(width, stage.height()));
            let mut child = ui.new_child(UiBuilder::new().max_rect(room));
            session.open.heading(self, &mut child, sizes.title);
            return child.min_rect();
        };
        let mut lines = Lines { painter: ui.painter_at(stage), next: corner, width, covered: Rect::from_pos(corner) };
        let (backing, tint) = (palette.paper().faded(0.75), palette.kind(analysis.kind));
        let [strong, weak] = [palette.ink(), palette.faint_ink()].map(|ink| [ink, backing].map(colour));
        let title_font = FontId::new(sizes.title, theme::bold());
        let typed = session.open.typed();
        if session.desk.is_secret() {
            lines.add("Which quadric is it?", title_font, 1, strong);
            typed.iter().for_each(|typed| _ = lines.add(typed, FontId::proportional(sizes.sentence), 2, strong));
            return lines.covered;
        }
        if let Some((kind, sentence)) = session.desk.visited_member() {
            lines.add(&capitalised(kind.name()), title_font, 1, [palette.kind(kind), backing].map(colour));
            lines.add(&sentence, FontId::proportional(sizes.sentence), 2, strong);
            return lines.covered.expand(3.0);
        }
        let lit = |share: f32| backing.mixed(tint, share);
        let is_outdated = session.open.equation().is_some_and(|equation| equation.fault().is_some());
        let title_ink = if is_outdated { palette.faint_ink() } else { tint };
        lines.add(&summary.title, title_font, 1, [title_ink, lit(0.3 * flash)].map(colour));

        let sight = plain::sight(analysis, session.open.net().map(|net| net.document()), session.desk.shown_layers());
        let of_piece = session.open.sight();
        let news = session.desk.running.tour().map(|tour| plain::tour_line(tour.destination())).or(crossing);
        let inks = if news.is_some() { [palette.ink(), lit(0.16)].map(colour) } else { strong };
        // The tour has nothing else to say.
        let rows = sizes.sentence_rows.max(session.desk.running.tour().is_some().into());
        if rows > 0 {
            lines.add(news.or(of_piece).unwrap_or(&sight), FontId::proportional(sizes.sentence), rows, inks);
        }

        let (font, formula) = (FontId::proportional(sizes.rest), plain::formula(summary, analysis));
        // A net has λ and det Z beside the map, which a lesson hides while it speaks of them. A face has no map.
        if let Some(typed) = &typed {
            lines.add(typed, font.clone(), 1, strong);
        } else if formula.is_some() && (session.desk.reading().is_some() || session.open.part().is_some()) {
            lines.add(&summary.reason, font.clone(), 1, weak);
        }
        // Without a formula the reason is a long sentence, and takes both rows.
        lines.width -= DETAILS_WIDTH;
        let last =
            lines.add(formula.unwrap_or(&summary.reason), font.clone(), if formula.is_some() { 1 } else { 2 }, weak);
        lines.width += DETAILS_WIDTH;
        if !session.is_gesturing() && session.desk.running.tour().is_none() {
            lines.covered |= self.details_button(ui, last.right_bottom() + vec2(6.0, -0.6 * sizes.rest), sizes.rest);
            if let Some(caution) = plain::caution(summary, analysis) {
                lines.add(caution, font, 3, strong);
            }
        }
        lines.covered.expand(3.0)
    }

    /// What the last edit has crossed, and how brightly that is still lit, from 1 down to 0.
    fn follow_type(&mut self, context: &egui::Context) -> (Option<&'static str>, f32) {
        let (session, news, now) = (self.session, &mut self.chrome.news, context.input(|input| input.time));
        let step = session.desk.reading().map(|reading| (&reading.lesson.title, reading.step));
        let (lineage, dragging) = (egui::IdSalt::new((session.desk.lineage, step)), session.is_gesturing());
        let kind = session.verdict().map_or(Kind::NotQuadric, |(analysis, _)| analysis.kind);
        let is_edited = session.editable_net().is_some() && session.desk.running.tour().is_none();
        match std::mem::replace(&mut news.last, is_edited.then_some((lineage, kind, dragging))) {
            Some((before, ..)) if before != lineage || !is_edited => news.crossing = None,
            // A lesson's steps bring nets of their own.
            Some((_, from, _)) if from != kind => {
                let sentence = plain::crossing(from, kind).filter(|_| dragging || session.desk.course.is_none());
                news.crossing = sentence.map(|sentence| (sentence, now));
            }
            Some((.., false)) if dragging => news.crossing = None,
            _ => {}
        }
        let flash = news
            .crossing
            .filter(|_| !session.desk.rig.calm)
            .map_or(0.0, |(_, then)| (1.0 - (now - then) / FLASH).max(0.0));
        if flash > 0.0 {
            context.request_repaint_after(Duration::from_millis(16));
        }
        (news.crossing.map(|(sentence, _)| sentence), flash as f32)
    }

    fn details_button(&mut self, ui: &mut Ui, left_centre: Pos2, size: f32) -> Rect {
        let rect = egui::Align2::LEFT_CENTER.anchor_size(left_centre, vec2(DETAILS_WIDTH, 26.0));
        let label = RichText::new("Details").size(size).color(colour(self.palette().accent()));
        let button = ui.place(rect, Button::new(label).frame(false));
        self.announce(ui, "Details", &button);
        self.show_focus(ui, &button);
        let popup = egui::Popup::from_toggle_button_response(&button.on_hover_cursor(egui::CursorIcon::PointingHand));
        popup.close_behavior(egui::PopupCloseBehavior::CloseOnClickOutside).show(|ui| self.details(ui));
        rect
    }

    fn details(&mut self, ui: &mut Ui) {
        let Some((_, summary)) = self.session.verdict() else { return };
        ui.set_width((ui.ctx().content_rect().width() - 40.0).clamp(100.0, 440.0));
        ui.label(&summary.reason);
        for (heading, button, text) in [
            ("Equation", "Copy equation", &summary.equation),
            ("Equation of the whole surface", "Copy equation", &summary.steiner_equation),
            ("Standard form, along the quadric’s own axes", "Copy standard form", &summary.standard_form),
        ] {
            let Some(text) = text else { continue };
            ui.separator();
            ui.label(small(heading));
            ui.add(egui::Label::new(text).selectable(true));
            if self.button(ui, button).clicked() {
                ui.ctx().copy_text(text.clone());
            }
        }
        if self.offer(ui, "start/open its equation", Style::Plain) {
            ui.close();
        }
        ui.separator();
        ui.label(&summary.certainty);
        summary.notes.iter().for_each(|note| _ = ui.label(note));
    }
}
