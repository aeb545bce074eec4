//! The point with given parameters: its tangent plane, de Casteljau's steps to it, the ray from S, and the parts round it.

use super::net::{edges, polygon_lines};
use super::{Ball, Builder, Colour, Grip, Mark, MarkStyle, Sheet, TINY, Vec2, View, clip, to_corners};
use crate::classify::Analysis;
use crate::geometry::{Layout, Net, Parameters, Place, Point, Polygon, Vec3};
use crate::paper::Construction;
use crate::words::Element;
use nalgebra::Matrix2;

/// Half the side of the square that stands for the tangent plane, in sizes of the patch.
const TILE: f64 = 0.14;
/// Lines are followed this far, since the point may be anywhere on the surface.
const FAR: Ball = Ball::about_origin(12.0);
/// In points of the screen: a click this near a point of the patch is on it.
const HIT: f64 = 1.0;

/// Whether the patch is a flat triangle, projected from S.
pub fn has_ray(layout: Layout, analysis: &Analysis) -> bool {
    layout.is_triangle()
        && analysis.kind.is_quadric()
        && analysis.construction().and_then(Construction::triangle).is_some()
}

impl Builder<'_> {
    /// The net is in local coordinates.
    pub(super) fn add_surface_point(&mut self, net: &Net) {
        let (Some(at), polygon) = (self.motif.parameters, net.polygon()) else { return };
        let [point, along_u, along_v] = polygon.tangent_points(&at);
        if self.shows(Element::Parts) && polygon.layout.holds(at) {
            self.add_parts(&polygon, &at);
        }
        if self.shows(Element::Casteljau) {
            self.add_steps(&polygon, &at);
        }
        if self.shows(Element::Ray) && has_ray(polygon.layout, self.motif.analysis) {
            self.add_ray(net, &point);
        }
        let (element, ink) = (Element::SurfacePoint, self.colour(Element::SurfacePoint));
        if !polygon.layout.holds(at) {
            // A curve from the middle of the patch shows over which part of the surface the point has gone.
            let middle = polygon.layout.middle();
            let way = clip::curve(&|t| polygon.at(&[0, 1].map(|k| middle[k] + t * (at[k] - middle[k]))), FAR);
            self.stroke(element, way, 1.3, ink.faded(0.7));
        }
        match Place::of(&point) {
            Place::Proper(position) => {
                let tangents = [along_u, along_v].map(|other| other.xyz() - position * other.w);
                self.add_tangent_tile(&position, tangents);
                self.mark(element, position, MarkStyle::Dot(6.5), "c", Some(Grip::SurfacePoint));
            }
            Place::Infinite(direction) if direction.norm() > 0.0 => {
                self.mark_at_infinity(element, Vec3::zeros(), &direction, "c")
            }
            Place::Infinite(_) => {}
        }
    }

    fn add_tangent_tile(&mut self, position: &Vec3, [along_u, along_v]: [Vec3; 2]) -> Option<()> {
        let longer = along_u.norm().max(along_v.norm());
        let normal = (along_u / longer).cross(&(along_v / longer)).try_normalize(TINY)?;
        let (first, second) = (along_v.normalize(), normal.cross(&along_v).normalize());
        let corners = to_corners(-first, -second).map(|step| position + step * TILE);
        self.tinted_face(Element::SurfacePoint, corners.to_vec(), self.colour(Element::PlaneP), 3.0);
        Some(())
    }

    /// The nets that the steps leave, from pale to strong.
    fn add_steps(&mut self, polygon: &Polygon, at: &Parameters) {
        let (element, degree, mut left) = (Element::Casteljau, polygon.layout.degree(), polygon.clone());
        for step in 1..degree {
            left = left.step(at);
            // One step is shown with the net that it starts from.
            if self.motif.level.is_some_and(|level| step != level && step + 1 != level) {
                continue;
            }
            let share = self.motif.level.map_or(step as f32 / (degree - 1) as f32, |level| f32::from(step == level));
            self.add_derived_net(&left, self.colour(Element::Net).mixed(self.colour(element), share.max(0.25)), share);
        }
    }

    /// Its lines and dots are the bolder, the nearer `strength` is to 1.
    fn add_derived_net(&mut self, polygon: &Polygon, colour: Colour, strength: f32) {
        let (element, net) = (Element::Casteljau, Net::from_weighted(polygon.layout, &polygon.control));
        self.stroke(element, within_reach(polygon_lines(&net)), 1.2 + strength, colour);
        for k in (0..polygon.control.len()).filter(|&k| !net.is_vector(k) && FAR.contains(&net.points()[k])) {
            self.scene.marks.push(Mark::new(element, net.points()[k], MarkStyle::Dot(2.6 + strength), "", colour));
        }
    }

    fn add_ray(&mut self, net: &Net, point: &Point) -> Option<()> {
        let construction = self.motif.analysis.local_construction()?;
        let (s, t) = (*construction.s()?, construction.tetrahedron().planes.t?);
        let corners = net.corners()?.map(|corner| corner.xyz());
        let (element, colour, flat_colour) = (Element::Ray, self.colour(Element::Ray), self.colour(Element::PlaneT));
        self.tinted_face(element, corners.to_vec(), flat_colour, 2.2);
        // An opaque patch would hide the triangle from most sides.
        self.scene.sheet = self.scene.skin.take().map(|skin| Sheet { skin, colour: self.colour(Element::Patch) });
        // The point of the ray on which t vanishes.
        let flat = Place::of(&(point * t.at(&s) - s * t.at(point))).proper();
        let on_ray: Vec<Vec3> =
            [Place::of(&s).proper(), flat, Place::of(point).proper()].into_iter().flatten().collect();
        let mut segments: Vec<Vec<Vec3>> = on_ray.windows(2).map(<[Vec3]>::to_vec).collect();
        match Place::of(&s) {
            Place::Proper(position) if !self.shows(Element::S) => {
                self.mark(Element::S, position, MarkStyle::Dot(5.5), "S", None)
            }
            Place::Proper(_) => {}
            // The rays are then parallel.
            Place::Infinite(along) => segments.extend(clip::line(on_ray.first()?, &along.normalize(), self.scene.ball)),
        }
        self.stroke(element, within_reach(segments), 2.0, colour);
        self.mark(element, flat?, MarkStyle::Dot(4.5), "", None);
        Some(())
    }

    fn add_parts(&mut self, polygon: &Polygon, at: &Parameters) {
        let (element, colour) = (Element::Parts, self.colour(Element::Parts));
        for (corners, number) in polygon.layout.parts_at(at).iter().zip(1..) {
            let part = polygon.part(corners);
            self.stroke(element, edges(&part), 2.4, colour);
            if self.shows(Element::Net) {
                self.add_derived_net(&part, self.colour(Element::Casteljau), 0.3);
            }
            if let Some(middle) = Place::of(&part.at(&part.layout.middle())).proper() {
                self.mark(element, middle, MarkStyle::Dot(2.0), &number.to_string(), None);
            }
        }
    }
}

