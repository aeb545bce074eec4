//! A surface as triangles, for the view and for export.

use super::{LocalFrame, Point, Span, Spans, Vec3};
use std::collections::{BTreeMap, HashSet};

/// In the parameters: how far inside a span's border normals are taken, since at a pole there is none.
const INSET: f64 = 1e-3;
/// Half the step of a difference quotient: near the cube root of a float's precision, where it is best.
const HALF_STEP: f64 = 1e-5;
/// A triangle whose widest angle has a smaller sine than this is nearly a line, and has no plane to speak of.
const COLLINEAR: f64 = 0.05;
/// Neighbouring normals whose tips are this far apart, some 145°, lie on the two layers of a fold.
const DOUBLED_BACK: f64 = 1.9;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Mesh {
    pub points: Vec<Vec3>,
    /// Unit vectors, on the side from which the triangles run anticlockwise.
    pub normals: Vec<Vec3>,
    pub triangles: Vec<[usize; 3]>,
    /// Polylines on the surface: a CAD face's edges, or a piece's rulings.
    pub lines: Vec<Vec<Vec3>>,
}

impl Spans {
    /// The numbers of rows and of columns among the points of [`Mesh::grid`].
    pub fn grid_size(&self, [along_u, along_v]: [usize; 2]) -> [usize; 2] {
        [self.spans.len() / self.columns * along_u + 1, self.columns * along_v + 1]
    }
}

/// Two for each cell of a grid whose points are numbered row by row.
pub fn grid_triangles(rows: usize, columns: usize) -> impl Iterator<Item = [usize; 3]> {
    let first_corners = (0..(rows - 1) * columns).filter(move |k| k % columns != columns - 1);
    first_corners.flat_map(move |k| [[k, k + columns, k + columns + 1], [k, k + columns + 1, k + 1]])
}

impl Mesh {
    /// In the frame's coordinates, row by row, with so many steps along u and v of each span. Triangles that
    /// leave the ball of radius `reach` about the frame's origin, or pass through infinity, are left out.
    pub fn grid(surface: &Spans, frame: &LocalFrame, steps: [usize; 2], reach: f64) -> Self {
        let [rows, columns] = surface.grid_size(steps);
        let count = rows * columns;
        let mut mesh = Self { points: vec![Vec3::zeros(); count], normals: vec![Vec3::z(); count], ..Self::default() };
        // 1 or −1 by the sign of the denominator, and 0 beyond reach.
        let mut sides = vec![0i8; count];
        for (n, span) in surface.spans.iter().enumerate() {
            let local = Span {
                degrees: span.degrees,
                control: span.control.iter().map(|point| frame.local_point(point)).collect(),
            };
            let first = n / surface.columns * steps[0] * columns + n % surface.columns * steps[1];
            for (k, (point, normal)) in points_and_normals(&local, steps).enumerate() {
                let (index, position) = (first + k / (steps[1] + 1) * columns + k % (steps[1] + 1), point.position());
                if position.norm() <= reach {
                    (mesh.points[index], mesh.normals[index], sides[index]) =
                        (position, normal, point.w.signum() as i8);
                }
            }
        }
        let is_on_one_side =
            |triangle: &[usize; 3]| triangle.iter().map(|&corner| sides[corner]).sum::<i8>().abs() == 3;
        mesh.triangles.extend(grid_triangles(rows, columns).filter(is_on_one_side));
        mesh
    }

    /// With the points of its border joined where they are within `tolerance`, which closes poles and seams.
    /// All points keep their numbers, so some are no longer used.
    pub fn welded(mut self, tolerance: f64) -> Self {
        let border: Vec<usize> = self.border().map(|[from, _]| from).collect();
        let points: Vec<Vec3> = border.iter().map(|&k| self.points[k]).collect();
        let (mut kept, mut sums) = (Vec::from_iter(0..self.points.len()), vec![Vec3::zeros(); self.points.len()]);
        for (&k, first) in border.iter().zip(first_near(&points, tolerance)) {
            kept[k] = border[first];
            sums[kept[k]] += self.normals[k];
        }
        for (normal, sum) in self.normals.iter_mut().zip(sums) {
            *normal = sum.try_normalize(0.0).unwrap_or(*normal);
        }
        self.triangles.as_flattened_mut().iter_mut().for_each(|corner| *corner = kept[*corner]);
        self.triangles.retain(|[a, b, c]| a != b && b != c && c != a);
        self
    }

    /// The sides that only one triangle has.
    pub fn border(&self) -> impl Iterator<Item = [usize; 2]> {
        let all: HashSet<_> = self.triangles.iter().flat_map(sides).collect();
        self.triangles.iter().flat_map(sides).filter(move |&[from, to]| !all.contains(&[to, from]))
    }

    /// The closed surface of the mesh thickened by half of `wall` to each side. Each triangle runs
    /// anticlockwise as seen from outside.
    pub fn thickened(&self, wall: f64) -> Self {
        let layer = |side: f64| {
            self.points.iter().zip(&self.normals).map(move |(point, normal)| point + normal * (side * wall))
        };
        let lower = |k: usize| k + self.points.len();
        let faces = self.triangles.iter().flat_map(|&[a, b, c]| [[a, b, c], [c, b, a].map(lower)]);
        let rim = |[from, to]: [usize; 2]| [[to, from, lower(from)], [to, lower(from), lower(to)]];
        let thickened = Self {
            points: layer(0.5).chain(layer(-0.5)).collect(),
            normals: self.normals.iter().copied().chain(self.normals.iter().map(|normal| -normal)).collect(),
            triangles: faces.chain(self.border().flat_map(rim)).collect(),
            lines: Vec::new(),
        };
        thickened.compacted()
    }

