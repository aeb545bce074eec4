//! From a file's contents to a verdict on each B-spline surface, and on each face.

use super::contents::{Contents, FaceRecord, Reader, SplineRecord};
use super::work::Progress;
use crate::cad::face::assembly::{Instance, Node, instances};
use crate::classify::{Accuracy, Tolerance};
use crate::error::{Error, Result};
use crate::io::premultiplied::warning_for_spline;
use crate::model::{AnalyzedFile, AnalyzedSurface, Face, Part};
use crate::words::counted;

/// Further warnings would bury the report.
const MAX_WARNINGS: usize = 100;
/// Of the faces that fail, this many are named with their reasons.
const FAILURES_NAMED: usize = 10;
/// As a share of a face's area: a larger error is worth a warning.
const ROUGH_AREA: f64 = 1e-3;
/// A longer name of a part is cut off, since every face repeats it.
const MAX_NAME: usize = 200;
/// The share of the time that has usually gone when the nets are read, when they are judged, and when their spans are.
const STAGES: [f64; 3] = [0.05, 0.25, 0.75];

#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    /// The user's choice.
    pub tolerance: Option<Tolerance>,
    /// The viewer needs the faces' meshes.
    pub with_meshes: bool,
    pub spans: SpansWanted,
}

/// The verdicts on single spans take most of the time on a free-form part, so only those are found that will be used.
#[derive(Clone, Copy, Debug, Default)]
pub enum SpansWanted {
    #[default]
    None,
    /// A report in text names only the spans that are quadrics, so the others get no nearest one.
    #[cfg_attr(target_arch = "wasm32", allow(dead_code, reason = "only the command writes text"))]
    ForText,
    All,
}

pub fn analyzed(reader: &dyn Reader, contents: Contents, options: Options, progress: Progress) -> Result<AnalyzedFile> {
    let Contents { nets: net_names, faces: face_names, nodes, roots, unit, mut warnings } = contents;
    let placed = instances(&nodes, &roots)?;
    warnings.splice(0..0, unit.warning());
    warnings.extend(options.tolerance.and_then(|tolerance| tolerance.warning(unit.millimetres())));

    let [nets_read, nets_judged, spans_judged] = STAGES;
    let nets = progress.stage([0.0, nets_read]).each(net_names.len(), |k| reader.net(k))?;
    reader.within_budget()?;
    let judged = |k: usize| surface(&net_names[k], nets[k].as_ref().map_err(Error::clone)?, options);
    let (mut surfaces, mut surface_of_net) = (Vec::new(), Vec::new());
    for (name, judged) in net_names.iter().zip(progress.stage([nets_read, nets_judged]).each(nets.len(), judged)?) {
        surface_of_net.push(judged.is_ok().then_some(surfaces.len()));
        match judged {
            Ok((surface, warning)) => {
                surfaces.push(surface);
                warnings.extend(warning);
            }
            Err(error) => warnings.push(format!("Surface {name} was skipped: {error}.")),
        }
    }
    let has_judged_spans = judge_spans(&mut surfaces, options.spans, progress.stage([nets_judged, spans_judged]))?;
    let spans_done = if has_judged_spans { spans_judged } else { nets_judged };

    // A face that is placed nowhere is not read.
    let mut used: Vec<usize> = placed.iter().map(|instance| instance.face).collect();
    used.sort_unstable();
    used.dedup();
    let faces = progress.stage([spans_done, 1.0]).each(used.len(), |k| {
        let cut = reader.face(used[k], &nets)?;
        let surface = cut.net.and_then(|net| surface_of_net[net]);
        Ok(face(&face_names[used[k]], cut, surface.map(|number| (number, &surfaces[number])), options))
    })?;
    reader.within_budget()?;
    let failures = faces.iter().zip(&used).filter_map(|(face, &k)| Some((&*face_names[k], face.as_ref().err()?)));
    warnings.splice(0..0, failure_warnings(failures.collect(), "left out, as it could not be read"));
    let part = gather(faces, &used, placed, &nodes);
    let unmeshed = part.faces.iter().filter_map(|face| Some((&*face.name, face.mesh.as_ref()?.as_ref().err()?)));
    warnings.splice(0..0, failure_warnings(unmeshed.collect(), "not drawn, as it could not be meshed"));

    let rough = part.faces.iter().filter(|face| face.area_error > ROUGH_AREA * face.area).map(|face| &face.name);
    if let [first, rest @ ..] = &rough.collect::<Vec<_>>()[..] {
        let count = counted(1 + rest.len(), "face");
        warnings.push(format!(
            "The area of {count} may be more than 0.1% off, as the edges have gaps or kinks. The first is {first}."
        ));
    }

    if part.instances.is_empty() {
        warnings.insert(0, "The file has no face.".into());
    }
    if warnings.len() > MAX_WARNINGS + 1 {
        let more = warnings.split_off(MAX_WARNINGS).len();
        warnings.push(format!("There are {more} more warnings."));
    }
    Ok(AnalyzedFile {
        surfaces,
        unit: unit.name(),
        millimetres: unit.millimetres(),
        part: Some(part),
        warnings,
        ..AnalyzedFile::default()
    })
}

