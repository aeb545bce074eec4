//! How a handle that cannot move looks in the view.

use super::stops::handle_of;
use crate::scene::{Glyph, Grip, Overlay};
use crate::viewer::Panels;

impl Panels<'_> {
    pub fn grip_lock(&self, grip: Grip) -> Option<&'static str> {
        // The view may still show the points of a net that undo has just taken away.
        if matches!(grip, Grip::Control(point) if point >= self.session.document().entries().len()) {
            return None;
        }
        self.session.editable_net()?.lock(handle_of(grip)?, &self.session.desk)
    }

    /// A pinned point is solid. Any other that cannot move is pale, where the rest are ringed in ink.
    pub fn locked_grips(&self, overlay: &Overlay) -> Vec<Glyph> {
        let (session, palette) = (self.session, self.palette());
        let grey = palette.paper().mixed(palette.ink(), 0.3);
        let glyph = |&(grip, at, _)| match grip {
            Grip::Control(point) if session.open.net().is_some_and(|net| net.is_pinned(point, &session.desk)) => {
                Some(Glyph::Dot { at, radius: 3.5, fill: palette.accent(), ring: palette.accent() })
            }
            _ => self.grip_lock(grip).map(|_| Glyph::Dot { at, radius: 6.0, fill: grey, ring: palette.paper() }),
        };
        overlay.grips.iter().filter(|_| session.editable_net().is_some()).filter_map(glyph).collect()
    }
}
