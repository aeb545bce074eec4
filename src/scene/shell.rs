//! Several pieces or copies together, with their seams.

use super::{Body, Builder, Grip, Mark, MarkStyle, Motif, Palette, Scene, Skin};
use crate::classify::Analysis;
use crate::geometry::{Kind, Net};
use crate::shell::Shell;
use crate::words::notation::significant;
use crate::words::{Element, Layers};
use std::sync::Arc;

/// All the faces together have about this many squares, so that a drag keeps its pace.
const SQUARES: usize = 6000;

impl Scene {
    /// `kinds` has the type of each face of the original.
    pub fn of_shell(shell: &Shell, kinds: &[Kind], palette: Palette) -> Self {
        let (mut scene, mut skin) = (Self::empty(shell.frame, palette), Skin::new(shell.frame));
        let (steps, kind) =
            ((SQUARES / shell.faces.len()).isqrt().clamp(6, 24), |face: usize| kinds[face % kinds.len()]);
        for (k, face) in shell.faces.iter().enumerate() {
            // Parameter lines would be mistaken for seams.
            skin.add(&face.clone().into(), steps, &|_| kind(k), |_, _| [0.5; 3]);
        }
        scene.skin = Some(Arc::new(skin));
        for edge in shell.edges(steps) {
            let [first, second] = edge.faces;
            let is_inner = edge.is_seam && first / shell.per_copy == second / shell.per_copy;
            let (width, opacity) = if is_inner { (1.0, 0.5) } else { (2.0, 1.0) };
            let colour = palette.kind(kind(first)).mixed(palette.ink(), 0.4).faded(opacity);
            scene.draw(Element::Patch, &edge.points, width, colour);
        }
        // Seams that are alike get one label.
        let mut labels = Vec::new();
        for (middle, angle) in shell.creases().into_iter().filter(|(_, angle)| *angle > 0.0) {
            let label = format!("{}° crease", significant(angle, 3));
            if !labels.contains(&label) {
                scene.place(Mark::new(Element::Patch, middle, MarkStyle::Dot(2.0), &label, palette.ink()));
                labels.push(label);
            }
        }
        scene
    }

    /// A patch with its net, among its copies. The paper's elements would hide those.
    pub fn of_copies(shell: &Shell, net: &Net, analysis: &Analysis, palette: Palette, selected: Option<Grip>) -> Self {
        let layers = Layers::of([Element::Patch, Element::Net]);
        let motif = Motif { palette, selected, ..Motif::plain(analysis, Body::Net(net), layers) };
        let mut builder = Builder::new(motif, Self::of_shell(shell, &[analysis.kind], palette));
        builder.add_net(&net.in_frame(&shell.frame));
        builder.scene
    }
}
