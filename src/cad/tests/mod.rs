//! Small files with known answers: written by Open CASCADE, or here from the standards.

mod accuracy;
mod areas;
mod iges;
mod limits;
mod parts;
mod standards;
mod step;
mod surfaces;

use super::{Options, read};
use crate::error::Result;
use crate::export::{Choice, ExportOptions, Exportable, Format, export};
use crate::geometry::Vec3;
use crate::model::{AnalyzedFile, AnalyzedSurface};

fn open(bytes: impl Into<Vec<u8>>) -> Result<AnalyzedFile> {
    AnalyzedFile::read(bytes)
}

fn as_step(surface: &AnalyzedSurface) -> Result<Vec<u8>> {
    let file = AnalyzedFile { surfaces: vec![surface.clone()], ..AnalyzedFile::default() };
    Ok(export(Format::Step, Exportable::File(&file, Choice::default()), ExportOptions::default())?.bytes)
}

fn meshed(bytes: impl Into<Vec<u8>>) -> AnalyzedFile {
    read(bytes.into(), Options { with_meshes: true, ..Options::default() }, &|_| true).unwrap()
}

fn file(path: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/{path}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// The area and the centroid of all faces, in millimetres if the file has a unit.
fn measures(analyzed: &AnalyzedFile) -> (f64, Vec3) {
    let (part, unit) = (analyzed.part.as_ref().unwrap(), analyzed.millimetres.unwrap_or(1.0));
    let (mut area, mut moment) = (0.0, Vec3::zeros());
    for instance in &part.instances {
        area += part.area_of(instance);
        moment += instance.placement.point(&part.faces[instance.face].centroid) * part.area_of(instance);
    }
    (area * unit * unit, moment * unit / area)
}

fn names(analyzed: &AnalyzedFile) -> Vec<&'static str> {
    let part = analyzed.part.as_ref().unwrap();
    part.instances.iter().map(|instance| part.faces[instance.face].analysis.name()).collect()
}

/// The file has no warning, and these faces, whose area and centroid are right by either way of measuring.
#[track_caller]
fn assert_faces(text: impl Into<Vec<u8>>, expected: &[&str], area: f64, centroid: [f64; 3]) {
    let analyzed = meshed(text);
    assert_eq!((&analyzed.warnings[..], &names(&analyzed)[..]), (&[][..], expected));
    assert_measures(&analyzed, area, centroid);
}

#[track_caller]
fn assert_measures(analyzed: &AnalyzedFile, area: f64, centroid: [f64; 3]) {
    let found = measures(analyzed);
    assert!((found.0 / area - 1.0).abs() < 0.001, "the area is {}, not {area}", found.0);
    assert!((found.1 - Vec3::from(centroid)).norm() < 0.005 * area.sqrt(), "the centroid is {:?}", found.1);
    for face in &analyzed.part.as_ref().unwrap().faces {
        let mesh = face.mesh.as_ref().unwrap().as_ref().unwrap();
        let corners = mesh.triangles.iter().map(|triangle| triangle.map(|k| mesh.points[k]));
        let covered: f64 = corners.map(|[a, b, c]| (b - a).cross(&(c - a)).norm() / 2.0).sum();
        assert!((covered / face.area - 1.0).abs() < 0.015, "{}: the mesh has {covered} of {}", face.name, face.area);
    }
}

/// A STEP file with these instances.
fn step_file(data: &str) -> String {
    format!("ISO-10303-21;\nHEADER;\nENDSEC;\nDATA;\n{data}\nENDSEC;\nEND-ISO-10303-21;\n")
}

/// An IGES file in millimetres. Each line is an entity's parameters, perhaps followed by `form N` and
/// `matrix N`. The entries are numbered 1, 3, 5 and so on.
fn iges_file(entities: &str) -> String {
    let (mut directory, mut parameters) = (Vec::new(), Vec::new());
    for line in entities.trim().lines() {
        let words: Vec<&str> = line.split_whitespace().collect();
        let option = |name| words.iter().position(|word| *word == name).map_or("0", |k| words[k + 1]);
        let (kind, first, entry) = (&words[0][..3], parameters.len() + 1, directory.len() + 1);
        for chunk in format!("{};", words[0]).as_bytes().chunks(64) {
            parameters.push(format!("{:64}{entry:8}", String::from_utf8_lossy(chunk)));
        }
        directory.push(format!("{kind:>8}{first:8}{:32}{:>8}", "", option("matrix")));
        directory.push(format!("{kind:>8}{:16}{:8}{:>8}", "", parameters.len() + 1 - first, option("form")));
    }
    let sections = [
        ('S', vec![String::new()]),
        ('G', vec![",,,,,,,,,,,,1.,2,2HMM;".into()]),
        ('D', directory),
        ('P', parameters),
        ('T', vec![String::new()]),
    ];
    let numbered = |(letter, lines): (char, Vec<String>)| {
        lines.into_iter().zip(1..).map(move |(line, k)| format!("{line:72}{letter}{k:7}\n"))
    };
    sections.into_iter().flat_map(numbered).collect()
}
