//! Measured points in a document. Links hold the same text.

use super::json::{Json, Object};
use super::terse_json::{list, numbers};
use crate::classify::scattered;
use crate::error::{Error, Result};
use crate::geometry::{Family, Vec3};
use crate::model::{FitChoices, Measured};
use serde_json::value::RawValue;

pub const KEYS: [&str; 5] = ["format", "measured", "fit", "without_strays", "unit"];

/// The members of an object, with `space` before each of them and each point. It holds up to `most` of the points.
pub fn write(measured: &Measured, most: usize, space: &str) -> String {
    let FitChoices { family, without_strays } = measured.choices();
    let family = family.map(|family| format!("{space}\"fit\":\"{}\",", family.key())).unwrap_or_default();
    let strays = if without_strays { format!("{space}\"without_strays\":true,") } else { String::new() };
    let points = list(scattered(measured.points(), most).iter().map(|point| format!("{space}{}", numbers(point))));
    format!("{family}{strays}{space}\"measured\":{points}")
}

pub fn read(object: &Object) -> Result<Measured> {
    let family = object.optional("fit", |name| name.one_of(&Vec::from_iter(Family::all()), Family::key))?;
    let flag = |flag: Json| flag.text().parse().map_err(|_| Error::new("expected true or false"));
    let choices = FitChoices { family, without_strays: object.optional("without_strays", flag)?.unwrap_or(false) };
    object.required("measured", |points| {
        // Reading digit by digit is too slow for a scan, and is needed only for expressions and to name a fault.
        let plain = serde_json::from_str(points.text()).ok().and_then(plain);
        let points = plain.map_or_else(|| points.numbered("point", Json::vector), Ok)?;
        Measured::new(points, choices)
    })
}

fn plain(points: Vec<[&RawValue; 3]>) -> Option<Vec<Vec3>> {
    let point =
        |[x, y, z]: [&RawValue; 3]| Some([x.get().parse().ok()?, y.get().parse().ok()?, z.get().parse().ok()?].into());
    points.into_iter().map(point).collect()
}
