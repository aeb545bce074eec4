//! The whole surface of a triangle that is no quadric, with its double lines and singular points.

use super::{Ball, Builder, Colour, MarkStyle, Skin, clip};
use crate::classify::Steiner;
use crate::geometry::{Kind, LocalFrame, Place, Point, Vec3};
use crate::words::Element;
use std::f64::consts::{FRAC_PI_2, PI};
use std::sync::Arc;

/// In sizes of the patch: a surface within the first is drawn whole, and one that runs to infinity ends at the second.
const REACHES: [f64; 2] = [4.0, 1.5];
/// No triangle that is seen has a corner beyond this.
const FAR: Ball = Ball::about_origin(30.0);
/// An edge of the mesh is halved while its unit parameters, or their unit points, are farther apart than this.
const STEP: f64 = 0.075;
/// During a drag. It leaves about a fifth of the triangles.
const COARSE_STEP: f64 = 0.16;
/// Round a base point the surface jumps, so halving has to end.
const SHORTEST_EDGE: f64 = 2e-4;
/// The parameter lines cut each side of the other three triangles into so many parts.
const STRIPS: f64 = 12.0;
const MOST_TRIANGLES: usize = 40_000;

/// A see-through surface that is drawn from a mesh.
#[derive(Clone, Debug)]
pub struct Sheet {
    pub skin: Arc<Skin>,
    pub colour: Colour,
}

impl Sheet {
    /// How opaque each layer is, and how much more the nearest. `sheet.frag` has the same numbers.
    pub fn opacity(layers: usize, shade: f64) -> f64 {
        1.0 - 0.94f64.powi(layers as i32) * (0.92 - 0.54 * shade)
    }
}

/// A mesh of the projective plane of parameters, which is fine where the surface needs it.
struct Tessellation<'a> {
    steiner: &'a Steiner,
    step: f64,
    /// Each with its point, both of length one, and the normal there.
    vertices: Vec<(Vec3, Point, Vec3)>,
    triangles: Vec<[usize; 3]>,
}

impl Tessellation<'_> {
    fn vertex(&mut self, parameter: Vec3) -> usize {
        let parameter = parameter.normalize();
        let (point, normal) = self.steiner.point_and_normal(&parameter);
        self.vertices.push((parameter, point / point.norm(), normal.try_normalize(0.0).unwrap_or_default()));
        self.vertices.len() - 1
    }

    /// Whether an edge is halved depends on that edge alone, so its two triangles agree and leave no crack.
    fn add(&mut self, first: [usize; 3]) {
        let mut waiting = std::collections::VecDeque::from([first]);
        let limit = self.triangles.len() + MOST_TRIANGLES / 4;
        while let Some([a, b, c]) = waiting.pop_front() {
            let length = |&[from, to, _]: &[usize; 3]| {
                let ((s, here, _), (t, there, _)) = (&self.vertices[from], &self.vertices[to]);
                let length = (s - t).norm();
                if length > self.step || length > SHORTEST_EDGE && (here - there).norm() > self.step {
                    length
                } else {
                    0.0
                }
            };
            let lengths = Vec3::from([[a, b, c], [b, c, a], [c, a, b]].map(|edge| length(&edge)));
            if lengths.max() == 0.0 || self.triangles.len() + waiting.len() > limit {
                self.triangles.push([a, b, c]);
                continue;
            }
            let [from, to, opposite] = [[a, b, c], [b, c, a], [c, a, b]][lengths.imax()];
            let middle = self.vertex(self.vertices[from].0 + self.vertices[to].0);
            waiting.extend([[from, middle, opposite], [middle, to, opposite]]);
        }
    }

    /// Those that do not cross infinity, with the positions of their corners.
    fn finite_triangles(&self) -> impl Iterator<Item = ([usize; 3], [Vec3; 3])> {
        self.triangles.iter().filter_map(|&corners| {
            let [a, b, c] = corners.map(|k| self.vertices[k].1);
            let places = [a, b, c].map(|point| point.position());
            let is_finite = a.w * b.w > 0.0 && a.w * c.w > 0.0 && places.iter().all(|place| FAR.contains(place));
            is_finite.then_some((corners, places))
        })
    }

    /// It shrinks gradually as the surface outgrows the picture, so that nothing jumps during a drag.
    fn reach(&self) -> f64 {
        let weights = || self.vertices.iter().map(|(_, point, _)| point.w / point.xyz().norm());
        let (least, greatest) = (weights().fold(f64::INFINITY, f64::min), weights().fold(f64::NEG_INFINITY, f64::max));
        let nearness = if least * greatest > 0.0 { least.abs().min(greatest.abs()) } else { 0.0 };
        REACHES[1] + (REACHES[0] - REACHES[1]) * (REACHES[0] * nearness).min(1.0)
    }
}

