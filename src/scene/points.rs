//! Measured points, coloured by their distance from the quadric that was fitted to them.

use super::ghost::steadied;
use super::{Builder, Camera, ClipBox, Colour, Mark, MarkStyle, Palette, Scene, TEXTBOOK_VIEW};
use crate::classify::scattered;
use crate::geometry::{Kind, Vec3, bounding_box};
use crate::model::Measured;
use crate::words::Element;

/// More dots would hide each other, and slow the view. As many stray points are drawn besides.
pub const MOST_DOTS: usize = 1500;
/// So many of the farthest stray points have their numbers.
const NUMBERED: usize = 3;

impl Palette {
    /// For a signed distance from −1 to 1: blue, through grey, to red.
    pub fn signed(self, share: f64) -> Colour {
        let far = if share > 0.0 { self.warning() } else { self.accent() };
        self.paper().mixed(self.ink(), 0.4).mixed(far, share.abs().min(1.0) as f32)
    }
}

impl Scene {
    pub fn of_points(measured: &Measured, palette: Palette) -> Self {
        let (fit, frame) = (measured.fit(), measured.fit().analysis.extent);
        let local = |k: usize| frame.local_from_world(&measured.points()[k]);
        let mut shown = scattered(&Vec::from_iter(0..measured.points().len()), MOST_DOTS);
        shown.retain(|k| fit.strays.binary_search(k).is_err());

        let mut builder = Builder::bare(&fit.analysis, Self::empty(frame, palette));
        builder.held = shown.iter().map(|&k| local(k)).collect();
        builder.add_fitted_quadric();

        let radius = if shown.len() > MOST_DOTS / 3 { 2.4 } else { 3.8 };
        let dot = |k: usize, radius: f32, label: &str| {
            let colour = palette.signed(fit.distances[k] / fit.stray_distance);
            Mark::new(Element::Distance, local(k), MarkStyle::Dot(radius), label, colour)
        };
        let mut scene = builder.scene;
        scene.marks.extend(shown.iter().map(|&k| dot(k, radius, "")));
        for (rank, k) in fit.strays_farthest_first().into_iter().take(MOST_DOTS).enumerate() {
            let label = if rank < NUMBERED { (k + 1).to_string() } else { String::new() };
            scene.marks.push(dot(k, 1.8 * radius, &label));
        }
        // The picture is of the points, however far their quadric goes on.
        (scene.essentials, scene.is_fixed) = (scene.marks.iter().map(|mark| mark.position).collect(), true);
        scene
    }
}

impl Builder<'_> {
    /// It ends just beyond the points.
    fn add_fitted_quadric(&mut self) {
        /// In sizes of the cloud.
        const MARGIN: f64 = 0.01;
        let Some(quadric) = self.motif.analysis.surface().filter(|quadric| quadric.kind.is_quadric()).map(steadied)
        else {
            return;
        };
        let mut clip_box = ClipBox::of(&quadric, &self.held);
        let [low, high] = bounding_box(&Vec::from_iter(self.held.iter().map(|point| clip_box.axes.tr_mul(point))));
        // Sections that close are drawn whole.
        let is_open =
            matches!(quadric.kind, Kind::HyperbolicParaboloid | Kind::ParabolicCylinder | Kind::HyperbolicCylinder);
        for k in if is_open { 0..3 } else { 2..3 } {
            (clip_box.low[k], clip_box.high[k]) = (low[k] - MARGIN, high[k] + MARGIN);
        }
        let colour = self.colour(Element::Quadric).faded(0.6);
        self.ghost(Element::Quadric, &quadric, clip_box, colour);
        self.add_shape_curves(&quadric, clip_box, colour);
    }
}

impl Camera {
    /// From the usual side, but more nearly along the surface's normals, so that a shallow one is not seen edge on.
    pub fn turn_to_points(&mut self, measured: &Measured) {
        /// How much the mean of the normals counts, beside the usual direction.
        const PULL: f64 = 0.7;
        [self.yaw, self.pitch] = TEXTBOOK_VIEW;
        let Some(quadric) = measured.fit().analysis.surface() else { return };
        let (points, [.., usual]) = (scattered(measured.points(), MOST_DOTS), self.axes());
        let normal = |point: &Vec3| quadric.principal.normal(&quadric.frame.local_from_world(point)).try_normalize(0.0);
        let mean = points.iter().filter_map(normal).sum::<Vec3>() / points.len() as f64;
        *self = self.facing(&(usual + mean * PULL.copysign(mean.dot(&usual))));
    }
}
