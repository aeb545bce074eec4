//! Traces: on the surface with their plane, and flat as a map.

use super::axes::multiples;
use super::surface::flat_sheets;
use super::{Graph, PlotRange, empty_cube};
use crate::classify::Trace;
use crate::geometry::{Kind, Plane, Quadric, Vec3};
use crate::model::TracePlane;
use crate::piece::round_step;
use crate::scene::clip::{self, Ball, Bounds};
use crate::scene::{Builder, ClipBox, Colour, Grip, Mark, MarkStyle, Palette, Scene, to_corners};
use crate::words::Element;
use crate::words::notation::number;
use nalgebra::Matrix3;

/// A stack has at least so many steps on each side of the middle.
const STACK_STEPS: f64 = 4.0;
const TRACE_WIDTH: f32 = 3.2;
const CONTOUR_WIDTH: f32 = 1.7;
/// The map's lines end just inside its frame.
const MAP: f64 = 1.04;

pub struct TraceInPlane<'a> {
    pub plane: &'a TracePlane,
    pub trace: &'a Trace,
    pub has_stack: bool,
}

/// One of a stack.
struct Contour {
    lines: Vec<Vec<Vec3>>,
    colour: Colour,
}

impl PlotRange {
    /// The levels that a plane across an axis can have. In standard position they lie about 0.
    pub fn levels(&self, axis: usize, is_standard: bool) -> [f64; 2] {
        let (focus, step) = (if is_standard { 0.0 } else { self.focus[axis] }, self.contour_step());
        [-self.reach, self.reach].map(|end| ((focus + end) / step).round() * step)
    }

    /// Widened, if need be, until a plane is among its levels.
    pub fn reaching(self, plane: &TracePlane, is_standard: bool) -> Self {
        let holds = |range: &Self| {
            let [low, high] = range.levels(plane.axis, is_standard);
            (low..=high).contains(&plane.level.value())
        };
        let wider = |range: &Self| Some(range.stepped(true)).filter(|wider| wider != range);
        std::iter::successors(Some(self), wider).find(holds).unwrap_or(self)
    }

    pub fn contour_step(&self) -> f64 {
        round_step(self.reach / STACK_STEPS)
    }
}

