//! The list of actions: those that are always there, and those of what is open and of the course.

use super::Session;
use crate::geometry::Shape;
use crate::piece::Job;
use crate::teach::{Brief, GALLERY, Set, lessons};
use crate::unit::Unit;
use crate::viewer::equation::starting_actions;
use crate::viewer::net::rule_actions;
use crate::viewer::{
    Action, Command, CourseCommand, EquationCommand, Look, Move, Opening, PartCommand, PieceCommand, Request, Starter,
    copies,
};
use crate::words::capitalised;
use crate::words::piece::unit_label;

impl Session {
    pub(super) fn list_actions(&self) -> Vec<Action> {
        let orthographic = self.desk.rig.camera.orthographic;
        let mut fit = Action::new("view/fit", "Fit", Move::Fit).hint("Fit the figure to the view (F)");
        fit.effects.extend(self.open.equation().map(|_| EquationCommand::FitRange.into()));
        let mut actions = vec![
            Action::new("history/undo", "Undo", Command::Undo).enabled(self.can_travel(false)),
            Action::new("history/redo", "Redo", Command::Redo).enabled(self.can_travel(true)),
            Action::new("new/new triangle", "New triangle", Opening::Blank(Shape::Triangle)),
            Action::new("new/new tensor patch", "New tensor patch", Opening::Blank(Shape::Tensor)),
            Action::new("page/open a file", "Open a file…", Request::PickFile)
                .hint("A document, a table, STEP, IGES, geomdl, BezierView or OBJ. You can also drop or paste one."),
            // Links need a page to lead to.
            #[cfg(target_arch = "wasm32")]
            Action::new("page/share", "Share", Request::Share).enabled(self.open.what_a_link_holds().is_some()),
            Action::new("page/show the working", "Show the working", Request::ToggleWorking),
            Action::new("design/this quadric", "This quadric", PieceCommand::Show(true))
                .hint("Type its dimensions, measure it, and cut a piece of it."),
            fit,
            Action::new("view/orthographic", "Orthographic", Look::Orthographic(!orthographic)).on(orthographic),
            #[cfg(target_arch = "wasm32")]
            Action::new("author/write a lesson", "Write a lesson…", Request::WriteLesson),
        ];
        #[cfg(target_arch = "wasm32")]
        if self.desk.reading().is_some() {
            actions.push(Action::new("author/change this lesson", "Change this lesson…", Request::ChangeLesson));
        }
        actions
            .extend(GALLERY.iter().map(|example| Action::listed("example", example.title, Opening::Example(example))));
        for job in Job::ALL {
            // A release called the optical mirror by its key.
            let id = format!("job/{}", if job == Job::Mirror { job.key().into() } else { job.title().to_lowercase() });
            actions.push(Action::new(id, job.title(), Opening::Job(job)).hint(job.description()));
        }
        for starter in Starter::ALL {
            actions.push(
                Action::listed("assembly", starter.title(), Opening::Starter(starter)).hint(starter.description()),
            );
        }
        if let Some(net) = self.open.net().filter(|_| self.desk.course.is_none()) {
            actions.extend(copies::actions(net));
        }
        let has_copies = self.open.net().is_some_and(|net| net.document().has_copies_of_net());
        // Only an equation that was taken from something with a unit has one.
        let is_equation_in_unit = self.open.equation().is_some() && self.open.unit().is_some();
        if self.open.piece().is_some() || self.open.measured().is_some() || has_copies || is_equation_in_unit {
            let choice =
                |unit| Action::listed("unit", unit_label(unit), Command::Unit(unit)).on(unit == self.document().unit);
            actions.extend(Unit::IN_DOCUMENTS.map(Some).into_iter().chain([None]).map(choice));
        }
        for set in Set::all() {
            let first = CourseCommand::Quiz(Brief { seed: 1, set, kind: None });
            actions.push(Action::listed("exercise", set.name(), first).hint(set.description()));
        }
        for (lesson, entry) in lessons().iter().enumerate() {
            let label = format!("{}. {}", lesson + 1, entry.title);
            actions.push(Action::listed("lesson", label, CourseCommand::Lesson { lesson, step: 0 }));
        }
        actions.extend(starting_actions(&self.open, &self.desk));
        for reading in &self.readings {
            let rows = if reading.has_net() { reading.layout().by_its_rows() } else { "measured points".into() };
            let label = capitalised(rows.trim_start_matches("a "));
            actions.push(Action::listed("reading", label, Opening::Reading(reading.clone().into())));
        }
        actions.extend(self.return_action());
        actions.extend(rule_actions(self.editable_net(), &self.desk));
        actions.extend(self.open.actions(&self.desk));
        if self.open.work().source.is_some() && self.open.part().is_none() {
            actions.push(Action::new("back/back to the file", "Back to the file", PartCommand::Show(true)));
        }
        actions.extend(self.card().into_iter().flat_map(|card| card.into_actions()));
        actions
    }

    /// All that can be done now with this id, or in this group.
    pub fn offered<'a>(&'a self, id_or_group: &'a str) -> impl Iterator<Item = &'a Action> {
        self.actions.iter().filter(move |action| action.is(id_or_group))
    }

    pub fn offers(&self, id_or_group: &str) -> bool {
        self.offered(id_or_group).next().is_some()
    }
}