impl Builder<'_> {
    pub(super) fn add_steiner(&mut self) {
        let Some(steiner) = self.motif.analysis.steiner().filter(|_| self.shows(Element::Quadric)) else { return };
        let step = if self.motif.is_moving { COARSE_STEP } else { STEP };
        let mut mesh = Tessellation { steiner, step, vertices: Vec::new(), triangles: Vec::new() };
        // Three lines cut the projective plane into four triangles. The first is the patch.
        let signs = [[1.0, 1.0], [-1.0, 1.0], [1.0, -1.0], [-1.0, -1.0]];
        for [v, u] in signs.into_iter().skip(self.shows(Element::Patch).into()) {
            let corners = [Vec3::x(), Vec3::y() * v, Vec3::z() * u].map(|corner| mesh.vertex(corner));
            mesh.add(corners);
        }
        let ball = Ball::about_origin(mesh.reach());
        let colour = self.motif.palette.steiner();
        self.add_sheet(&mesh, ball, colour.faded(if self.is_lit(Element::Quadric) { 1.0 } else { 0.85 }));
        self.add_singularities(steiner, ball);
    }

    fn add_sheet(&mut self, mesh: &Tessellation, ball: Ball, colour: Colour) {
        // Every skin ends at the same distance in its own frame.
        let own = LocalFrame { origin: Vec3::zeros(), size: ball.radius / Skin::REACH };
        let (mut skin, mut rim) = (Skin::new(self.scene.frame.nest(&own)), Vec::new());
        for (parameter, point, normal) in &mesh.vertices {
            let position = Some(point.position()).filter(|position| FAR.contains(position)).unwrap_or_default();
            skin.positions.push((position / own.size).cast().into());
            skin.normals.push(normal.cast().into());
            skin.paint.push([f32::from(Kind::NotQuadric as u8), -1.0]);
            skin.grid.push((parameter.abs() * STRIPS / parameter.abs().sum()).cast().into());
        }
        for (corners, [a, b, c]) in
            mesh.finite_triangles().filter(|(_, places)| places.iter().any(|place| ball.contains(place)))
        {
            skin.triangles.push(corners.map(|k| k as u32));
            let crossing = |(from, to): (Vec3, Vec3)| {
                let [inside, outside] = if ball.contains(&from) { [from, to] } else { [to, from] };
                (ball.contains(&inside) && !ball.contains(&outside))
                    .then(|| clip::line(&inside, &(outside - inside), ball))?
            };
            let ends: Vec<Vec3> =
                [(a, b), (b, c), (c, a)].into_iter().filter_map(crossing).map(|chord| chord[1]).collect();
            rim.extend((!ends.is_empty()).then_some(ends));
        }
        self.stroke(Element::Quadric, rim, 1.3, colour);
        self.scene.sheet = Some(Sheet { skin: skin.into(), colour });
    }

    fn add_singularities(&mut self, steiner: &Steiner, ball: Ball) {
        let (frame, element) = (self.scene.frame, Element::Singularities);
        for line in &steiner.double_lines {
            let [a, b] = line.points.map(|point| frame.local_point(&point));
            let turn = if line.pinches == 2 { FRAC_PI_2 } else { PI };
            let pieces = clip::curve(&|t| a * (turn * t).cos() + b * (turn * t).sin(), ball);
            self.stroke(element, pieces, 2.4, self.colour(element));
        }
        let place = |point: &Point| Place::of(&frame.local_point(point)).proper().filter(|place| ball.contains(place));
        let pinch_points: Vec<Vec3> = steiner.pinch_points().filter_map(place).collect();
        let triple_point: Vec<Vec3> = steiner.triple_point.iter().filter_map(place).collect();
        for (points, radius, name) in [(pinch_points, 3.6, "pinch point"), (triple_point, 5.2, "triple point")] {
            // One name explains them all.
            let lowest = points.iter().min_by(|a, b| a.z.total_cmp(&b.z));
            for point in &points {
                self.mark(element, *point, MarkStyle::Dot(radius), if Some(point) == lowest { name } else { "" }, None);
            }
        }
    }
}
