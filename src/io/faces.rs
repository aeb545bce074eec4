//! A part's faces in the JSON report.

use super::report::{object, verdict_keys};
use crate::model::Part;
use crate::part::assembly::Instance;
use std::io::{self, Write};

impl Part {
    /// The members of the list `faces`. They are written one by one, so they are never all in memory.
    pub fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        for (k, instance @ Instance { face, part, placement }) in self.instances.iter().enumerate() {
            let face = &self.faces[*face];
            let mut keys = object([
                ("name", face.name.as_str().into()),
                ("part", part.map(|part| self.names[part].as_str()).into()),
                ("source", face.source.key().into()),
                ("area", self.area_of(instance).into()),
                ("centroid", placement.point(&face.centroid).as_slice().into()),
            ]);
            keys.extend(verdict_keys(&self.analysis_of(instance)));
            out.write_all(if k == 0 { b"" } else { b"," })?;
            out.write_all(&serde_json::to_vec(&keys)?)?;
        }
        Ok(())
    }
}