impl Graph<'_> {
    /// How far a level is along its axis in the scene.
    fn height_of(&self, axis: usize, level: f64) -> f64 {
        (level - self.cube().origin[axis]) / self.cube().size
    }

    /// The traces seen along their axis, in the scene's plane of x and y.
    pub fn map(&self, palette: Palette) -> Option<Scene> {
        let (trace, quadric) = (self.trace.as_ref()?, self.quadric()?);
        let shown = [[1, 2], [0, 2], [0, 1]][trace.plane.axis];
        let flat = |point: &Vec3| Vec3::new(point[shown[0]], point[shown[1]], 0.0);
        let flat_lines =
            |lines: Vec<Vec<Vec3>>| lines.into_iter().map(|line| line.iter().map(flat).collect::<Vec<_>>());
        let mut bounds = ClipBox { axes: Matrix3::identity(), low: Vec3::repeat(-MAP), high: Vec3::repeat(MAP) };
        let height = self.height_of(trace.plane.axis, trace.plane.level.value()).abs() + MAP;
        (bounds.low[trace.plane.axis], bounds.high[trace.plane.axis]) = (-height, height);

        let mut builder = Builder::bare(self.analysis, empty_cube(palette));
        builder.add_coordinate_axes(self.cube(), &shown, self.is_standard());
        for Contour { lines, colour } in self.contours(trace, &quadric, bounds, palette) {
            builder.stroke(Element::Trace, flat_lines(lines), CONTOUR_WIDTH - 0.4, colour);
        }
        let lines = self.lines_of(trace, &quadric, bounds);
        builder.stroke(Element::Trace, flat_lines(lines), TRACE_WIDTH - 0.8, palette.ink());
        if let Some(point) = self.point_of(trace) {
            builder.mark(Element::Trace, flat(&point), MarkStyle::Dot(4.0), "", None);
        }
        Some(builder.scene)
    }

    fn plane(&self, axis: usize, level: f64) -> Plane {
        Plane(Vec3::ith(axis, 1.0).push(-self.height_of(axis, level)))
    }

    /// Straight lines come from the exact verdict, since floats would lose a double one.
    fn lines_of(
        &self,
        TraceInPlane { plane, trace, .. }: &TraceInPlane,
        quadric: &Quadric,
        bounds: impl Bounds,
    ) -> Vec<Vec<Vec3>> {
        let (cube, level) = (self.cube(), plane.level.value());
        let Some(cylinder) = &trace.cylinder else { return Vec::new() };
        if cylinder.kind.is_quadric() {
            return clip::section(&quadric.principal.form(), &self.plane(plane.axis, level), bounds);
        }
        let mut middle = cube.origin;
        middle[plane.axis] = level;
        let line = |(point, normal): (Vec3, Vec3)| {
            clip::line(&cube.local_from_world(&point), &normal.cross(&Vec3::ith(plane.axis, 1.0)), bounds)
        };
        flat_sheets(cylinder, &middle).into_iter().filter_map(line).collect()
    }

    /// If that is all of the trace.
    fn point_of(&self, TraceInPlane { plane, trace, .. }: &TraceInPlane) -> Option<Vec3> {
        let mut point = trace.cylinder.as_ref().filter(|cylinder| cylinder.kind == Kind::Line)?.extent.origin;
        point[plane.axis] = plane.level.value();
        Some(self.cube().local_from_world(&point))
    }

    fn contours(&self, trace: &TraceInPlane, quadric: &Quadric, bounds: impl Bounds, palette: Palette) -> Vec<Contour> {
        let (axis, step) = (trace.plane.axis, self.range.contour_step());
        let [low, high] = self.range.levels(axis, self.is_standard());
        let contour = |level: f64| Contour {
            lines: clip::section(&quadric.principal.form(), &self.plane(axis, level), bounds),
            colour: palette.contour(((level - low) / (high - low)) as f32),
        };
        multiples(step, [low, high]).filter(|_| trace.has_stack).map(contour).collect()
    }
}

impl Builder<'_> {
    pub(super) fn add_traces(&mut self, graph: &Graph, trace: &TraceInPlane, quadric: &Quadric, clip_box: ClipBox) {
        let (palette, axis, bounds) = (self.motif.palette, trace.plane.axis, clip_box.with_slack());
        for Contour { lines, colour } in graph.contours(trace, quadric, bounds, palette) {
            self.stroke(Element::Trace, lines, CONTOUR_WIDTH, colour);
        }
        let (mut middle, reach) = graph.focus();
        middle[axis] = graph.height_of(axis, trace.plane.level.value());
        let [first, second] = [[1, 2], [0, 2], [1, 0]][axis].map(|k| Vec3::ith(k, reach));
        let corners = to_corners(first, second).map(|step| middle + step);
        self.face(Element::Trace, corners.into(), palette.element(Element::PlaneP, quadric.kind));
        // Beyond the rim of what is drawn, the trace is still there.
        let mut lines = graph.lines_of(trace, quadric, bounds);
        if lines.is_empty() {
            lines = graph.lines_of(trace, quadric, Ball { centre: middle, radius: std::f64::consts::SQRT_2 * reach });
        }
        self.stroke(Element::Trace, lines, TRACE_WIDTH, palette.ink());
        if let Some(point) = graph.point_of(trace) {
            self.mark(Element::Trace, point, MarkStyle::Dot(5.0), "", None);
        }

        let letter =
            if graph.is_standard() { trace.plane.letter().to_uppercase() } else { trace.plane.letter().into() };
        let level = format!("{letter} = {}", number(&trace.plane.level.value()));
        let at_corner = |style, label| Mark::new(Element::Net, corners[0], style, label, palette.accent());
        // Numbers get their room in this order, and those of the axes matter less.
        self.scene.marks.insert(0, at_corner(MarkStyle::Number(Vec3::zeros()), &level));
        self.scene.marks.push(Mark { grip: Some(Grip::Trace), ..at_corner(MarkStyle::Dot(7.0), "") });
    }
}
