//! The report on a file and its surfaces, as JSON.

use super::cores;
use crate::cad::face::assembly::Instance;
use crate::classify::{Alternative, Analysis, Monomial, Proof, Reduction, Steiner};
use crate::geometry::{
    Axis, Conic, ConicKind, Exact, Family, Form, Line, Patch, Place, Plane, Point, Quadric, Scalar, Shape, TERMS,
    Torus, Vec3, equation,
};
use crate::model::{AnalyzedFile, AnalyzedSurface, Document, Measured, Part};
use crate::paper::Construction;
use crate::words::{Element, obstacle};
use serde_json::{Map, Value, json};
use std::io::{self, Write};

impl AnalyzedFile {
    /// The report on one line. It is written as it is made, so it is never whole in memory.
    pub fn write_json(&self, file: Option<&str>, out: &mut dyn Write) -> io::Result<()> {
        let [file, unit, warnings]: [Value; 3] = [file.into(), self.unit.clone().into(), self.warnings.clone().into()];
        let millimetres = Value::from(self.millimetres);
        write!(out, "{{\"file\":{file},\"unit\":{unit},\"millimetres\":{millimetres},\"warnings\":{warnings},")?;
        out.write_all(b"\"surfaces\":")?;
        match self.verdict_without_net() {
            Some(analysis) => write_list(1, &|_| keys_without_net(analysis, self.measured()), out)?,
            None => write_list(self.surfaces.len(), &|k| self.surface_keys(&self.surfaces[k]), out)?,
        }
        if let Some(part) = &self.part {
            write!(out, ",\"accuracy\":{},\"faces\":", Value::from(part.accuracy()))?;
            write_list(part.instances.len(), &|k| part.face_keys(&part.instances[k]), out)?;
        }
        out.write_all(b"}\n")
    }

    fn surface_keys(&self, surface: &AnalyzedSurface) -> Map<String, Value> {
        let spans = &surface.geometry.spans;
        let patch = self.document.as_ref().map_or_else(|| spans[0].to_patch(), Document::quadratic);
        let mut keys = object([("name", surface.name.as_str().into()), ("spans", spans.len().into())]);
        keys.extend(self.part.as_ref().map(|_| ("millimetres".into(), surface.millimetres.into())));
        keys.extend(json(&surface.analysis, patch.as_ref()));
        keys.extend(self.part.as_ref().map(|_| ("torus".into(), surface.torus.map(torus).into())));
        let span_report = |k: usize| Value::from(json(&surface.span_analyses[k], spans[k].to_patch().as_ref()));
        let span_reports: Vec<Value> = each_entry(surface.span_analyses.len(), span_report);
        keys.insert("span_reports".into(), (!span_reports.is_empty()).then_some(span_reports).into());
        keys
    }

    pub fn to_json(&self, file: Option<&str>) -> String {
        let mut bytes = Vec::new();
        // Writing to memory cannot fail.
        let _ = self.write_json(file, &mut bytes);
        String::from_utf8(bytes).unwrap_or_default()
    }
}

impl Part {
    /// A member of the list `faces`.
    fn face_keys(&self, instance: &Instance) -> Map<String, Value> {
        let face = &self.faces[instance.face];
        let mut keys = object([
            ("name", face.name.as_str().into()),
            ("part", instance.part.map(|part| self.names[part].as_str()).into()),
            ("source", face.source.key().into()),
            ("area", self.area_of(instance).into()),
            ("area_error", (face.area_error * instance.placement.scale().powi(2)).into()),
            ("centroid", instance.placement.point(&face.centroid).as_slice().into()),
        ]);
        keys.extend(verdict_keys(&self.analysis_of(instance)));
        keys.insert("torus".into(), self.torus_of(instance).map(torus).into());
        keys
    }
}

