//! The report on a file and its surfaces, as JSON.

use crate::classify::{Analysis, Fractions};
use crate::geometry::Span;
use crate::geometry::{Form, Patch, Place, Plane, Point, Quadric, Rational, Scalar, TERMS, Vec3, equation};
use crate::model::{Document, Study};
use crate::paper::Construction;
use crate::words::Element;
use crate::words::summary::{boundary_conics, conic_on_t};
use serde_json::{Map, Value, json};
use std::io::{self, Write};

impl Study {
    /// The report on one line. It is written surface by surface, so it is never whole in memory.
    pub fn write_json(&self, file: Option<&str>, out: &mut dyn Write) -> io::Result<()> {
        let [file, unit, warnings]: [Value; 3] = [file.into(), self.unit.clone().into(), self.warnings.clone().into()];
        write!(out, "{{\"file\":{file},\"unit\":{unit},\"warnings\":{warnings},\"surfaces\":[")?;
        for (k, subject) in self.subjects.iter().enumerate() {
            let patch = self.document.as_ref().map(Document::patch).or_else(|| subject.surface.spans[0].to_patch());
            let mut keys =
                object([("name", subject.name.as_str().into()), ("spans", subject.surface.spans.len().into())]);
            keys.extend(json(&subject.analysis, patch.as_ref()));
            let span_report =
                |(analysis, span): (&Analysis, &Span)| Value::from(json(analysis, span.to_patch().as_ref()));
            let spans: Vec<_> = subject.span_analyses.iter().zip(&subject.surface.spans).map(span_report).collect();
            keys.insert("span_reports".into(), (!spans.is_empty()).then_some(spans).into());
            out.write_all(if k == 0 { b"" } else { b"," })?;
            out.write_all(&serde_json::to_vec(&keys)?)?;
        }
        out.write_all(b"]}\n")
    }

    pub fn to_json(&self, file: Option<&str>) -> String {
        let mut bytes = Vec::new();
        // Writing to memory cannot fail.
        let _ = self.write_json(file, &mut bytes);
        String::from_utf8(bytes).unwrap_or_default()
    }
}

/// The keys that `docs/reports.md` lists, but for `name` and `spans`. `patch` is the net, if there is just one.
pub fn json(analysis: &Analysis, patch: Option<&Patch>) -> Map<String, Value> {
    let nearest = analysis.nearest().map(|quadric| {
        let center = quadric.center().map(<[f64; 3]>::from);
        json!({"type": quadric.kind.key(), "revolution": quadric.family.is_revolution(), "center": center, "axes": axes(quadric)})
    });
    object([
        ("type", analysis.kind.key().into()),
        ("exact", analysis.exact.into()),
        ("sphere", analysis.is_sphere().into()),
        ("revolution", analysis.is_revolution().into()),
        ("deviation", analysis.deviation.into()),
        ("tolerance", (analysis.tolerance * analysis.extent.size).into()),
        ("size", analysis.extent.size.into()),
        ("equation", analysis.equation().map(terms).into()),
        ("center", analysis.center().into()),
        ("vertex", analysis.vertex().into()),
        ("axes", analysis.surface().map(axes).into()),
        ("axis", analysis.axis().map(|axis| json!({"point": axis.point, "direction": axis.direction})).into()),
        ("nearest", nearest.into()),
        ("construction", construction(analysis, patch)),
        ("note", analysis.construction.obstacle.map(|obstacle| obstacle.sentence()).into()),
        ("fractions", analysis.fractions.as_deref().map(fractions).into()),
    ])
}

