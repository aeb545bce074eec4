//! The session as links, which is all that the page stores, and as a step of a lesson.

use super::Session;
use super::history::{History, State};
use super::opening::KEEP_NAMES;
use crate::edit::Keep;
use crate::error::Result;
use crate::io::link::Link;
use crate::piece::Knife;
use crate::scene::{Aids, Camera, Grip};
use crate::teach::LessonStep;
use crate::viewer::{Content, Desk, Open, Opening};
use crate::viewer::{equation, piece};

/// A state that undo or redo leads to, with its lineage.
pub type StoredState = (u64, Link);

/// One net, through all the edits that the history has of it.
pub struct Lineage {
    pub number: u64,
    /// After the last edit, even if that has been undone.
    pub latest: Link,
    /// Whether the user made it, and did not merely look at it.
    pub made: bool,
}

impl Session {
    /// What is on screen.
    pub fn link(&self) -> Result<Link> {
        let desk = &self.desk;
        // A lesson's picture that nobody has turned is fitted anew to each screen.
        let is_framed = desk.course.is_some() && desk.rig.is_framing();
        // So is the patch that stands for a face, which may be far smaller than that.
        let camera = (!is_framed && self.open.part().is_none()).then(|| desk.rig.camera.to_numbers());
        let mut link = Link::new(self.open.shown_document()?, desk.shown_layers(), camera);
        if let Some(course) = &desk.course {
            course.add_to(&mut link);
        }
        Ok(with_switches(link, &self.open, desk))
    }

    /// What is to survive a reload, with its lineage. A lesson's net is not the user's work.
    pub fn own_work(&self) -> (Link, u64) {
        let (open, desk, _) = self.own();
        let camera = open.part().is_none().then(|| desk.rig.camera.to_numbers());
        (with_switches(Link::new(open.work().document().clone(), desk.layers, camera), open, desk), desk.lineage)
    }

    /// What undo leads to and what redo leads to, each with the nearest state last.
    pub fn own_steps(&self) -> [Vec<StoredState>; 2] {
        let (open, desk, history) = self.own();
        let stored = |State { content, lineage, camera, knife }: &State| {
            // A CAD file is not stored, so looking at one leaves no step.
            let Content::Document(work) = content else { return None };
            let mut link = Link::new(work.document().clone(), desk.layers, Some(camera.to_numbers()));
            if knife.is_some() {
                piece::write_aids(&mut link, Aids { knife: *knife, ..Aids::default() });
            }
            Some((*lineage, link))
        };
        history.steps().map(|steps| {
            let mut links: Vec<_> = steps.iter().filter_map(stored).collect();
            let is_present =
                |link: &Link| link.document == *open.work().document() && knife_in(link) == desk.aids.knife;
            links.pop_if(|(lineage, link)| *lineage == desk.lineage && is_present(link));
            links
        })
    }

    pub fn own_lineages(&self) -> Vec<Lineage> {
        let ([past, future], (link, number)) = (self.own_steps(), self.own_work());
        let mut lineages: Vec<Lineage> = Vec::new();
        for (number, link) in past.into_iter().chain([(number, link)]).chain(future.into_iter().rev()) {
            match lineages.iter_mut().find(|lineage| lineage.number == number) {
                Some(lineage) => {
                    lineage.made |= lineage.latest.document != link.document;
                    lineage.latest = link;
                }
                None => lineages.push(Lineage { number, latest: link, made: self.lineages.made.contains(&number) }),
            }
        }
        lineages
    }

    /// Goes on from what [`Self::own_work`] and [`Self::own_steps`] gave in an earlier visit.
    pub fn resume(&mut self, (lineage, link): StoredState, steps: [Vec<StoredState>; 2]) {
        self.apply(Opening::Link(link.into()));
        self.desk.lineage = lineage;
        self.lineages.last = steps.iter().flatten().fold(lineage, |greatest, (lineage, _)| greatest.max(*lineage));
        let state = |(lineage, link): StoredState| State {
            content: Content::Document(self.open.work().at(&link.document)),
            lineage,
            camera: link.camera.and_then(Camera::from_numbers).unwrap_or(self.desk.rig.camera),
            knife: knife_in(&link),
        };
        self.history = History::of_steps(steps.map(|steps| steps.into_iter().map(state).collect()));
        self.derive();
    }

    /// Makes what is open the beginning, with nothing to undo.
    #[cfg(target_arch = "wasm32")]
    pub fn forget_history(&mut self) {
        self.history = History::default();
        self.derive();
    }