/// With a warning if the net seems to have been misread.
fn surface(name: &str, net: &SplineRecord, options: Options) -> Result<(AnalyzedSurface, Option<String>)> {
    let (spline, accuracy) = (&*net.spline, net.accuracy.under(options.tolerance, net.millimetres));
    let mut surface = AnalyzedSurface::new(name.to_owned(), spline.split_within(net.domain)?, accuracy);
    surface.millimetres = net.millimetres;
    surface.set_torus(net.surface().torus_in_place_of(&surface.analysis, accuracy));
    let warning = warning_for_spline(name, spline, &surface.analysis, accuracy);
    Ok((surface, warning))
}

/// Says whether there were any to judge. One surface may have most of a file's spans, so they are shared out one by one.
pub fn judge_spans(surfaces: &mut [AnalyzedSurface], wanted: SpansWanted, progress: Progress) -> Result<bool> {
    let judge = match wanted {
        SpansWanted::All => AnalyzedSurface::judge_span,
        SpansWanted::ForText if surfaces.len() <= AnalyzedFile::SURFACES_LISTED => {
            AnalyzedSurface::judge_span_without_nearest
        }
        _ => return Ok(false),
    };
    let spans_of = |(k, surface): (usize, &AnalyzedSurface)| (0..surface.spans_to_judge()).map(move |span| (k, span));
    let jobs: Vec<(usize, usize)> = surfaces.iter().enumerate().flat_map(spans_of).collect();
    let analyses = progress.each(jobs.len(), |job| judge(&surfaces[jobs[job].0], jobs[job].1))?;
    jobs.iter().zip(analyses).for_each(|(&(k, _), analysis)| surfaces[k].span_analyses.push(analysis));
    Ok(!jobs.is_empty())
}

fn face(
    name: &str,
    FaceRecord { trimmed, rounding, declared, millimetres, .. }: FaceRecord,
    surface: Option<(usize, &AnalyzedSurface)>,
    options: Options,
) -> Face {
    let own = Accuracy { rounding, ..Accuracy::default() }.under(options.tolerance, millimetres);
    let accuracy = Accuracy { declared, ..surface.map_or(own, |(_, surface)| surface.accuracy) };
    let (analysis, torus) = trimmed.verdict(surface.map(|(_, surface)| (&surface.analysis, surface.torus)), accuracy);
    Face {
        name: name.into(),
        source: trimmed.surface().source(),
        area: trimmed.area,
        area_error: trimmed.area_error,
        centroid: trimmed.centroid,
        analysis,
        torus,
        declared,
        surface: surface.map(|(number, _)| number),
        is_whole: trimmed.is_whole(),
        #[cfg(feature = "tools")]
        mesh: options.with_meshes.then(|| trimmed.mesh()),
        #[cfg(not(feature = "tools"))]
        mesh: None,
    }
}

/// The faces that were read, with their instances. `used` has the number that each had in the file.
fn gather(faces: Vec<Result<Face>>, used: &[usize], placed: Vec<Instance>, nodes: &[Node]) -> Part {
    let (mut part, mut numbers) = (Part::default(), vec![None; used.last().map_or(0, |last| last + 1)]);
    for (face, &k) in faces.into_iter().zip(used) {
        numbers[k] = face.is_ok().then_some(part.faces.len());
        part.faces.extend(face);
    }
    let mut name_numbers = vec![None; nodes.len()];
    for instance in placed {
        let name = instance.part.map(|node| {
            *name_numbers[node].get_or_insert_with(|| {
                let name = nodes[node].name.iter().flat_map(|name| name.chars());
                part.names.push(name.filter(|c| !c.is_control()).take(MAX_NAME).collect());
                part.names.len() - 1
            })
        });
        part.instances.extend(numbers[instance.face].map(|face| Instance { face, part: name, ..instance }));
    }
    part
}

fn failure_warnings(failures: Vec<(&str, &Error)>, fate: &str) -> Vec<String> {
    let named = failures.iter().take(FAILURES_NAMED).map(|(name, error)| format!("Face {name} is {fate}: {error}."));
    let rest = failures.len().saturating_sub(FAILURES_NAMED);
    let count =
        (rest > 0).then(|| format!("The same holds for {}, {} in all.", counted(rest, "more face"), failures.len()));
    named.chain(count).collect()
}
