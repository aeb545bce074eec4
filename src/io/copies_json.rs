//! The value of a document's key `copies`. Links hold the same text.

use super::json::Json;
use super::terse_json::{numbers, object};
use crate::error::Result;
use crate::geometry::Vec3;
use crate::shell::{Copies, Reflection, Turn};

pub fn write(copies: &Copies) -> String {
    let mut members = Vec::new();
    if let Some(Turn { count, point, direction }) = &copies.turn {
        let turn = [("count", count.to_string()), ("point", numbers(point)), ("axis", numbers(direction))];
        members.push(("turn", object(turn)));
    }
    if let Some(Reflection { point, normal }) = &copies.reflection {
        members.push(("mirror", object([("point", numbers(point)), ("normal", numbers(normal))])));
    }
    object(members)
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
