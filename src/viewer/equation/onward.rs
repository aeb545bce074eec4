//! The ways between an equation and the other things that can be open.

use super::OpenEquation;
use crate::edit::{curved_surface, patch_in_fractions, patch_on};
use crate::error::{Error, Result};
use crate::geometry::{Shape, Vec3};
use crate::model::Document;
use crate::piece::{Blueprint, Dimensioned, Piece};
use crate::viewer::{Desk, Next, Open, OpenThing, Opening, Work};
use crate::words::equation_of;
use nalgebra::Matrix3;

/// In reaches of the graph: how far a new piece goes to each side of the centre or vertex.
const PIECE: f64 = 0.6;

impl OpenEquation {
    /// From a net, a piece or a face.
    pub fn come_from(open: &Open, desk: &mut Desk) -> Result<Next> {
        let (analysis, _) = open.verdict(desk).ok_or_else(|| Error::new("choose one of the file's faces first"))?;
        let (document, is_exact) = (equation_of(analysis)?.in_unit(open.unit()), analysis.exact);
        if !is_exact {
            desk.inform(
                "The coefficients are rounded to as many digits as keep the type and the place of the surface.",
            );
        }
        let source = open.part().map(|part| part.selection.clone());
        Ok(Next::BeginFacing(Open::of(Work { source, ..Work::new(document) })))
    }

    pub(super) fn put_patch(&self) -> Result<Next> {
        let analysis = &self.surface().analysis;
        let (document, remarks) = match patch_in_fractions(analysis) {
            Some(patch) => (Document::from_fractions(&patch)?, Vec::new()),
            None => {
                let remark = "No net in short fractions was found on this quadric, so this one is rounded.";
                (Document::from_patch(&patch_on(analysis, Shape::Triangle)?)?, vec![remark.into()])
            }
        };
        Ok(Next::Open(Opening::OnQuadric(document.in_unit(self.unit()).into(), remarks).into()))
    }

    pub fn cut_piece(&self) -> Result<Next> {
        let quadric = Dimensioned::of(curved_surface(&self.surface().analysis)?, &Matrix3::identity());
        let quadric = quadric.ok_or_else(|| Error::new("this equation is a plane"))?;
        // A saddle z = f(x, y) is cut along the world's x and y, whichever way its own run.
        let axes = if quadric.profile().is_none() && quadric.is_graph() { Matrix3::identity() } else { quadric.axes };
        let corners = [-PIECE, PIECE].map(|side| quadric.origin + axes * Vec3::repeat(side * self.range.reach));
        let document = Document::of_blueprint(Blueprint::of(Piece::around(quadric, &corners)?), self.unit())?;
        Ok(Next::BeginFacing(Open::of(Work::new(document))))
    }
}
