//! Travelling along the pencil without yet changing the patch.

use super::{PencilCommand, Session};
use crate::classify::FamilyMember;
use crate::edit::{Keep, Pencil};
use crate::error::{Error, Result};
use crate::geometry::{Form, Kind};

/// The time that playing takes for the whole slider.
const SECONDS: f64 = 9.0;
/// Positions this close are the same.
const ARRIVED: f64 = 1e-9;

#[derive(Clone, Debug)]
pub struct Sweep {
    pub pencil: Pencil,
    /// Of the member that is shown.
    pub lambda: f64,
    pub playing: bool,
    rising: bool,
}

impl Sweep {
    /// In the patch's local coordinates.
    pub fn member(&self) -> (Form, Kind) {
        (self.pencil.local_form(self.lambda), self.pencil.kind(self.lambda))
    }

    pub fn position(&self) -> f64 {
        self.pencil.position_of(self.lambda)
    }

    /// Playing stops at each special member, and turns round at the slider's ends.
    pub(super) fn advance(&mut self, seconds: f64) {
        if !self.playing {
            return;
        }
        let (sign, position) = (if self.rising { 1.0 } else { -1.0 }, self.position());
        let ahead = |lambda: f64| (self.pencil.position_of(lambda) - position) * sign;
        let end = self.pencil.lambda_at(f64::from(self.rising));
        let specials = self.pencil.special.iter().map(|&(lambda, _)| lambda).filter(|&lambda| ahead(lambda) > ARRIVED);
        let stop = specials.min_by(|a, b| ahead(*a).total_cmp(&ahead(*b))).unwrap_or(end);
        if ahead(stop) <= seconds / SECONDS + 2.0 * ARRIVED {
            (self.lambda, self.playing, self.rising) = (stop, false, self.rising != (stop == end));
        } else {
            self.lambda = self.pencil.lambda_at(position + sign * seconds / SECONDS);
        }
    }
}

impl Session {
    pub(super) fn new_sweep(&self) -> Option<Sweep> {
        let pencil = Pencil::of(&self.document().patch(), &self.analysis).filter(|_| self.is_editable())?;
        Some(Sweep { lambda: pencil.own, playing: false, rising: pencil.own < 0.0, pencil })
    }

    /// Why the patch cannot be put on the member that is shown. Any member may be looked at.
    pub fn pencil_lock(&self) -> Option<&'static str> {
        let (sweep, rules, shape) = (self.sweep.as_ref()?, self.desk.rules, self.document().shape());
        let is_own = sweep.lambda == sweep.pencil.own;
        if rules.keep == Keep::Surface {
            Some("Keep surface holds the patch on its own quadric. Switch it off to go to another.")
        } else if (0..shape.point_count()).any(|k| rules.pinned[k] && !shape.corners().contains(&k)) {
            Some("The pencil moves every point but the corners, and one of them is pinned.")
        } else if rules.keep == Keep::Type && !is_own && !self.is_of_own_type(&sweep.member()) {
            Some("This member is of another type. Switch off Keep type to go there.")
        } else {
            None
        }
    }

    /// As Keep type means it: a sphere stays a sphere, and a quadric of revolution one of revolution.
    fn is_of_own_type(&self, (form, kind): &(Form, Kind)) -> bool {
        let Some(own) = self.analysis.surface() else { return false };
        let nearest = FamilyMember::of_form(own.family, form).principal().form().normalize();
        *kind == own.kind && (nearest - form * nearest.dot(form)).norm() < 1e-9
    }

    pub(super) fn steer_pencil(&mut self, command: PencilCommand) -> Result<()> {
        self.revision += 1;
        if let Some(reason) = self.pencil_lock().filter(|_| matches!(command, PencilCommand::PlacePatch)) {
            self.inform(reason);
            return Ok(());
        }
        match (command, &mut self.sweep) {
            (PencilCommand::Show(true), _) => {
                let lacking = || Error::new("the pencil needs a quadric patch with the points U, V, W and T");
                self.sweep = Some(self.new_sweep().ok_or_else(lacking)?);
            }
            (PencilCommand::Show(false), _) | (_, None) => self.sweep = None,
            (PencilCommand::Slide { position, catch }, Some(sweep)) => {
                let pencil = &sweep.pencil;
                let distance = |lambda: &f64| (pencil.position_of(*lambda) - position).abs();
                let stops = pencil.special.iter().map(|&(lambda, _)| lambda).chain([pencil.own]);
                let caught =
                    stops.filter(|lambda| distance(lambda) <= catch).min_by(|a, b| distance(a).total_cmp(&distance(b)));
                (sweep.lambda, sweep.playing) = (caught.unwrap_or(pencil.lambda_at(position.clamp(0.0, 1.0))), false);
            }
            (PencilCommand::Play(playing), Some(sweep)) => sweep.playing = playing,
            (PencilCommand::PlacePatch, Some(sweep)) if sweep.lambda == sweep.pencil.own => {}
            (PencilCommand::PlacePatch, Some(sweep)) => {
                let placed = sweep.pencil.place(sweep.lambda)?;
                let patch = self.document().patch();
                let is_torn = |k: usize| self.desk.rules.pinned[k] && placed.patch.points()[k] != patch.points()[k];
                if (0..patch.points().len()).any(is_torn) {
                    self.inform("No patch on this member passes through the pinned corners. Unpin them to go there.");
                    return Ok(());
                }
                self.flow_to(&placed.patch)?;
                if !placed.same_corners {
                    self.inform("No finite patch joins the old corners on this member, as they lie on different sheets. Only P has stayed.");
                }
            }
        }
        Ok(())
    }
}
