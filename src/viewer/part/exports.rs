//! What can be saved and shared of a CAD part, and what each file will hold.

use super::OpenPart;
use crate::cad::face::assembly::Instance;
use crate::error::{Error, Result};
use crate::export::{Choice, ExportOptions, Exportable, ExportedFile, Format, export};
use crate::io::face_table::{FaceRow, HEADER};
use crate::model::AnalyzedFile;
use crate::viewer::{Export, OpenThing};

impl OpenPart {
    pub(super) fn offers(&self) -> Vec<(Export, &'static str)> {
        let mut offers = vec![(Format::Report.into(), "all faces, as JSON"), (Export::Faces, "all faces, as a table")];
        let Some((_, face, _)) = self.placed_face() else { return offers };
        offers.extend(self.what_a_net_holds().map(|what| (Format::Document.into(), what)));
        let surface = if face.is_whole { "the face, exactly" } else { "the face's whole surface, without its trim" };
        offers.extend(self.surface().map(|_| (Format::Step.into(), surface)));
        offers.extend([
            (Format::Obj.into(), "the face as shown, as a mesh"),
            (Format::ThreeMf.into(), "as shown, in millimetres"),
            (Format::Stl.into(), "as shown; it has no unit"),
        ]);
        offers
    }

    /// A document or a link holds one net of degree two, which is seldom all of a face.
    pub(super) fn what_a_net_holds(&self) -> Option<&'static str> {
        let (face, spans) = (self.face.as_ref()?, self.surface().map(|surface| &surface.geometry.spans[..]));
        match spans.filter(|spans| spans[0].to_patch().is_some()) {
            Some([_]) if self.placed_face()?.1.is_whole => Some("this face, as a net"),
            Some([_]) => Some("this face's surface as a net, without its trim"),
            Some(_) => Some("only the first span of this face's surface"),
            None => face.analysis.kind.is_quadric().then_some("a patch on this face's quadric, and not the face"),
        }
    }

    /// A format that cannot hold a trimmed face gets the B-spline surface under it.
    pub(super) fn export_face(&self, format: Format, options: ExportOptions) -> Result<ExportedFile> {
        let (part, surface) = (self.part(), self.chosen_face()?.surface.as_ref());
        match format {
            Format::Obj | Format::Stl | Format::ThreeMf if let Some((placed, ..)) = self.placed_face() => {
                export(format, Exportable::Face(&part.mesh(placed), part.millimetres), options)
            }
            Format::Document => {
                let bytes = self.shown_document()?.to_json().into_bytes();
                Ok(ExportedFile { name: "quadrica.json".into(), bytes, remark: None })
            }
            _ => {
                let no_spline = || Error::new("this face is no B-spline; edit a patch on its quadric, and export that");
                let (surfaces, unit) = (vec![surface.ok_or_else(no_spline)?.clone()], part.unit.clone());
                let file = AnalyzedFile { surfaces, unit, millimetres: part.millimetres, ..AnalyzedFile::default() };
                export(format, Exportable::File(&file, Choice::default()), options)
            }
        }
    }

    pub fn face_table(&self) -> ExportedFile {
        let (part, file) = (self.part(), &self.selection.file.input.name);
        let line = |placed: &Instance| {
            let (face, placement) = (&part.faces[placed.face], placed.placement);
            let row = FaceRow {
                name: &face.name,
                part: placed.part.map(|k| &*part.parts[k]),
                source: face.source.key(),
                area: Some((face.area * placement.scale().powi(2), placement.point(&face.mesh.origin.into()))),
                analysis: &part.analysis(placed),
                torus: part.torus(placed),
            };
            row.line(file, part.unit.as_deref())
        };
        let rows: String = part.placed.iter().map(line).collect();
        // Excel reads UTF-8 only after a byte order mark.
        let mark = if rows.is_ascii() { "" } else { "\u{feff}" };
        ExportedFile { name: "faces.csv".into(), bytes: format!("{mark}{HEADER}{rows}").into_bytes(), remark: None }
    }
}
