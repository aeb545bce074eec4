//! The session as links, and back. The page stores nothing else.

use super::Session;
#[cfg(any(test, target_arch = "wasm32"))]
use super::{Content, Desk};
use crate::edit::{Keep, Rules};
use crate::io::link::Link;
use crate::scene::Camera;

/// A link without the key `keep` keeps the quadric.
const KEEP_NAMES: [(Keep, &str); 3] = [(Keep::Nothing, "nothing"), (Keep::Type, "type"), (Keep::Surface, "surface")];

impl Session {
    /// Takes over what a link says beside its net, which must be open already.
    pub(super) fn arrange(&mut self, link: &Link) {
        self.desk.layers = link.layers;
        if let Some(camera) = link.camera.and_then(Camera::from_numbers) {
            self.desk.camera = camera;
            self.framing.stop();
        }
        let keep = KEEP_NAMES.iter().find(|(_, name)| link.get("keep") == Some(name));
        let mut rules = Rules { keep: keep.map_or(Keep::Quadric, |(keep, _)| *keep), ..Rules::default() };
        for (pinned, name) in rules.pinned.iter_mut().zip(self.document().shape().names()) {
            *pinned = link.get("pins").is_some_and(|pins| pins.split(',').any(|pin| pin == *name));
        }
        self.desk.rules = rules;
        self.read_drafting(link);
    }

    /// Counts what was just opened as the user's own work, although it has not been edited.
    pub fn mark_as_made(&mut self) {
        self.made.push(self.desk.content.lineage);
    }
}

/// A state that undo or redo leads to, with its lineage.
#[cfg(any(test, target_arch = "wasm32"))]
pub type Step = (u64, Link);

/// One net, through all the edits that the history has of it.
#[cfg(any(test, target_arch = "wasm32"))]
pub struct Lineage {
    pub number: u64,
    /// After the last edit, even if that has been undone.
    pub latest: Link,
    /// Whether the user made it, and did not merely look at it.
    pub made: bool,
}

#[cfg(any(test, target_arch = "wasm32"))]
impl Session {
    /// What is on screen.
    pub fn link(&self) -> crate::error::Result<Link> {
        // A lesson's picture that nobody has turned is fitted anew to each screen.
        let camera = (self.course.is_none() || !self.framing.is_active()).then(|| self.desk.camera.to_numbers());
        let mut link = Link::new(self.shown_document()?, self.layers(), camera);
        self.add_place(&mut link);
        Ok(self.with_drafting(with_rules(link, &self.desk.rules)))
    }

    /// What is to survive a reload, with its lineage. A lesson's net is not the user's work.
    pub fn own_work(&self) -> (Link, u64) {
        let Desk { content, camera, rules, .. } = self.own_desk();
        (self.with_drafting(with_rules(self.link_to(content, camera), rules)), content.lineage)
    }

    /// What undo leads to and what redo leads to, each with the nearest state last.
    pub fn own_steps(&self) -> [Vec<Step>; 2] {
        let Desk { content: present, history, .. } = self.own_desk();
        history.steps().map(|steps| {
            let mut links: Vec<Step> = Vec::new();
            // A CAD file is not stored, so looking at one leaves no step.
            for (content, camera) in steps.iter().filter(|(content, _)| !content.browsing) {
                links.push((content.lineage, self.link_to(content, camera)));
            }
            links.pop_if(|(lineage, link)| *lineage == present.lineage && link.document == present.document);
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
                None => lineages.push(Lineage { number, latest: link, made: self.made.contains(&number) }),
            }
        }
        lineages
    }

    /// Goes on from what [`Self::own_work`] and [`Self::own_steps`] gave in an earlier visit.
    pub fn resume(&mut self, (lineage, link): Step, steps: [Vec<Step>; 2]) {
        self.apply(super::Open::Link(link));
        self.desk.content.lineage = lineage;
        self.lineages = steps.iter().flatten().fold(lineage, |greatest, (lineage, _)| greatest.max(*lineage));
        let state = |(lineage, link): Step| {
            let camera = link.camera.and_then(Camera::from_numbers).unwrap_or(self.desk.camera);
            (Content { document: link.document, lineage, ..self.desk.content.clone() }, camera)
        };
        let steps = steps.map(|steps| steps.into_iter().map(state).collect());
        self.desk.history = super::History::of_steps(steps);
    }

    fn own_desk(&self) -> &Desk {
        self.course.as_ref().map_or(&self.desk, |course| &course.own)
    }

    fn link_to(&self, content: &Content, camera: &Camera) -> Link {
        Link::new(content.document.clone(), self.own_desk().layers, (!content.browsing).then(|| camera.to_numbers()))
    }
}

#[cfg(any(test, target_arch = "wasm32"))]
pub(super) fn with_rules(mut link: Link, rules: &Rules) -> Link {
    if let Some((_, name)) = KEEP_NAMES.iter().find(|(keep, _)| *keep == rules.keep) {
        link.set("keep", name);
    }
    let names = link.document.shape().names().iter().zip(rules.pinned);
    let pins: Vec<&str> = names.filter_map(|(name, pinned)| pinned.then_some(*name)).collect();
    if !pins.is_empty() {
        link.set("pins", &pins.join(","));
    }
    link
}

#[cfg(test)]
mod tests {
    use super::super::{Command, Edit, Open};
    use super::*;
    use crate::teach::GALLERY;

    fn type_z(session: &mut Session, text: &str) {
        session.apply(Edit::Type { point: 1, part: 2, text: text.into() });
    }

    fn through_text(link: Link) -> Link {
        Link::parse(&link.to_fragment()).unwrap()
    }

    #[test]
    fn pins_and_switches_travel_in_a_link() {
        for keep in [Keep::Nothing, Keep::Quadric, Keep::Type, Keep::Surface] {
            let (mut here, mut there) = (Session::default(), Session::default());
            for command in [Command::Keep(keep), Command::TogglePin(0), Command::TogglePin(4)] {
                here.apply(command);
            }
            there.apply(Open::Link(through_text(here.link().unwrap())));
            assert_eq!(there.desk.rules, here.desk.rules);
        }
    }

    #[test]
    fn undo_and_redo_lead_to_the_same_nets_in_a_resumed_session() {
        let (mut before, mut after) = (Session::default(), Session::default());
        type_z(&mut before, "5/4");
        before.apply(Open::Example(&GALLERY[2]));
        type_z(&mut before, "7");
        type_z(&mut before, "8");
        before.apply(Command::Undo);
        let (link, lineage) = before.own_work();
        after.resume((lineage, through_text(link)), before.own_steps());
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
        type_z(&mut session, "5/4");
        let edited = session.document().clone();
        session.apply(Open::Example(&GALLERY[2]));
        session.apply(Command::Undo);
        session.apply(Command::Undo);
        let found: Vec<_> = session.own_lineages().into_iter().map(|work| (work.latest.document, work.made)).collect();
        assert_eq!(found, [(edited, true), (GALLERY[2].document(), false)]);
    }
}
