//! A scene as a vector figure.

use super::{Colour, Glyph, LABEL_SIZE, Overlay, Region, Scene, Skin, Stroke, Vec2, View, clip};
use crate::geometry::{Kind, Plane, Vec3};
use crate::io::escape_html;
use std::fmt::Write;

/// The figure from a camera of our own choosing.
#[cfg(not(target_arch = "wasm32"))]
pub fn framed_svg(motif: super::Motif) -> String {
    use super::{Body, Camera};
    let (scene, size, mut camera) = (Scene::of(motif), Vec2::new(800.0, 600.0), Camera::default());
    if let Body::Net(patch) = motif.body {
        camera.face(patch, &scene.frame);
    }
    camera.fit(&scene.outline(), &scene.frame, size, Region::of_size(size).shrunk(36.0));
    svg(&scene, &View::new(&camera, &scene.frame, size), motif.analysis.name())
}

pub fn svg(scene: &Scene, view: &View, title: &str) -> String {
    let (width, height) = (view.size.x.round(), view.size.y.round());
    let mut text = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
         stroke-linecap=\"round\" stroke-linejoin=\"round\">\n<title>{}</title>\n<rect width=\"100%\" height=\"100%\" {}/>\n",
        escape_html(title),
        paint("fill", scene.palette.paper()),
    );
    let project = |points: &[Vec3]| points.iter().map(|point| view.project(point)).collect::<Option<Vec<_>>>();
    if let Some(skin) = scene.skin.as_ref().or(scene.surroundings.as_ref()) {
        add_skin(&mut text, scene, skin, view);
    }
    for face in &scene.faces {
        add_shape(&mut text, "polygon", project(&face.corners), &paint("fill", face.colour));
    }
    // A quadric's outline lies in the polar plane of the eye.
    let outlines = scene.ghosts.iter().flat_map(|ghost| {
        let pieces = clip::section(&ghost.form, &Plane(ghost.form * view.eye()), scene.ball);
        pieces.into_iter().map(|points| Stroke { element: ghost.element, points, colour: ghost.colour, width: 1.2 })
    });
    for stroke in outlines.chain(scene.strokes.iter().cloned()) {
        for (hidden, points) in runs(scene, view, &stroke.points) {
            let colour = paint("stroke", stroke.colour.faded(if hidden { 0.3 } else { 1.0 }));
            let style = format!("fill=\"none\" stroke-width=\"{}\" {colour}", stroke.width);
            add_shape(&mut text, "polyline", project(&points), &style);
        }
    }
    Overlay::of(scene, view, &[]).glyphs.into_iter().for_each(|glyph| add_glyph(&mut text, glyph));
    text + "</svg>\n"
}

/// Triangles from back to front, each shaded evenly.
fn add_skin(text: &mut String, scene: &Scene, skin: &Skin, view: &View) {
    let frame = scene.frame.local_frame(&skin.frame);
    let within = |triangle: &&[u32; 3]| triangle.iter().all(|&k| skin.position(k).norm() <= Skin::REACH);
    let corners = |triangle: &[u32; 3]| triangle.map(|k| frame.world_from_local(&skin.position(k)));
    let depth = |triangle: &[u32; 3]| corners(triangle).iter().map(|corner| view.depth(corner)).sum::<f64>();
    let mut triangles: Vec<_> = skin.triangles.iter().filter(within).collect();
    triangles.sort_by(|a, b| depth(b).total_cmp(&depth(a)));
    *text += "<g stroke-width=\"0.6\">\n";
    for triangle in triangles {
        let last = triangle[2] as usize;
        let facing = nalgebra::Vector3::from(skin.normals[last]).cast().dot(&view.light()).abs() as f32;
        let shade = scene
            .palette
            .surface(Kind::ALL[skin.paint[last][0] as usize])
            .mixed(Colour([0.0, 0.0, 0.0, 1.0]), 0.35 * (1.0 - facing));
        let points: Option<Vec<_>> = corners(triangle).iter().map(|corner| view.project(corner)).collect();
        let seen = points.filter(|points| {
            Region::around(points.iter().copied()).is_some_and(|region| region.overlaps(&Region::of_size(view.size)))
        });
        // An edge of the same colour closes the hairlines between neighbours.
        add_shape(text, "polygon", seen, &format!("{} {}", paint("fill", shade), paint("stroke", shade)));
    }
    *text += "</g>\n";
}

/// A polyline cut where it passes behind the patch, each part with whether it is hidden.
fn runs(scene: &Scene, view: &View, points: &[Vec3]) -> Vec<(bool, Vec<Vec3>)> {
    let mut runs: Vec<(bool, Vec<Vec3>)> = Vec::new();
    for ends in points.windows(2) {
        let steps = ((ends[1] - ends[0]).norm() * 60.0).clamp(1.0, 200.0) as usize;
        for k in 0..steps {
            let [from, middle, to] =
                [0.0, 0.5, 1.0].map(|part| ends[0].lerp(&ends[1], (k as f64 + part) / steps as f64));
            let hidden = scene.hides(view, &middle);
            match runs.last_mut().filter(|(other, _)| *other == hidden) {
                Some((_, run)) => {
                    // Within one segment, the end just moves on.
                    run.truncate(run.len() - usize::from(k > 0));
                    run.push(to);
                }
                None => runs.push((hidden, vec![from, to])),
            }
        }
    }
    runs
}

fn add_glyph(text: &mut String, glyph: Glyph) {
    match glyph {
        Glyph::Dot { at, radius, fill, ring } => {
            let style = format!("stroke-width=\"1.6\" {} {}", paint("fill", fill), paint("stroke", ring));
            let _ = writeln!(text, "<circle cx=\"{:.1}\" cy=\"{:.1}\" r=\"{radius}\" {style}/>", at.x, at.y);
        }
        Glyph::Line { ends, colour } => {
            add_shape(
                text,
                "polyline",
                Some(ends.to_vec()),
                &format!("stroke-width=\"2\" {}", paint("stroke", colour)),
            );
        }
        Glyph::Triangle { corners, colour } => {
            add_shape(text, "polygon", Some(corners.to_vec()), &paint("fill", colour))
        }
        Glyph::Label { at, text: label, colour } => {
            let _ = writeln!(
                text,
                "<text x=\"{:.1}\" y=\"{:.1}\" text-anchor=\"middle\" font-family=\"Latin Modern Roman, serif\" \
                 font-style=\"italic\" font-size=\"{LABEL_SIZE}\" {}>{}</text>",
                at.x,
                at.y + 0.3 * f64::from(LABEL_SIZE),
                paint("fill", colour),
                escape_html(&label)
            );
        }
    }
}

fn add_shape(text: &mut String, tag: &str, points: Option<Vec<Vec2>>, style: &str) {
    if let Some(points) = points {
        let points: Vec<_> = points.iter().map(|point| format!("{:.1},{:.1}", point.x, point.y)).collect();
        let _ = writeln!(text, "<{tag} points=\"{}\" {style}/>", points.join(" "));
    }
}

fn paint(attribute: &str, colour: Colour) -> String {
    let [red, green, blue, opacity] = colour.bytes();
    let solid = format!("{attribute}=\"#{red:02x}{green:02x}{blue:02x}\"");
    if opacity == 255 { solid } else { format!("{solid} {attribute}-opacity=\"{:.2}\"", colour.0[3]) }
}
