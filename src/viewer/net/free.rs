//! Drags of a net that is not quadratic, or is joined to its copies. One point or number moves, and
//! nothing follows it but what is tied to it.

use super::OpenNet;
use super::stops::sentence;
use crate::edit::{Handle, patch_near};
use crate::error::{Error, Result};
use crate::geometry::{Net, Vec3, WEIGHT};
use crate::model::Document;
use crate::shell::Hold;
use crate::viewer::copies::keeps_quadric;
use crate::viewer::{Desk, Held, Slider, Work};

/// The handle of such a net that a gesture holds.
#[derive(Clone, Copy)]
pub enum FreeHandle {
    Point(usize),
    /// With the position that its knob had.
    Slider(Slider, f64),
}

impl Desk {
    pub(super) fn free_handle(&self) -> Option<FreeHandle> {
        if let Held::Free(handle) = *self.running.held()? { Some(handle) } else { None }
    }
}

impl OpenNet {
    pub fn why_drags_are_free(&self) -> &'static str {
        if self.document().is_fan() {
            "The copies stay joined as you drag. While the triangle is on a quadric, it stays on one, unless you keep nothing."
        } else if self.document().is_joined() {
            "The copies stay joined as you drag, but this net does not keep its quadric."
        } else if self.document().has_vectors() {
            "A drag moves one point alone: with a control vector, a net cannot keep its quadric."
        } else {
            "A drag moves one point alone: only degree two can keep its quadric."
        }
    }

    /// A quadratic triangle on the same quadric, at the same place.
    pub fn quadratic_patch(&self) -> Result<Self> {
        let (document, quadric) = (self.document(), self.work.analysis().surface());
        let parameters = document.layout().quadratic().lattice(4);
        let points: Vec<Vec3> = parameters.filter_map(|(u, v)| document.point_at(u, v)).map(Vec3::from).collect();
        let patch =
            quadric.filter(|quadric| quadric.kind.is_quadric()).and_then(|quadric| patch_near(quadric, &points));
        let on_quadric = Document::from_patch(&patch.ok_or_else(|| Error::new("this net lies on no quadric"))?)?;
        Ok(Self::new(Work { source: self.work.source.clone(), ..Work::new(on_quadric.in_unit(document.unit)) }))
    }

    pub(super) fn grab_freely(&mut self, handle: Handle, desk: &mut Desk) {
        let held = match (self.work.derived.lock(handle, self.terms(desk)), handle) {
            (Some(stop), _) => return desk.inform(sentence(stop, false)),
            (None, Handle::Point(point)) => FreeHandle::Point(point),
            (None, Handle::Number(point, part)) => {
                FreeHandle::Slider(self.slider_of(point, part, desk), self.knob(point, part, desk))
            }
            (None, Handle::S | Handle::T) => return,
        };
        self.begin_gesture(Held::Free(held), desk);
    }

    /// As for a quadratic net, a handle catches where it was taken, and the numbers then come back to the letter.
    pub(super) fn slide_freely(&mut self, position: f64, catch: f64, desk: &mut Desk) -> Result<()> {
        let Some(FreeHandle::Slider(Slider { point, part, scale }, start)) = desk.free_handle() else { return Ok(()) };
        let hold = if part == WEIGHT { Hold::Weight(point) } else { Hold::Point(point) };
        self.move_freely(hold, desk, |net| {
            if (position - start).abs() > catch / 3.0 {
                net.set_number(point, part, scale.short_value(position));
            }
        })
    }

    pub(super) fn displace_freely(&mut self, by: Vec3, catch: f64, desk: &mut Desk) -> Result<()> {
        let Some(FreeHandle::Point(point)) = desk.free_handle() else { return Ok(()) };
        self.move_freely(Hold::Point(point), desk, |net| {
            // A vector is held by the tip of its arrow.
            let moved = net.points()[point] + by / net.arrow(point).map_or(1.0, |(_, scale)| scale);
            if by.norm() > catch / 6.0 {
                (0..WEIGHT).for_each(|axis| net.set_number(point, axis, moved[axis]));
            }
        })
    }

    /// `change` is given the net as it was before the gesture.
    fn move_freely(&mut self, hold: Hold, desk: &mut Desk, change: impl FnOnce(&mut Net)) -> Result<()> {
        let before = &self.work.at_rest(desk).document;
        let Some(mut net) = before.net() else { return Ok(()) };
        change(&mut net);
        let document = before.kept_joined(before.moved_to(net)?, hold, keeps_quadric(self, desk))?;
        desk.notice = None;
        self.work.change(document, desk);
        Ok(())
    }
}