    pub fn append(&mut self, other: Self) {
        let first = self.points.len();
        self.triangles.extend(other.triangles.iter().map(|triangle| triangle.map(|k| first + k)));
        self.points.extend(other.points);
        self.normals.extend(other.normals);
    }

    /// With only the points in use, in the order of their first use.
    pub fn compacted(&self) -> Self {
        let (mut compact, mut numbers) =
            (Self { lines: self.lines.clone(), ..Self::default() }, vec![None; self.points.len()]);
        let mut number = |k: usize| {
            *numbers[k].get_or_insert_with(|| {
                compact.points.push(self.points[k]);
                compact.normals.push(self.normals[k]);
                compact.points.len() - 1
            })
        };
        let triangles = self.triangles.iter().map(|triangle| triangle.map(&mut number)).collect();
        Self { triangles, ..compact }
    }

    /// The largest principal curvature in size, as the normals show it. Moved along them by less than
    /// its radius, no triangle turns over. Parts that lie far apart on the surface may still meet.
    pub fn largest_curvature(&self) -> f64 {
        self.triangles.iter().map(|triangle| self.curvature(triangle)).fold(0.0, f64::max)
    }

    /// About how far the triangles are from the surface whose normals they have.
    pub fn largest_sag(&self) -> f64 {
        // An arc of length l that turns by θ is lθ/8 from its chord. Within a triangle it is up to a third more.
        let sag = |[from, to]: [usize; 2]| {
            (self.points[to] - self.points[from]).dot(&(self.normals[to] - self.normals[from])).abs() / 6.0
        };
        self.triangles.iter().flat_map(sides).map(sag).fold(0.0, f64::max)
    }

    fn curvature(&self, triangle: &[usize; 3]) -> f64 {
        let mut sides = sides(triangle)
            .map(|[from, to]| (self.points[to] - self.points[from], self.normals[to] - self.normals[from]));
        sides.sort_by(|a, b| a.0.norm().total_cmp(&b.0.norm()));
        // 2·tan(θ/2) for normals at the angle θ: how far a mitre between them reaches along the side.
        let turn = |change: &Vec3| match change.norm() {
            chord if chord > DOUBLED_BACK => f64::INFINITY,
            chord => chord / (1.0 - chord * chord / 4.0).sqrt(),
        };
        let along_sides = sides.iter().map(|(side, change)| turn(change) / side.norm()).fold(0.0, f64::max);

        let [(first, first_change), (second, second_change), _] = sides;
        let area = first.cross(&second);
        if area.norm() <= COLLINEAR * first.norm() * second.norm() {
            return along_sides;
        }
        // Steiner's formula: at the distance t, the area is 1 + 2Ht + Kt² times as large.
        let share = |other: Vec3| other.dot(&area) / area.norm_squared();
        let mean = share(first.cross(&second_change) + first_change.cross(&second)) / 2.0;
        let gaussian = share(first_change.cross(&second_change));
        along_sides.max(mean.abs() + (mean * mean - gaussian).max(0.0).sqrt())
    }
}

fn sides(&[a, b, c]: &[usize; 3]) -> [[usize; 2]; 3] {
    [[a, b], [b, c], [c, a]]
}

/// For each point, the number of one that stands for it: an earlier one within `tolerance`, or else its own.
pub fn first_near(points: &[Vec3], tolerance: f64) -> Vec<usize> {
    // Near points lie in neighbouring slabs. The slabs are askew, since many points share a coordinate.
    let across = Vec3::new(1.0, std::f64::consts::E, std::f64::consts::PI).normalize();
    let (mut slabs, mut firsts) = (BTreeMap::<i64, Vec<usize>>::new(), Vec::new());
    for (k, point) in points.iter().enumerate() {
        let slab = ((point - points[0]).dot(&across) / tolerance) as i64;
        let neighbours = slabs.range(slab.saturating_sub(1)..=slab.saturating_add(1)).flat_map(|(_, members)| members);
        let earlier = neighbours.copied().find(|&other| (points[other] - point).norm() <= tolerance);
        slabs.entry(slab).or_default().extend(earlier.is_none().then_some(k));
        firsts.push(earlier.unwrap_or(k));
    }
    firsts
}

/// The least and the greatest x, y and z of some points, of which there is one at least.
pub fn bounding_box(points: &[Vec3]) -> [Vec3; 2] {
    points.iter().fold([points[0]; 2], |[low, high], point| [low.inf(point), high.sup(point)])
}

/// From 0 to 1 in equal steps.
pub fn evenly(steps: usize) -> Vec<f64> {
    (0..=steps).map(|k| k as f64 / steps as f64).collect()
}

fn points_and_normals(span: &Span, steps: [usize; 2]) -> impl Iterator<Item = (Point, Vec3)> {
    let [us, vs] = steps.map(evenly);
    let inside =
        |ts: &[f64], side: f64| Vec::from_iter(ts.iter().map(|t| t.clamp(INSET, 1.0 - INSET) + side * HALF_STEP));
    let [base, along_u, along_v] =
        [[-1.0, -1.0], [1.0, -1.0], [-1.0, 1.0]].map(|[u, v]| span.grid(&inside(&us, u), &inside(&vs, v)));
    span.grid(&us, &vs).into_iter().enumerate().map(move |(k, point)| {
        let step = |to: &Point| to.position() - base[k].position();
        let normal = step(&along_u[k]).cross(&step(&along_v[k])).normalize();
        (point, if normal.sum().is_finite() { normal } else { Vec3::z() })
    })
}
