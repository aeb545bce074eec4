//! Typed numbers, which are taken literally, and the way from them back to a quadric.

use super::OpenNet;
use crate::edit::{Fixed, nearest, snap};
use crate::error::{Error, Result};
use crate::geometry::{Family, Number, Shape};
use crate::model::Document;
use crate::shell::Hold;
use crate::viewer::Desk;
use crate::words::counted;

/// A number of the net that the user has typed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Typed {
    point: usize,
    part: usize,
    value: f64,
}

/// An entry that was refused. It stays in its field, marked, until it is typed again or the number changes.
#[derive(Clone, Debug)]
pub struct Misread {
    pub point: usize,
    pub part: usize,
    pub text: String,
    pub cause: String,
    /// The number that the net still has there.
    pub kept: Number,
}

impl OpenNet {
    pub fn misreads(&self) -> impl Iterator<Item = &Misread> {
        let entries = self.document().entries();
        self.misreads
            .iter()
            .filter(|misread| entries.get(misread.point).is_some_and(|entry| entry[misread.part] == misread.kept))
    }

    /// Whether this number has been typed since the net last was a quadric, and is still as typed.
    pub fn is_typed(&self, point: usize, part: usize) -> bool {
        let typed = Typed { point, part, value: self.value(point, part) };
        !self.work.analysis().kind.is_quadric() && self.typed.contains(&typed)
    }

    /// Before an edit. Doing so only now lets Undo take back a Snap, and find the typed numbers again.
    pub(super) fn forget_stale_typing(&mut self) {
        if self.work.analysis().kind.is_quadric() {
            self.typed.clear();
        }
    }

    /// What Snap would do to a net that is no quadric.
    pub fn snap_offer(&self) -> String {
        match self.count_typed() {
            count if count == 0 || self.refused.as_ref() == Some(self.document()) => {
                "Snap moves the net to the nearest quadric.".into()
            }
            1 => "Snap makes it a quadric again, and keeps the number you typed.".into(),
            count => format!("Snap makes it a quadric again, and keeps the {count} numbers you typed."),
        }
    }

    /// It changes that number, whatever the switches and pins, and no other but those that copies tie to it.
    pub(super) fn type_number(&mut self, point: usize, part: usize, text: &str, desk: &mut Desk) -> Result<()> {
        let mut document = self.document().clone();
        self.misreads.retain(|misread| (misread.point, misread.part) != (point, part));
        if let Err(error) = document.set(point, part, Number::typed(text)) {
            let kept = self.document().entries()[point][part].clone();
            self.misreads.push(Misread { point, part, text: text.into(), cause: error.to_string(), kept });
            return Err(error);
        }
        if self.document().has_copies_of_net() {
            document = self.document().kept_joined_as_typed(document, Hold::Point(point));
        }
        self.forget_stale_typing();
        self.replace(document, desk);
        let typed = Typed { point, part, value: self.value(point, part) };
        if self.document().is_quadratic() && !self.typed.contains(&typed) {
            self.typed.push(typed);
        }
        Ok(())
    }

    /// Where the typed numbers allow no quadric it says so, and lets them go if it is asked again.
    pub(super) fn snap(&mut self, family: Family, desk: &mut Desk) -> Result<()> {
        let (patch, pinned) = (self.document().patch(), desk.rules.pinned);
        let insists = self.refused.take().is_some_and(|refused| refused == *self.document());
        let snapped = match self.count_typed() {
            count if count == 0 || insists => snap(&patch, family, &pinned)?,
            count => nearest(&patch, family, &self.fixed_numbers(pinned)).ok_or_else(|| {
                self.refused = Some(self.document().clone());
                let such = if family == Family::General { "" } else { " such" };
                let pins = if pinned.contains(&true) { " and the pins" } else { "" };
                Error::new(format_args!(
                    "this cannot be: no{such} quadric was found that keeps the {} you typed{pins}. Change one, or snap again to let them move",
                    counted(count, "number")
                ))
            })?,
        };
        if snapped == patch {
            desk.inform("The patch is on such a quadric already.");
        } else if self.document().is_fan() && family == Family::General {
            // The nearest quadric would open the seams.
            self.replace(self.document().joined(true)?, desk);
        } else {
            self.flow_to(&snapped, desk)?;
        }
        Ok(())
    }

    fn count_typed(&self) -> usize {
        (0..4 * self.document().entries().len()).filter(|n| self.is_typed(n / 4, n % 4)).count()
    }

    fn fixed_numbers(&self, pinned: [bool; 9]) -> Fixed {
        let mut fixed = pinned.map(|pinned| [pinned, pinned, pinned, false]);
        for &Typed { point, part, .. } in &self.typed {
            fixed[point][part] |= self.is_typed(point, part);
        }
        fixed
    }
}

/// Small whole numbers on a paraboloid, to type over.
pub fn blank(shape: Shape) -> Result<Document> {
    Document::from_compact(match shape {
        Shape::Triangle => "0,0,0,1; 1,0,1,1; 2,0,0,1; 0,1,1,1; 1,1,2,1; 0,2,0,1",
        Shape::Tensor => "0,0,0,1; 0,1,1,1; 0,2,0,1; 1,0,1,1; 1,1,2,1; 1,2,1,1; 2,0,0,1; 2,1,1,1; 2,2,0,1",
    })
}
