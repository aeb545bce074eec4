//! The whole quadric with its centre, axes and planes of symmetry.

use super::{Ball, Builder, MarkStyle, NEAR, clip, rulings};
use crate::geometry::{Family, Kind, Plane, Principal, Quadric, Vec3};
use crate::words::Element;

/// The clipping ball for a quadric whose centre is far away.
const USUAL: Ball = Ball::about_origin(1.0);

impl Builder<'_> {
    /// The scene's coordinates are those of the analysis's quadric.
    pub(super) fn add_quadric(&mut self) {
        let analysis = self.motif.analysis;
        let own = analysis.quadric.as_ref().filter(|quadric| quadric.kind.is_quadric());
        // Of a quadric that is merely the nearest, a far sheet is of no interest.
        let framed = own.filter(|quadric| analysis.kind.is_quadric() || quadric.kind == Kind::Ellipsoid);
        self.scene.ball = framed.map_or(USUAL, ball_for);
        if let Some((form, kind)) = self.motif.member {
            self.scene.ball.radius = self.scene.ball.radius.max(1.3);
            self.add_ghost(&Principal::of(form), kind, 0.8);
        } else if let Some(quadric) = own.filter(|_| self.shows(Element::Quadric)) {
            self.add_ghost(&quadric.principal, self.kind(), if analysis.kind.is_quadric() { 0.72 } else { 0.3 });
        }
        let Some(quadric) = own.filter(|_| analysis.kind.is_quadric() && self.motif.member.is_none()) else { return };
        let (anchor, ball) = (quadric.anchor, self.scene.ball);
        let directions = steady_directions(quadric);

        if quadric.kind.is_paraboloid() {
            if self.shows(Element::Vertex) {
                self.mark(Element::Vertex, anchor, MarkStyle::Dot(4.0), "O", None);
            }
            if self.shows(Element::Center) {
                let opening = directions[2] * -(quadric.principal.b[2] * quadric.principal.a.sum()).signum();
                self.mark_at_infinity(Element::Center, anchor.cap_magnitude(ball.radius), &opening, "Z");
            }
        } else if quadric.kind.has_center() && self.shows(Element::Center) {
            self.mark(Element::Center, anchor, MarkStyle::Dot(4.0), "Z", None);
        }

        // Lines run to both sides and are all drawn alike, so none can be seen to flip or swap.
        let extents = [0, 1, 2].map(|k| {
            let semi_axis = (quadric.level / quadric.principal.a[k]).abs().sqrt();
            let [enter, leave] = clip::chord(&anchor, &directions[k], ball).unwrap_or([0.0; 2]);
            let most = if quadric.kind == Kind::Ellipsoid { 1.15 * semi_axis } else { f64::INFINITY };
            let [enter, leave] = [enter, leave].map(|t| t * if quadric.kind == Kind::Ellipsoid { 1.1 } else { 0.85 });
            [enter.min(-0.3).max(-most), leave.max(0.3).min(most)]
        });
        let end = |k: usize, side: usize| directions[k] * extents[k][side];
        if self.shows(Element::Axes) && anchor.norm() < 1e3 {
            let lines = (0..3).map(|k| vec![anchor + end(k, 0), anchor + end(k, 1)]);
            self.stroke(Element::Axes, lines, 1.3, self.colour(Element::Axes).faded(0.85));
        }
        if self.shows(Element::PrincipalPlanes) {
            for k in (0..3).filter(|&k| quadric.principal.a[k] != 0.0) {
                let (i, j) = ((k + 1) % 3, (k + 2) % 3);
                let within = |n: usize, side: usize| {
                    let middle = (ball.centre - anchor).dot(&directions[n]);
                    let [low, high] = [-0.75, 0.75].map(|factor| middle + factor * ball.radius);
                    let whole = quadric.kind == Kind::Ellipsoid && ball.centre == anchor;
                    if whole { end(n, side) } else { directions[n] * [low, high][side] }
                };
                let corners = [(0, 0), (0, 1), (1, 1), (1, 0)].map(|(a, b)| anchor + within(i, a) + within(j, b));
                self.face(Element::PrincipalPlanes, corners.to_vec(), self.colour(Element::PrincipalPlanes));
            }
        }
        if self.shows(Element::Rulings) {
            self.stroke(Element::Rulings, rulings::of(quadric, ball), 1.0, self.colour(Element::Rulings).faded(0.6));
        }
        let hyperboloid = matches!(quadric.kind, Kind::HyperboloidOneSheet | Kind::HyperboloidTwoSheets);
        if self.shows(Element::AsymptoticCone) && hyperboloid {
            let colour = self.colour(Element::AsymptoticCone);
            let principal = Principal { c: quadric.principal.c - quadric.level, ..quadric.principal };
            self.ghost(Element::AsymptoticCone, &principal.form(), colour.faded(0.35));
            let cone = Quadric { kind: Kind::Cone, principal, level: 0.0, ..quadric.clone() };
            self.stroke(Element::AsymptoticCone, rulings::of(&cone, ball), 0.8, colour.faded(0.45));
        }
    }

    /// The surface, and its sections by its planes of symmetry, which show how it curves.
    fn add_ghost(&mut self, principal: &Principal, kind: Kind, strength: f32) {
        let (form, colour) = (principal.form(), self.motif.palette.kind(kind).faded(strength));
        self.ghost(Element::Quadric, &form, colour);
        let own = self.motif.analysis.quadric.as_ref().filter(|_| self.motif.member.is_none());
        let directions = own.map_or([0, 1, 2].map(|k| principal.axes.column(k).into()), steady_directions);
        for direction in directions {
            let mirror = form * direction.push(0.0);
            // Along a cylinder, every cross-section is a plane of symmetry.
            let mirror = if mirror.norm() < 1e-9 * form.norm() { direction.push(0.0) } else { mirror };
            self.stroke(
                Element::Quadric,
                clip::section(&form, &Plane(mirror), self.scene.ball),
                0.9,
                colour.faded(0.55),
            );
        }
    }
}

/// About the centre or the axis if that is near, which cuts the quadric symmetrically, and large
/// enough for a whole ellipsoid. It returns to the patch as the centre runs away, so it changes
/// continuously across a paraboloid.
fn ball_for(quadric: &Quadric) -> Ball {
    if !quadric.kind.has_center() && !matches!(quadric.kind, Kind::EllipticCylinder | Kind::HyperbolicCylinder) {
        return USUAL;
    }
    let semi_axis =
        quadric.principal.a.map(|a| if a == 0.0 { 0.0 } else { (-quadric.level / a).max(0.0).sqrt() }).max();
    let around_patch = quadric.anchor.norm() + 0.7;
    let needed = if quadric.kind == Kind::Ellipsoid { 1.05 * semi_axis } else { around_patch };
    let share = (NEAR.radius / needed).min(1.0).powi(4);
    let centre = quadric.anchor * share;
    Ball { centre, radius: (needed * share).max(centre.norm() + 0.7).max(USUAL.radius) }
}

/// The principal directions. About an axis of revolution any two would do and the computed ones
/// are noise, so one is pointed at the patch.
fn steady_directions(quadric: &Quadric) -> [Vec3; 3] {
    let [first, second, axis] = [0, 1, 2].map(|k| Vec3::from(quadric.principal.axes.column(k)));
    if !quadric.family.is_revolution() || quadric.family == Family::Sphere {
        return [first, second, axis];
    }
    let across = axis.cross(&quadric.anchor).try_normalize(1e-6).unwrap_or_else(|| clip::across(&axis).0);
    [across, axis.cross(&across), axis]
}
