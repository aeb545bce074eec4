//! The files that the Export dialog offers.

use super::platform::Request;
use super::render;
use super::session::Session;
use crate::error::{Error, Result};
use crate::export::piece::{PieceFormat, Written};
use crate::export::{Choice, Format};
use crate::piece::Blueprint;
use crate::scene::{Palette, Vec2, View, svg};
use eframe::glow;
use std::sync::Arc;

#[derive(Clone, Copy, Debug)]
pub enum Export {
    Data {
        format: Format,
        thickness: Option<f64>,
    },
    Png {
        width: u32,
        height: u32,
    },
    Svg,
    Piece(PieceFormat),
    /// What the cutting plane cuts.
    Section,
}

impl Export {
    pub fn file(&self, session: &Session, palette: Palette, gl: Option<&Arc<glow::Context>>) -> Result<Request> {
        let figure = |size: Vec2| {
            let scene = session.scene(palette, None);
            (View::new(&session.desk.rig.camera, &scene.frame, size), scene)
        };
        let (ending, bytes) = match *self {
            Self::Data { format: Format::Report, .. } => (Format::Report.ending(), session.open.report()?.into_bytes()),
            Self::Data { format, thickness } => (
                format.ending(),
                session.open.analyzed()?.export(format, Choice { surface: Some(0), span: Some(0), thickness })?,
            ),
            Self::Png { width, height } => {
                // Its shorter side shows as much as that of the view does.
                let pixels = Vec2::new(width.max(1).into(), height.max(1).into());
                let (view, scene) = figure(pixels * (session.desk.rig.size.min() / pixels.min()));
                let gl = gl.ok_or_else(|| Error::new("there is no OpenGL context"))?;
                ("png", render::png(gl, &Arc::new(scene), &view, [width, height])?)
            }
            Self::Piece(_) | Self::Section => return Err(Error::new("there is no piece or section to save")),
            Self::Svg => {
                let (view, scene) = figure(session.desk.rig.size);
                let title = session.told_verdict().map_or("Quadrica", |(_, summary)| &summary.title);
                ("svg", svg(&scene, &view, title).into_bytes())
            }
        };
        Ok(Request::Save { name: format!("quadrica.{ending}"), bytes })
    }

    /// While a piece is shown, it is the surface that is exported.
    pub fn of_design(&self, session: &Session) -> Option<Result<Written>> {
        let draft = session.open.piece()?.draft(&session.desk)?;
        let (format, wall) = match *self {
            Self::Section => return Some(draft.section?.to_svg(&draft.aids.knife?, draft.unit)),
            Self::Piece(format) => (format, None),
            Self::Data { format: Format::Step, .. } => (PieceFormat::Step, None),
            Self::Data { format: Format::Obj, .. } => (PieceFormat::Obj, None),
            Self::Data { format: Format::Stl, thickness } => (PieceFormat::Stl, thickness),
            _ => return None,
        };
        let blueprint = draft.blueprint?;
        Some(Blueprint { wall: wall.or(blueprint.wall), ..*blueprint }.export(format, draft.unit))
    }
}