/// The entries of a list, in order.
fn each_entry<T: Send>(count: usize, entry: impl Fn(usize) -> T + Sync) -> Vec<T> {
    /// Fewer are made in less time than it takes to wake the other cores.
    const WORTH_SHARING: usize = 16;
    if count < WORTH_SHARING { (0..count).map(entry).collect() } else { cores::each(count, entry) }
}

fn write_list(
    count: usize,
    member: &(dyn Fn(usize) -> Map<String, Value> + Sync),
    out: &mut dyn Write,
) -> io::Result<()> {
    /// So many members are made together, on all cores.
    const BATCH: usize = 256;
    out.write_all(b"[")?;
    for first in (0..count).step_by(BATCH) {
        let texts = each_entry(BATCH.min(count - first), |k| serde_json::to_vec(&member(first + k)));
        for (k, text) in texts.into_iter().enumerate() {
            out.write_all(if first + k == 0 { b"" } else { b"," })?;
            out.write_all(&text?)?;
        }
    }
    out.write_all(b"]")
}

/// The keys that `docs/reports.md` lists, but for `name` and `spans`. `patch` is the net, if there is just one and it is quadratic.
fn json(analysis: &Analysis, patch: Option<&Patch>) -> Map<String, Value> {
    let nearest = analysis.nearest().map(|quadric| {
        let center = quadric.center().map(<[f64; 3]>::from);
        json!({"type": quadric.kind.key(), "revolution": quadric.family.is_revolution(), "center": center, "axes": axes(quadric)})
    });
    let mut keys = verdict_keys(analysis);
    keys.extend(object([
        ("also", analysis.also.iter().map(alternative).collect()),
        ("nearest", nearest.into()),
        ("steiner", analysis.steiner().map(steiner).into()),
        ("construction", construction(analysis, patch)),
        ("note", obstacle(analysis).into()),
        ("fractions", analysis.proof.as_deref().map(fractions).into()),
    ]));
    keys
}

/// An equation or a fit has a surface's keys, most of them empty, and a few of its own.
fn keys_without_net(analysis: &Analysis, measured: Option<&Measured>) -> Map<String, Value> {
    let mut keys = object([("name", "0".into()), ("spans", 0.into())]);
    keys.extend(verdict_keys(analysis));
    keys.insert("also".into(), json!([]));
    keys.extend(object(
        ["nearest", "steiner", "construction", "note", "fractions", "span_reports"].map(|key| (key, Value::Null)),
    ));
    if let Some(fit) = measured.map(Measured::fit) {
        let uncertainty =
            fit.estimates.iter().map(|estimate| (estimate.key.into(), estimate.uncertainties.clone().into()));
        keys.extend(object([
            ("tolerance", analysis.deviation().into()),
            ("rms", fit.rms.into()),
            ("points", fit.used.into()),
            ("uncertainty", Map::from_iter(uncertainty).into()),
            ("strays", fit.strays.iter().map(|&k| json!({"point": k + 1, "distance": fit.distances[k]})).collect()),
        ]));
    }
    if let Some(Reduction { eigenvalues, planes, .. }) = analysis.reduction.as_deref() {
        let planes = (!planes.is_empty()).then(|| planes.iter().cloned().map(vector).collect::<Value>());
        keys.extend(object([("eigenvalues", eigenvalues.as_slice().into()), ("planes", planes.into())]));
    }
    keys
}

/// The keys from `type` to `dimensions`, which need no net.
fn verdict_keys(analysis: &Analysis) -> Map<String, Value> {
    object([
        ("type", analysis.kind.key().into()),
        ("exact", analysis.exact.into()),
        ("sphere", analysis.is_sphere().into()),
        ("revolution", analysis.is_revolution().into()),
        ("deviation", analysis.deviation().into()),
        ("tolerance", (analysis.tolerance * analysis.extent.size).into()),
        ("size", analysis.extent.size.into()),
        ("equation", analysis.equation().map(terms).into()),
        ("center", analysis.center().into()),
        ("vertex", analysis.vertex().into()),
        ("axes", analysis.surface().map(axes).into()),
        ("axis", analysis.axis().map(line).into()),
        ("dimensions", analysis.surface().filter(|quadric| quadric.kind.is_quadric()).map(dimensions).into()),
    ])
}

