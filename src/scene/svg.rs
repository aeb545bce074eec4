//! A scene as a vector figure.

use super::drawing::{Drawing, Pen};
use super::{Colour, Glyph, LABEL_SIZE, NUMBER_SIZE, Overlay, Scene, Vec2, View};
use crate::io::escape_html;
use std::fmt::Write;

/// With this many, the steps between tones hardly show.
const TONES: u32 = 28;
const LABEL_FONT: &str = "font-family=\"Latin Modern Roman, serif\" font-style=\"italic\"";
const NUMBER_FONT: &str = "font-family=\"sans-serif\"";

/// The figure from a camera of our own choosing.
#[cfg(not(target_arch = "wasm32"))]
pub fn framed_svg(motif: super::Motif) -> String {
    framed(Scene::of(motif), motif.analysis.name())
}

#[cfg(not(target_arch = "wasm32"))]
pub fn svg_of_points(measured: &crate::model::Measured) -> String {
    framed(Scene::of_points(measured, super::Palette::default()), measured.fit().analysis.name())
}

#[cfg(not(target_arch = "wasm32"))]
fn framed(scene: Scene, title: &str) -> String {
    let (scene, mut camera) = (scene.into_figure(), super::Camera::default());
    camera.turn_to(&scene);
    svg(&scene, &scene.fitted_view(camera, Vec2::new(800.0, 600.0), 36.0), title)
}

pub fn svg(scene: &Scene, view: &View, title: &str) -> String {
    let (width, height) = (view.size.x.round(), view.size.y.round());
    let mut text = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
         stroke-linecap=\"round\" stroke-linejoin=\"round\" fill-rule=\"evenodd\">\n<title>{}</title>\n<rect width=\"100%\" height=\"100%\" {}/>\n",
        escape_html(title),
        paint("fill", scene.palette.paper()),
    );
    for shape in Drawing::shapes(scene, view, TONES) {
        match shape.pen {
            Pen::Fill => add_area(&mut text, &shape.lines, shape.colour),
            Pen::Line { width, dashed } => {
                shape.lines.iter().for_each(|line| add_line(&mut text, line, width, dashed, shape.colour));
            }
        }
    }
    Overlay::of(scene, view, &[]).glyphs.into_iter().for_each(|glyph| add_glyph(&mut text, glyph));
    text + "</svg>\n"
}

fn add_glyph(text: &mut String, glyph: Glyph) {
    match glyph {
        Glyph::Dot { at, radius, fill, ring } => {
            let style = format!("stroke-width=\"1.6\" {} {}", paint("fill", fill), paint("stroke", ring));
            let _ = writeln!(text, "<circle cx=\"{:.1}\" cy=\"{:.1}\" r=\"{radius}\" {style}/>", at.x, at.y);
        }
        Glyph::Line { ends, colour } => add_line(text, &ends, 2.0, false, colour),
        Glyph::Triangle { corners, colour } => add_area(text, &[corners.to_vec()], colour),
        Glyph::Label { at, text: label, colour } => add_text(text, at, &label, LABEL_FONT, LABEL_SIZE, colour),
        Glyph::Number { at, text: label, colour } => add_text(text, at, &label, NUMBER_FONT, NUMBER_SIZE, colour),
    }
}

fn add_text(text: &mut String, at: Vec2, label: &str, font: &str, size: f32, colour: Colour) {
    let (x, y, fill, label) = (at.x, at.y + 0.3 * f64::from(size), paint("fill", colour), escape_html(label));
    let _ = writeln!(
        text,
        "<text x=\"{x:.1}\" y=\"{y:.1}\" text-anchor=\"middle\" {font} font-size=\"{size}\" {fill}>{label}</text>"
    );
}

fn add_area(text: &mut String, outlines: &[Vec<Vec2>], colour: Colour) {
    let _ = writeln!(text, "<path d=\"{}\" {}/>", path(outlines), paint("fill", colour));
}

fn add_line(text: &mut String, points: &[Vec2], width: f32, dashed: bool, colour: Colour) {
    let points: Vec<_> = points.iter().map(|point| format!("{:.1},{:.1}", point.x, point.y)).collect();
    let (points, dashes) = (points.join(" "), if dashed { " stroke-dasharray=\"3 5\"" } else { "" });
    let style = format!("fill=\"none\" stroke-width=\"{width}\"{dashes} {}", paint("stroke", colour));
    let _ = writeln!(text, "<polyline points=\"{points}\" {style}/>");
}

/// SVG's path data, to a tenth of a point. Each step is given from the last, which is shorter.
pub(super) fn path(lines: &[Vec<Vec2>]) -> String {
    let mut data = String::new();
    for line in lines {
        let mut last = Vec2::zeros();
        for (k, point) in line.iter().map(|point| (point * 10.0).map(f64::round)).enumerate() {
            // Adding zero turns −0 into 0.
            let step = ((point - last) / 10.0).add_scalar(0.0);
            let _ = write!(data, "{}{} {}", ["M", "l", " "][k.min(2)], step.x, step.y);
            last = point;
        }
    }
    data.replace(" -", "-")
}

fn paint(attribute: &str, colour: Colour) -> String {
    let [red, green, blue, opacity] = colour.bytes();
    let solid = format!("{attribute}=\"#{red:02x}{green:02x}{blue:02x}\"");
    if opacity == 255 { solid } else { format!("{solid} {attribute}-opacity=\"{:.2}\"", colour.0[3]) }
}