    /// What is on screen, as a step without text.
    pub fn scene_as_step(&self) -> Result<LessonStep> {
        let (desk, Camera { yaw, pitch, .. }) = (&self.desk, self.desk.rig.camera);
        let tenths = |angle: f64| (angle * 10.0).round() / 10.0;
        let point = if let Some(Grip::Control(point)) = desk.selected { Some(point) } else { None };
        Ok(LessonStep {
            text: String::new(),
            document: self.open.shown_document()?.with_working()?,
            layers: desk.shown_layers(),
            view: Some([(yaw + 180.0).rem_euclid(360.0) - 180.0, pitch].map(tenths)),
            select: point.filter(|_| self.open.net().is_some()),
            free: desk.rules.keep == Keep::Nothing,
            pencil: desk.pencil.is_some(),
            at: desk.domain.as_ref().map(|domain| domain.at.clone()),
            graph: desk.graph.clone(),
        })
    }

    /// The name of the CAD file that is open, which cannot be stored.
    #[cfg(target_arch = "wasm32")]
    pub fn own_file(&self) -> Option<&str> {
        Some(&self.own().0.part()?.selection.file.input.name)
    }

    fn own(&self) -> (&Open, &Desk, &History) {
        match self.set_aside.as_deref() {
            Some((open, desk, history)) => (open, desk, history),
            None => (&self.open, &self.desk, &self.history),
        }
    }
}

fn knife_in(link: &Link) -> Option<Knife> {
    piece::read_link(link)?.1.knife
}

fn with_switches(mut link: Link, open: &Open, desk: &Desk) -> Link {
    if let Some((_, name)) = KEEP_NAMES.iter().find(|(keep, _)| *keep == desk.rules.keep) {
        link.set("keep", name);
    }
    let names = link.document.layout().names().into_iter().zip(desk.rules.pinned);
    let pins: Vec<String> = names.filter_map(|(name, pinned)| pinned.then_some(name)).collect();
    if !pins.is_empty() {
        link.set("pins", &pins.join(","));
    }
    if let Some(open) = open.equation() {
        equation::write_options(&mut link, &desk.graph);
        open.write_range(&mut link);
    }
    match &desk.pencil {
        Some(slider) => link.set("pencil", &format!("{:?}", slider.lambda)),
        // Without the key, a lesson's step opens with the pencil that it asks for.
        None if desk.reading().is_some_and(|reading| reading.lesson.steps[reading.step].pencil) => {
            link.set("pencil", "closed")
        }
        None => {}
    }
    desk.domain.iter().for_each(|domain| domain.add_to(&mut link));
    if desk.whole {
        link.set("whole", "1");
    }
    // A piece behind a CAD part is not closed, and opens as a piece again.
    if open.part().is_none() {
        piece::write_link(&mut link, open.piece(), desk.aids);
    }
    link
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::teach::GALLERY;
    use crate::viewer::{Command, Edit, Opening};

    #[test]
    fn pins_and_switches_travel_in_a_link() {
        for keep in [Keep::Nothing, Keep::Quadric, Keep::Type, Keep::Surface] {
            let mut here = Session::default();
            for command in [Command::Keep(keep), Command::TogglePin(0), Command::TogglePin(4)] {
                here.apply(command);
            }
            assert_eq!(here.reopened().desk.rules, here.desk.rules);
        }
    }

    #[test]
    fn undo_and_redo_lead_to_the_same_nets_in_a_resumed_session() {
        let (mut before, mut after) = (Session::default(), Session::default());
        before.apply(Edit::typed(1, 2, "5/4"));
        before.apply(Opening::Example(&GALLERY[2]));
        before.apply(Edit::typed(1, 2, "7"));
        before.apply(Edit::typed(1, 2, "8"));
        before.apply(Command::Undo);
        let (link, lineage) = before.own_work();
        after.resume((lineage, Link::parse(&link.to_fragment()).unwrap()), before.own_steps());
        for command in [Command::Redo, Command::Undo, Command::Undo, Command::Undo, Command::Undo] {
            before.apply(command.clone());
            after.apply(command);
            assert_eq!((after.document(), after.own_work().1), (before.document(), before.own_work().1));
        }
        assert_eq!((after.document(), after.can_travel(false)), (&GALLERY[0].document(), false));
    }

    #[test]
    fn an_edited_net_is_made_and_stays_so_when_its_edit_is_undone() {
        let mut session = Session::default();
        session.apply(Edit::typed(1, 2, "5/4"));
        let edited = session.document().clone();
        session.apply(Opening::Example(&GALLERY[2]));
        session.apply(Command::Undo);
        session.apply(Command::Undo);
        let found: Vec<_> = session.own_lineages().into_iter().map(|work| (work.latest.document, work.made)).collect();
        assert_eq!(found, [(edited, true), (GALLERY[2].document(), false)]);
    }
}