fn dimensions(quadric: &Quadric) -> Value {
    // An ellipsoid that is all but a paraboloid may have a focus beyond the range of floats.
    let foci: Vec<[f64; 3]> =
        quadric.foci().into_iter().filter(|focus| focus.sum().is_finite()).map(Into::into).collect();
    let focal_lengths: Vec<f64> = quadric.focal_lengths().into_iter().filter(|length| length.is_finite()).collect();
    json!({
        "half_angles": quadric.half_angles(),
        "focal_lengths": (!focal_lengths.is_empty()).then_some(focal_lengths),
        "foci": (!foci.is_empty()).then_some(foci),
        "vertex_radius": quadric.vertex_radius(),
        "conic_constant": quadric.conic_constant(),
    })
}

fn steiner(surface: &Steiner) -> Value {
    fn terms<N>(terms: &[Monomial<N>], number: impl Fn(&N) -> Value) -> Value {
        let key = |term: &Monomial<N>| match term.powers {
            [0, 0, 0] => "1".into(),
            [x, y, z] => "x".repeat(x) + &"y".repeat(y) + &"z".repeat(z),
        };
        terms.iter().map(|term| (key(term), number(&term.coefficient))).collect::<Map<_, _>>().into()
    }
    let point = |point: &Point| place(point, |&x| x.into());
    json!({
        "kind": surface.kind.key(),
        "degree": surface.degree(),
        "equation": terms(&surface.equation, |&x| x.into()),
        "whole_equation": surface.whole_equation.as_ref().map(|whole| terms(whole, |x| x.to_string().into())),
        "triple_point": surface.triple_point.as_ref().map(point),
        "double_lines": surface.double_lines.iter().map(|double| double.proper().map(line)).collect::<Value>(),
        "pinch_points": surface.pinch_points().map(point).collect::<Value>(),
    })
}

fn line(line: Line) -> Value {
    json!({"point": line.point, "direction": line.direction})
}

fn place<N: Scalar>(point: &Point<N>, number: impl Fn(&N) -> Value) -> Value {
    match Place::of(point) {
        Place::Proper(point) => json!({"point": point.iter().map(number).collect::<Value>()}),
        Place::Infinite(direction) => json!({"direction": direction.iter().map(number).collect::<Value>()}),
    }
}

fn torus(Torus { center, direction, radii }: Torus) -> Value {
    json!({"center": center.as_slice(), "direction": direction.as_slice(), "radii": radii.map(f64::abs)})
}

fn alternative(other: &Alternative) -> Value {
    json!({
        "type": other.quadric.kind.key(),
        "sphere": other.quadric.family == Family::Sphere,
        "revolution": other.quadric.family.is_revolution(),
        "deviation": other.deviation,
        "refuted": other.refuted,
    })
}

fn construction(analysis: &Analysis, patch: Option<&Patch>) -> Value {
    let Some(findings) = analysis.findings() else {
        return Value::Null;
    };
    let mut keys = elements(Some(&findings.construction), |&x| x.into());
    let frame = analysis.frame();
    let mut conics = object([("u", Value::Null), ("v", Value::Null)]);
    if let Some(patch) = patch {
        let names = &["u", "v", "w"][..if patch.shape() == Shape::Triangle { 3 } else { 2 }];
        for (k, name) in names.iter().enumerate() {
            conics.insert(name.to_string(), findings.edges[k].map(|kind| conic(&patch.edge(k), kind)).into());
        }
    }
    let on_t = frame.zip(findings.conic_on_t).map(|(frame, kind)| conic(&frame.conic_on_t(), kind));
    conics.insert("t".into(), on_t.into());
    let diametral = frame.map(|frame| [0, 1, 2].map(|k| vector(frame.diametral_plane(&Vec3::ith(k, 1.0)))));
    let principal = analysis.surface().map(|quadric| quadric.principal_planes().map(vector).collect::<Value>());
    keys.extend(object([
        ("lambda", analysis.lambda().into()),
        ("det_z", analysis.det_z().into()),
        ("mu", findings.mu.into()),
        ("tangential_form", frame.map(|frame| matrix(&frame.tangential_form())).into()),
        ("diametral_planes", diametral.into()),
        ("principal_planes", principal.into()),
        ("conics", conics.into()),
    ]));
    keys.into()
}

