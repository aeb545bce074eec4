//! Copies of the open patch or piece. The net's screen and the piece's share this.

mod measures;
mod panel;
#[cfg(test)]
mod tests;

pub use measures::Measures;

use super::{Action, Desk, OpenNet, OpenThing};
use crate::edit::Keep;
use crate::error::{Error, Result};
use crate::geometry::{Number, Vec3};
use crate::model::Document;
use crate::shell::Copies;
use crate::unit::read_length;
use crate::words::piece::LETTERS;

#[derive(Clone, Debug)]
pub enum CopiesCommand {
    Turn(bool),
    Reflect(bool),
    Type(CopiesField, String),
    Join,
}

/// A number of the copies. Those with an index are the x, y or z of a vector.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum CopiesField {
    Count,
    AxisPoint(usize),
    AxisDirection(usize),
    MirrorPoint(usize),
    MirrorNormal(usize),
}

/// A name, and the fields of x, y and z.
type NamedVector = (&'static str, fn(usize) -> CopiesField);

impl CopiesField {
    const VECTORS: [NamedVector; 4] = [
        ("Turn at", Self::AxisPoint),
        ("Turn axis", Self::AxisDirection),
        ("Mirror at", Self::MirrorPoint),
        ("Normal", Self::MirrorNormal),
    ];

    #[cfg(target_arch = "wasm32")]
    pub fn all() -> impl Iterator<Item = Self> {
        [Self::Count].into_iter().chain(Self::VECTORS.into_iter().flat_map(|(_, field)| (0..3).map(field)))
    }

    pub fn name(self) -> String {
        let of_vector =
            |(name, field): NamedVector| (0..3).find(|&k| field(k) == self).map(|k| format!("{name} {}", LETTERS[k]));
        Self::VECTORS.into_iter().find_map(of_vector).unwrap_or("Number of copies".into())
    }

    /// `None` if there are no such copies.
    pub fn value(self, mut copies: Copies) -> Option<f64> {
        let count = copies.turn.filter(|_| self == Self::Count).map(|turn| turn.count as f64);
        count.or_else(|| self.coordinate(&mut copies).copied())
    }

    fn coordinate(self, copies: &mut Copies) -> Option<&mut f64> {
        let (vector, k): (&mut Vec3, _) = match self {
            Self::Count => return None,
            Self::AxisPoint(k) => (&mut copies.turn.as_mut()?.point, k),
            Self::AxisDirection(k) => (&mut copies.turn.as_mut()?.direction, k),
            Self::MirrorPoint(k) => (&mut copies.reflection.as_mut()?.point, k),
            Self::MirrorNormal(k) => (&mut copies.reflection.as_mut()?.normal, k),
        };
        vector.get_mut(k)
    }

    fn typed(self, text: &str, document: &Document) -> Result<Copies> {
        let mut copies = document.copies;
        let is_length = matches!(self, Self::AxisPoint(_) | Self::MirrorPoint(_));
        let value = if is_length { read_length(text, document.unit)? } else { Number::typed(text)?.value() };
        if let Some(coordinate) = self.coordinate(&mut copies) {
            *coordinate = value;
        } else if let Some(turn) = copies.turn.as_mut().filter(|_| self == Self::Count) {
            turn.count = if value.fract() == 0.0 { value as usize } else { 0 };
        }
        copies.checked()
    }
}

impl CopiesCommand {
    pub fn apply(self, net: &mut OpenNet, desk: &mut Desk) -> Result<()> {
        if desk.course.is_some() {
            return Err(Error::new("leave the lesson first"));
        }
        let (document, keeps_quadric) = (net.document(), keeps_quadric(net, desk));
        let with = |copies: Copies| document.with_copies(copies, keeps_quadric);
        let changed = match self {
            Self::Turn(on) => with(Copies { turn: on.then(|| document.first_turn()), ..document.copies }),
            Self::Reflect(on) => {
                with(Copies { reflection: on.then(|| document.first_reflection()), ..document.copies })
            }
            Self::Type(field, text) => {
                field.typed(&text, document).and_then(with).map_err(|error| error.at(field.name()))
            }
            Self::Join => document.joined(keeps_quadric),
        };
        net.replace(changed?, desk);
        desk.rig.start_framing();
        Ok(())
    }
}

/// Whether a joined triangle is to stay on a quadric.
pub fn keeps_quadric(net: &OpenNet, desk: &Desk) -> bool {
    desk.rules.keep != Keep::Nothing && net.work().at_rest(desk).analysis().kind.is_quadric()
}

pub fn actions(net: &OpenNet) -> Vec<Action> {
    let (document, copies) = (net.document(), net.document().copies);
    let (is_turned, is_reflected) = (copies.turn.is_some(), copies.reflection.is_some());
    let mut actions = vec![
        Action::new("copy/turned copies", "Turned copies", CopiesCommand::Turn(!is_turned))
            .hint("So many copies, evenly round an axis.")
            .on(is_turned),
        Action::new("copy/mirror image", "Mirror image", CopiesCommand::Reflect(!is_reflected))
            .hint("A copy, reflected in a plane.")
            .on(is_reflected),
    ];
    if is_turned && !is_reflected && !document.is_joined() && document.joinable().is_some() {
        let join = Action::new("join/join the edges", "Join the edges", CopiesCommand::Join);
        actions.push(join.hint("Opens or closes the patch like a fan, until each copy meets the next."));
    }
    actions
}
