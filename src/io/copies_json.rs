//! The value of a document's key `copies`. Links hold the same text.

use super::json::Json;
use super::piece_json::list;
use crate::error::Result;
use crate::geometry::Vec3;
use crate::shell::{Copies, Reflection, Turn};

/// On one line, without spaces.
pub fn write(copies: &Copies) -> String {
    let pair = |point: Vec3, key: &str, vector: Vec3| {
        format!("\"point\":{},\"{key}\":{}", list(point.as_slice()), list(vector.as_slice()))
    };
    let turn = copies
        .turn
        .map(|turn| format!("\"turn\":{{\"count\":{},{}}}", turn.count, pair(turn.point, "axis", turn.direction)));
    let mirror = copies.reflection.map(|plane| format!("\"mirror\":{{{}}}", pair(plane.point, "normal", plane.normal)));
    format!("{{{}}}", turn.into_iter().chain(mirror).collect::<Vec<_>>().join(","))
}

pub fn read(value: Json, warnings: &mut Vec<String>) -> Result<Copies> {
    let object = value.object()?;
    warnings.extend(object.unknown_keys(&["turn", "mirror"]));
    let turn = object.optional("turn", |turn| {
        let turn = turn.object()?;
        warnings.extend(turn.unknown_keys(&["count", "point", "axis"]));
        let count = turn.required("count", Json::whole)?;
        let point = turn.optional("point", Json::vector)?.unwrap_or_default();
        Ok(Turn { count, point, direction: turn.optional("axis", Json::vector)?.unwrap_or(Vec3::z()) })
    })?;
    let reflection = object.optional("mirror", |plane| {
        let plane = plane.object()?;
        warnings.extend(plane.unknown_keys(&["point", "normal"]));
        let point = plane.optional("point", Json::vector)?.unwrap_or_default();
        Ok(Reflection { point, normal: plane.required("normal", Json::vector)? })
    })?;
    Copies { turn, reflection }.checked()
}
