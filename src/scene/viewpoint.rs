//! Choosing the side from which a scene is best seen.

use super::{Camera, Ghost, Scene, TINY, View};
use crate::geometry::{LocalFrame, Vec3};
use crate::words::Element;

/// The sine of the angle below which a plane looks like a line.
const EDGE_ON: f64 = 0.35;
/// Points nearer than this on the screen, in sizes of the patch, are hard to tell apart.
const CROWDED: f64 = 0.14;
/// In degrees: we are used to seeing things from a little above. A pitch that is off by the second costs a merit of 1.
const USUAL_PITCH: [f64; 2] = [22.0, 130.0];
/// The cosines of the angle to the axis between which a quadric shows its shape. From along the axis it is a disc.
const TILTS: [f64; 2] = [0.35, 0.6];
/// Only its cross-section tells one cylinder from another, so that must be well open.
const CYLINDER_TILTS: [f64; 2] = [0.65, 0.7];
/// The sine of the angle to a mirror plane below which a quadric looks flat.
const IN_MIRROR: f64 = 0.3;
/// The yaw and pitch at which x comes towards the reader, and y runs to the right.
pub const TEXTBOOK_VIEW: [f64; 2] = [28.0, 20.0];

impl Camera {
    /// Turns to where the patch is large, its tangent planes are open, and its quadric shows its shape.
    pub fn turn_to(&mut self, scene: &Scene) {
        if scene.is_fixed {
            [self.yaw, self.pitch] = TEXTBOOK_VIEW;
            return;
        }
        let sights = Sights::of(scene);
        let mut best = f64::NEG_INFINITY;
        for pitch in [20, 30, 10, 42, 55, -15, -30].map(f64::from) {
            for yaw in (0..36).map(|step| f64::from(10 * step - 175)) {
                let view = View::new(&Self { yaw, pitch, ..*self }, &LocalFrame::IDENTITY, Default::default());
                let merit = sights.merit(&view) - (pitch - USUAL_PITCH[0]).abs() / USUAL_PITCH[1];
                if merit > best + TINY {
                    (best, self.yaw, self.pitch) = (merit, yaw, pitch);
                }
            }
        }
    }
}

/// The middle of the cube from −1 to 1, and the 26 directions from there to its corners, edges and faces.
pub fn lattice() -> impl Iterator<Item = Vec3> {
    (0..27).map(|n| Vec3::new(f64::from(n % 3), f64::from(n / 3 % 3), f64::from(n / 9)).add_scalar(-1.0))
}

/// What matters to the choice.
struct Sights {
    /// The patch's area as a vector, on the side to which it bulges.
    front: Vec3,
    tangent_normals: Vec<Vec3>,
    /// The quadric's principal directions.
    axes: Option<[Vec3; 3]>,
    is_cylinder: bool,
    named_points: Vec<Vec3>,
    /// A few of the points that the picture has to hold.
    outline: Vec<[f64; 3]>,
}

impl Sights {
    fn of(scene: &Scene) -> Self {
        let (mut area, mut bulge) = (Vec3::zeros(), 0.0);
        if let Some(skin) = &scene.skin {
            for [a, b, c] in skin.triangles.iter().map(|triangle| triangle.map(|k| skin.position(k))) {
                if a.norm() < 1.0 {
                    let normal = (b - a).cross(&(c - a));
                    // The patch's middle is the origin, so on the convex side the normals lead away from it.
                    (area, bulge) = (area + normal, bulge + normal.dot(&a));
                }
            }
        }
        let tile = |element: &Element| scene.faces.iter().find(|face| face.element == *element);
        let tiles = Element::PLANES[..3].iter().filter_map(tile).map(|face| &face.corners);
        let named = scene.marks.iter().filter(|mark| mark.grip.is_some() || mark.element == Element::Center);
        let outline = scene.outline();
        // Those after the middle are one of each pair of opposite directions.
        let extremes = lattice().skip(14).flat_map(|direction| {
            let heights = outline.iter().map(move |point| (point.dot(&direction), <[f64; 3]>::from(*point)));
            [heights.clone().min_by(|a, b| a.0.total_cmp(&b.0)), heights.max_by(|a, b| a.0.total_cmp(&b.0))]
        });
        let is_cylinder = |ghost: &Ghost| (ghost.form * ghost.clip_box.direction(2).push(0.0)).norm() < TINY;
        Self {
            outline: extremes.flatten().map(|(_, point)| point).collect(),
            front: area * f64::signum(bulge) / 2.0,
            tangent_normals: tiles.map(|tile| (tile[1] - tile[0]).cross(&(tile[2] - tile[0])).normalize()).collect(),
            axes: scene.ghosts.first().map(|ghost| [0, 1, 2].map(|k| ghost.clip_box.direction(k))),
            is_cylinder: scene.veil().is_some_and(is_cylinder),
            named_points: named.map(|mark| mark.position).collect(),
        }
    }

    /// The logarithm of the patch's size in a fitted picture, less something for each fault. The factors are taste.
    fn merit(&self, View { right, up, back, .. }: &View) -> f64 {
        let shortfall = |value: f64, wanted: f64| (1.0 - value / wanted).max(0.0);
        let span = |axis: &Vec3| {
            let heights = self.outline.iter().map(|point| point[0] * axis.x + point[1] * axis.y + point[2] * axis.z);
            heights.clone().fold(0.0, f64::max) - heights.fold(0.0, f64::min)
        };
        // The hollow side is the second choice.
        let area = self.front.dot(back).max(-0.6 * self.front.dot(back)).max(TINY);
        let mut merit = 1.3 * (area.sqrt() / span(up).max(0.85 * span(right)).max(TINY)).ln();
        for normal in &self.tangent_normals {
            merit -= 0.7 * shortfall(normal.dot(back).abs(), EDGE_ON);
        }
        if let Some(axes) = self.axes {
            let (tilt, [least, most]) =
                (axes[2].dot(back).abs(), if self.is_cylinder { CYLINDER_TILTS } else { TILTS });
            merit -= 0.8 * shortfall(tilt, least) + 2.0 * (tilt - most).max(0.0);
            merit -= axes.iter().map(|axis| 0.25 * shortfall(axis.dot(back).abs(), IN_MIRROR)).sum::<f64>();
        }
        for (k, point) in self.named_points.iter().enumerate() {
            for other in &self.named_points[..k] {
                merit -= 0.3 * shortfall((point - other).cross(back).norm(), CROWDED);
            }
        }
        merit
    }
}
