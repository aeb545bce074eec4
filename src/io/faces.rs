//! A part's faces in the JSON report.

use super::report::{object, verdict_keys};
use crate::cad::face::assembly::Instance;
use crate::model::Part;
use serde_json::{Map, Value};

impl Part {
    /// A member of the list `faces`.
    pub(super) fn face_keys(&self, instance: &Instance) -> Map<String, Value> {
        let face = &self.faces[instance.face];
        let mut keys = object([
            ("name", face.name.as_str().into()),
            ("part", instance.part.map(|part| self.names[part].as_str()).into()),
            ("source", face.source.key().into()),
            ("area", self.area_of(instance).into()),
            ("centroid", instance.placement.point(&face.centroid).as_slice().into()),
        ]);
        keys.extend(verdict_keys(&self.analysis_of(instance)));
        keys
    }
}