/// The segments of polygons, cut off where they run far away.
fn within_reach(lines: Vec<Vec<Vec3>>) -> Vec<Vec<Vec3>> {
    let segments = lines.iter().flat_map(|line| line.windows(2)).filter(|ends| (ends[1] - ends[0]).norm() > TINY);
    segments.flat_map(|ends| clip::segment(&ends[0], &ends[1], FAR)).collect()
}

/// The parameters near `from` whose point is seen nearest to a place on the screen, and how far from it that is.
/// The polygon is in the view's coordinates. This is Gauss and Newton's method, with steps that never lead farther away.
pub fn parameters_towards(polygon: &Polygon, view: &View, target: Vec2, from: Parameters) -> (Parameters, f64) {
    const STEPS: usize = 20;
    const HALVINGS: i32 = 8;
    /// Of the parameters: for a difference quotient, and the most that one step may change them.
    const SMALL: f64 = 1e-5;
    const LONGEST: f64 = 0.15;
    /// At the surface's outline the rates are dependent. A little damping lets the point slide along it.
    const DAMPING: f64 = 1e-3;
    let miss = |at: Vec2| Some(view.project(&Place::of(&polygon.at(&at.into())).proper()?)? - target);
    let distance = |at: Vec2| miss(at).map_or(f64::INFINITY, |miss| miss.norm());
    let better = |at: Vec2| {
        let here = miss(at)?;
        let rates =
            Matrix2::from_columns(&[miss(at + Vec2::x() * SMALL)? - here, miss(at + Vec2::y() * SMALL)? - here])
                / SMALL;
        let normal = rates.transpose() * rates;
        let step =
            (normal + Matrix2::identity() * (DAMPING * normal.trace())).try_inverse()? * rates.transpose() * -here;
        let step = step.cap_magnitude(LONGEST * at.norm().max(1.0));
        (0..HALVINGS).map(|halvings| at + step * 0.5f64.powi(halvings)).find(|&next| distance(next) < here.norm())
    };
    let best =
        std::iter::successors(Some(Vec2::from(from)), |&at| better(at)).take(STEPS).last().unwrap_or(from.into());
    (best.into(), distance(best))
}

/// The parameters of the patch's point that is seen at a place on the screen.
pub fn parameters_at(polygon: &Polygon, view: &View, target: Vec2) -> Option<Parameters> {
    let found = polygon.layout.quadratic().lattice(3).map(|(u, v)| parameters_towards(polygon, view, target, [u, v]));
    let hits = found.filter(|&(at, distance)| distance < HIT && polygon.layout.holds(at)).map(|(at, _)| at);
    let depth = |at: &Parameters| view.depth(&polygon.at(at).normalised().xyz());
    hits.min_by(|a, b| depth(a).total_cmp(&depth(b)))
}
