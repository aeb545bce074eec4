//! The left panel for a CAD file: its faces in groups, what can be done with the chosen one, and the file's notes.

use super::OpenPart;
use crate::geometry::Kind;
use crate::model::{AnalyzedSurface, Group, MeshedPart};
use crate::viewer::panels::widgets::{Style, bold, small};
use crate::viewer::{Panels, PartCommand, Screen, colour};
use crate::words::faces::{area, census, invitation};
use crate::words::{capitalised, counted};
use eframe::egui::text::{LayoutJob, TextWrapping};
use eframe::egui::{Align2, FontId, Label, Response, RichText, ScrollArea, Sense, Ui, vec2};

const GROUP_HEIGHT: f32 = 40.0;
const ROW_HEIGHT: f32 = 26.0;

/// What a row of a list says, and what a click on it does.
struct ListItem<'a> {
    kind: Kind,
    title: &'a str,
    /// To the right of the title.
    aside: &'a str,
    /// Under it.
    detail: Option<&'a str>,
    is_chosen: bool,
    command: PartCommand,
}

impl Screen for OpenPart {
    fn tab_names(&self) -> [&'static str; 2] {
        ["Surfaces", "Elements"]
    }

    fn left_panel(&self, panels: &mut Panels, ui: &mut Ui) {
        panels.faces_panel(ui, self);
    }

    fn heading(&self, panels: &mut Panels, ui: &mut Ui, title_size: f32) {
        panels.census(ui, &self.part().groups, title_size);
    }
}