fn construction(analysis: &Analysis, patch: Option<&Patch>) -> Value {
    let construction = &analysis.construction;
    if construction.planes.iter().all(Option::is_none) {
        return Value::Null;
    }
    let mut keys = elements(construction, |&x| x.into());
    let frame = construction.frame.as_ref();
    let edges = patch.map(|patch| boundary_conics(patch, analysis)).unwrap_or_default();
    let weight = |squared: f64| (squared >= 0.0).then(|| squared.sqrt());
    let mut conics = object(["u", "v", "w"].into_iter().zip(edges).take(if edges_are_three(patch) { 3 } else { 2 }).map(|(name, edge)| {
        (name, edge.map(|(conic, kind)| json!({"type": kind.name(), "canonical_weight": weight(conic.canonical_weight_squared())})).into())
    }));
    let on_t =
        analysis.fractions.as_ref().map_or_else(|| conic_on_t(construction), |exact| conic_on_t(&exact.construction));
    let on_t = frame.zip(on_t).map(|(frame, kind)| json!({"type": kind.name(), "canonical_weight": weight(frame.conic_on_t().canonical_weight_squared())}));
    conics.insert("t".into(), on_t.into());
    let exact_frame =
        analysis.fractions.as_ref().and_then(|exact| exact.construction.frame.as_ref()).filter(|_| frame.is_some());
    keys.extend(object([
        ("lambda", exact_frame.map(|frame| frame.lambda().as_f64()).or(analysis.lambda()).into()),
        ("det_z", exact_frame.map(|frame| frame.det_z().as_f64()).or(analysis.det_z()).into()),
        ("mu", analysis.mu.into()),
        ("tangential_form", frame.map(|frame| matrix(&frame.tangential_form())).into()),
        (
            "diametral_planes",
            frame.map(|frame| [0, 1, 2].map(|k| vector(&frame.diametral_plane(&Vec3::ith(k, 1.0))))).into(),
        ),
        (
            "principal_planes",
            analysis
                .surface()
                .map(|quadric| quadric.principal_planes().map(|plane| vector(&plane)).collect::<Value>())
                .into(),
        ),
        ("conics", conics.into()),
    ]));
    keys.into()
}

fn edges_are_three(patch: Option<&Patch>) -> bool {
    patch.is_some_and(|patch| patch.shape().edges().len() == 3)
}

fn fractions(exact: &Fractions) -> Value {
    let text = |x: &Rational| Value::from(x.to_string());
    let frame = exact.construction.frame.as_ref();
    let mut keys = elements(&exact.construction, text);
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
fn elements<N: Scalar>(construction: &Construction<N>, number: impl Fn(&N) -> Value) -> Map<String, Value> {
    let list = |numbers: &[N]| numbers.iter().map(&number).collect::<Value>();
    let place = |point: &Point<N>| match Place::of(point) {
        Place::Proper(point) => json!({"point": list(point.as_slice())}),
        Place::Infinite(direction) => json!({"direction": list(direction.as_slice())}),
    };
    let points =
        Element::POINTS.map(Element::key).into_iter().zip(&construction.points).chain([("S", &construction.s)]);
    let planes = Element::PLANES.map(Element::key).into_iter().zip(&construction.planes);
    let triangle = construction.triangle.as_ref().map(|triangle| {
        let control = triangle.control();
        json!({"points": control.each_ref().map(place), "weights": list(&control.map(|point| point[3].clone())), "omega": list(&triangle.abc)})
    });
    let mut keys = object(points.map(|(name, point)| (name, point.as_ref().map(place).into())));
    keys.extend(object([
        (
            "planes",
            object(planes.map(|(name, plane)| (name, plane.as_ref().map(|plane| list(plane.as_slice())).into())))
                .into(),
        ),
        ("triangle", triangle.into()),
    ]));
    keys
}

fn axes(quadric: &Quadric) -> Value {
    quadric.axes().map(|axes| axes.map(|axis| json!({"direction": axis.direction, "semi_axis": axis.semi_axis}))).into()
}

fn terms<T: Into<Value>>(coefficients: impl IntoIterator<Item = T>) -> Value {
    object(TERMS.iter().zip(coefficients).map(|((name, _), coefficient)| (*name, coefficient.into()))).into()
}

fn vector(plane: &Plane) -> Value {
    plane.as_slice().into()
}

fn matrix(form: &Form) -> Value {
    (form / form.amax()).as_slice().chunks(4).collect()
}

pub fn object<'a>(members: impl IntoIterator<Item = (&'a str, Value)>) -> Map<String, Value> {
    members.into_iter().map(|(key, value)| (key.to_owned(), value)).collect()
}