fn conic(arc: &Conic, kind: ConicKind) -> Value {
    let squared = arc.canonical_weight_squared();
    json!({"type": kind.name(), "canonical_weight": (squared >= 0.0).then(|| squared.sqrt())})
}

fn fractions(exact: &Proof) -> Value {
    let text = |x: &Exact| Value::from(x.to_string());
    let frame = exact.frame();
    let mut keys = elements(exact.construction.as_ref(), text);
    keys.extend(object([
        ("lambda", frame.map(|frame| text(&frame.lambda())).into()),
        ("det_z", frame.map(|frame| text(&frame.det_z())).into()),
        ("equation", terms(exact.whole_equation().iter().map(ToString::to_string))),
        ("form", terms(equation(&exact.form).iter().map(text))),
        ("center", exact.center.as_ref().map(|point| point.iter().map(text).collect::<Value>()).into()),
        ("vertex", exact.vertex.as_ref().map(|point| point.iter().map(text).collect::<Value>()).into()),
    ]));
    keys.into()
}

/// The points, planes and weights of a construction, in either kind of number.
fn elements<N: Scalar>(construction: Option<&Construction<N>>, number: impl Fn(&N) -> Value) -> Map<String, Value> {
    let list = |numbers: &[N]| numbers.iter().map(&number).collect::<Value>();
    let place = |point: &Point<N>| place(point, &number);
    let tetrahedron = construction.map(Construction::tetrahedron);
    let (mut keys, mut planes) = (Map::new(), Map::new());
    for k in 0..4 {
        let point = tetrahedron.as_ref().and_then(|tetrahedron| tetrahedron.points()[k].as_ref());
        keys.insert(Element::POINTS[k].key().into(), point.map(place).into());
        let plane = tetrahedron.as_ref().and_then(|tetrahedron| tetrahedron.planes.in_order()[k].as_ref());
        planes.insert(Element::PLANES[k].key().into(), plane.map(|plane| list(plane.as_slice())).into());
    }
    let triangle = construction.and_then(Construction::triangle).map(|triangle| {
        let control = triangle.control();
        let omega = [&triangle.omega_u, &triangle.omega_v, &triangle.omega_w].map(&number);
        json!({"points": control.each_ref().map(place), "weights": list(&control.map(|point| point.weight())), "omega": omega})
    });
    keys.extend(object([
        ("S", construction.and_then(Construction::s).map(place).into()),
        ("planes", planes.into()),
        ("triangle", triangle.into()),
    ]));
    keys
}

fn axes(quadric: &Quadric) -> Value {
    let axis = |axis: Axis| json!({"direction": axis.direction, "semi_axis": axis.semi_axis, "real": axis.real});
    quadric.axes().map(|axes| axes.map(axis)).into()
}

fn terms<T: Into<Value>>(coefficients: impl IntoIterator<Item = T>) -> Value {
    object(TERMS.iter().zip(coefficients).map(|((name, _), coefficient)| (*name, coefficient.into()))).into()
}

fn vector(plane: Plane) -> Value {
    plane.as_slice().into()
}

fn matrix(form: &Form) -> Value {
    (form / form.amax()).as_slice().chunks(4).collect()
}

fn object<'a>(members: impl IntoIterator<Item = (&'a str, Value)>) -> Map<String, Value> {
    members.into_iter().map(|(key, value)| (key.to_owned(), value)).collect()
}