impl Panels<'_> {
    fn faces_panel(&mut self, ui: &mut Ui, open: &OpenPart) {
        let (name, part) = (&open.selection.file.input.name, open.part());
        ui.add(Label::new(bold(if name.is_empty() { "Faces" } else { name }, 15.0)).truncate());
        ui.label(small(part.in_words()));
        // The list gives way to what is said of a chosen face.
        let rows_shown = if self.session.verdict().is_none() { 11.0 } else { 6.0 };
        self.list(ui, "groups", part.groups.len(), [GROUP_HEIGHT, rows_shown], |this, ui, k| this.group(ui, open, k));
        ui.horizontal(|ui| self.offer(ui, "part", Style::Plain));
        self.chosen_face(ui, open);
        if !part.warnings.is_empty() {
            ui.separator();
            ui.label(bold("Notes on the file", 14.0));
            part.warnings.iter().for_each(|warning| _ = ui.label(small(warning)));
        }
    }

    /// Over the view of a whole file: how many faces of each type it has.
    fn census(&self, ui: &mut Ui, groups: &[Group], title_size: f32) {
        ui.label(bold(census(groups), title_size));
        ui.spacing_mut().interact_size.y = 0.0;
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing = vec2(14.0, 2.0);
            for same in groups.chunk_by(|a, b| a.name == b.name) {
                let count: usize = same.iter().map(|group| group.members.len()).sum();
                let text = RichText::new(format!("{count} × {}", same[0].name));
                ui.add(Label::new(text.color(colour(self.palette().kind(same[0].kind)))).extend());
            }
        });
        ui.label(small(invitation(groups)));
    }

    fn group(&mut self, ui: &mut Ui, open: &OpenPart, number: usize) {
        let part = open.part();
        let group = &part.groups[number];
        let source = (!group.source.is_analytic()).then(|| format!("written as {}", group.source.with_article()));
        let detail: Vec<_> = [group.size.split(';').next().map(String::from), source]
            .into_iter()
            .flatten()
            .filter(|text| !text.is_empty())
            .collect();
        let item = ListItem {
            kind: group.kind,
            title: &capitalised(&group.name),
            aside: &counted(group.members.len(), "face"),
            detail: Some(&if detail.is_empty() { format!("area {}", area(group.area)) } else { detail.join(", ") }),
            is_chosen: open.selection.chosen.is_some_and(|chosen| part.group_numbers[chosen] == number),
            command: PartCommand::Choose(Some(group.members[0])),
        };
        let response = self.list_item(ui, item);
        self.announce_face(ui, part, group.members[0], &response);
    }

    /// By its own name, and by that of its B-spline surface.
    fn announce_face(&mut self, ui: &Ui, part: &MeshedPart, placed: usize, response: &Response) {
        let face = &part.faces[part.placed[placed].face];
        self.announce(ui, &format!("Face {}", face.name), response);
        if let Some(surface) = face.surface {
            self.announce(ui, &format!("Surface {}", part.surfaces[surface].name), response);
        }
    }

    fn chosen_face(&mut self, ui: &mut Ui, open: &OpenPart) {
        let part = open.part();
        let Some((placed, face, group)) = open.placed_face() else { return };
        ui.separator();
        let owner = placed.part.map(|k| format!(" of {}", part.parts[k])).unwrap_or_default();
        ui.add(Label::new(bold(format!("Face {}{owner}", face.name), 14.0)).truncate());
        let own_area = area(face.area * placed.placement.scale().powi(2));
        ui.label(small(format!("Written as {}, with an area of {own_area}.", face.source.with_article())));
        self.offer(ui, "face", Style::Plain);
        self.offer(ui, "start/open its equation", Style::Plain);
        self.equal_faces(ui, open, group);
        if let Some(surface) = open.surface() {
            self.spans(ui, surface);
        }
    }

    fn equal_faces(&mut self, ui: &mut Ui, open: &OpenPart, group: &Group) {
        let part = open.part();
        if group.members.len() > 1 {
            ui.label(bold(format!("{} like it", counted(group.members.len() - 1, "more face")), 14.0));
            self.list(ui, "faces", group.members.len(), [ROW_HEIGHT, 4.0], |this, ui, k| {
                let (number, placed) = (group.members[k], &part.placed[group.members[k]]);
                let title = format!("Face {}", part.faces[placed.face].name);
                let aside = placed.part.filter(|_| part.parts.len() > 1).map_or("", |k| &part.parts[k]);
                let (is_chosen, command) = (open.selection.chosen == Some(number), PartCommand::Choose(Some(number)));
                let item = ListItem { kind: group.kind, title: &title, aside, detail: None, is_chosen, command };
                let response = this.list_item(ui, item);
                this.announce_face(ui, part, number, &response);
            });
        }
    }

    fn spans(&mut self, ui: &mut Ui, surface: &AnalyzedSurface) {
        let spans = &surface.geometry.spans;
        let [u, v] = spans[0].degrees;
        let editable = u.max(v) <= crate::geometry::Layout::MAX_DEGREE;
        ui.label(bold(format!("{} of degree {u} × {v}", counted(spans.len(), "span")), 14.0));
        ui.label(small(if editable {
            "Click one to edit it as a net."
        } else {
            "Only spans of degree 8 at most can be edited."
        }));
        if editable || !surface.span_analyses.is_empty() {
            self.list(ui, "spans", spans.len(), [ROW_HEIGHT, 4.0], |this, ui, k| {
                let (title, analysis) =
                    (format!("Span {}", k + 1), surface.span_analyses.get(k).unwrap_or(&surface.analysis));
                let is_judged = surface.span_analyses.len() == surface.spans_to_judge();
                let aside = if is_judged { analysis.name() } else { "" };
                let command = PartCommand::EditSpan(k);
                let item =
                    ListItem { kind: analysis.kind, title: &title, aside, detail: None, is_chosen: false, command };
                let response = this.list_item(ui, item);
                this.announce(ui, &title, &response);
            });
        }
    }

    /// Only the rows in sight are laid out, so it may have thousands. Half a row shows that there are more.
    fn list(
        &mut self,
        ui: &mut Ui,
        id: &str,
        count: usize,
        [row_height, rows_shown]: [f32; 2],
        row: impl Fn(&mut Self, &mut Ui, usize),
    ) {
        // A swipe on the list scrolls only the list, so in a phone's drawer it leaves room for what lies below it.
        let half_the_panel = (ui.clip_rect().height() / 2.0 / row_height).floor().max(2.0);
        let rows_shown = if self.has_drawer(ui) { rows_shown.min(half_the_panel) } else { rows_shown };
        ui.scope(|ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            let height = (rows_shown + 0.5) * row_height;
            let area = ScrollArea::vertical().id_salt(id).max_height(height).min_scrolled_height(height);
            area.show_rows(ui, row_height, count, |ui, rows| rows.for_each(|k| row(self, ui, k)));
        });
    }

    fn list_item(&mut self, ui: &mut Ui, item: ListItem) -> Response {
        let height = if item.detail.is_some() { GROUP_HEIGHT } else { ROW_HEIGHT };
        let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), height), Sense::click());
        if response.clicked() {
            self.send(item.command);
        }
        let (painter, visuals) = (ui.painter(), ui.visuals());
        let (ink, weak) = (visuals.text_color(), visuals.weak_text_color());
        if item.is_chosen || response.hovered() || response.has_focus() {
            let fill = if item.is_chosen { visuals.selection.bg_fill } else { visuals.widgets.hovered.bg_fill };
            painter.rect_filled(rect, 6, fill);
        }
        let write = |text: &str, size: f32, ink, width: f32, corner: Align2, at| {
            let mut job = LayoutJob::simple_singleline(text.into(), FontId::proportional(size), ink);
            job.wrap = TextWrapping::truncate_at_width(width);
            let galley = painter.layout_job(job);
            let place = corner.anchor_size(at, galley.size());
            painter.galley(place.min, galley, ink);
            place.width()
        };
        let (start, room) = (rect.left_top() + vec2(23.0, ROW_HEIGHT / 2.0), rect.width() - 33.0);
        painter.circle_filled(start - vec2(12.0, 0.0), 5.0, colour(self.palette().surface(item.kind)));
        let taken = write(item.title, 13.5, ink, room, Align2::LEFT_CENTER, start);
        write(item.aside, 12.5, weak, room - taken - 6.0, Align2::RIGHT_CENTER, start + vec2(room, 0.0));
        if let Some(detail) = item.detail {
            write(detail, 12.0, weak, room, Align2::LEFT_CENTER, start + vec2(0.0, 16.0));
        }
        response
    }
}
