//! Short ways for the viewer's tests: to set a session up, to act as a user does, and to reach what is known to be there.

use super::Session;
use crate::classify::Analysis;
use crate::geometry::Vec3;
use crate::io::link::Link;
use crate::scene::{Grip, Region, Vec2};
use crate::teach::Example;
use crate::testing::sample;
use crate::viewer::{Command, Edit, Effect, Move, OpenEquation, OpenNet, OpenPiece, Opening};
use crate::words::Summary;

impl Session {
    pub fn calm() -> Self {
        let mut session = Self::default();
        session.desk.rig.calm = true;
        session
    }

    /// A new session after one command, which must succeed.
    pub fn after(command: impl Into<Command>) -> Self {
        let mut session = Self::default();
        session.try_apply(command.into()).unwrap();
        session
    }

    /// An example of the gallery, framed in a viewport.
    pub fn of_example(key: &str) -> Self {
        let (mut session, size) =
            (Self::after(Opening::Example(Example::named(key).unwrap())), Vec2::new(800.0, 600.0));
        session.apply(Move::Viewport { size, clear: Region::of_size(size).shrunk(40.0) });
        session
    }

    /// What the text of a link opens.
    pub fn of_link(link: &Link) -> Self {
        Self::after(Opening::Link(Link::parse(&link.to_fragment()).unwrap().into()))
    }

    /// What someone else gets from a link to this.
    pub fn reopened(&self) -> Self {
        Self::of_link(&self.link().unwrap())
    }

    pub fn press(&mut self, id: &str) {
        self.commands_of(id).into_iter().for_each(|command| self.apply(command));
    }

    /// Those of the first action with this id, or in this group.
    pub fn commands_of(&self, id: &str) -> Vec<Command> {
        let effects = self.offered(id).next().unwrap().effects.iter().cloned();
        effects.filter_map(|effect| if let Effect::Command(command) = effect { Some(command) } else { None }).collect()
    }

    pub fn drag(&mut self, point: usize, by: Vec3, catch: f64) {
        self.apply(Edit::Grab(Grip::Control(point)));
        self.apply(Edit::Displace { by, catch });
        self.apply(Edit::Release);
    }

    pub fn analysis(&self) -> &Analysis {
        self.verdict().unwrap().0
    }

    pub fn summary(&self) -> &Summary {
        self.verdict().unwrap().1
    }

    pub fn net(&self) -> &OpenNet {
        self.open.net().unwrap()
    }

    pub fn piece(&self) -> &OpenPiece {
        self.open.piece().unwrap()
    }

    pub fn equation(&self) -> &OpenEquation {
        self.open.equation().unwrap()
    }
}

impl Edit {
    pub fn typed(point: usize, part: usize, text: &str) -> Self {
        Self::Type { point, part, text: text.into() }
    }
}

impl Opening {
    pub fn sample(name: &str) -> Self {
        Self::File { name: name.into(), bytes: sample(name) }
    }
}
