//! JSON written on one line and without spaces, as links hold it.

/// With all its digits, but a whole one without its point.
pub fn number(x: &f64) -> String {
    format!("{x:?}").trim_end_matches(".0").to_owned()
}

pub fn numbers<'a>(numbers: impl IntoIterator<Item = &'a f64>) -> String {
    list(numbers.into_iter().map(number))
}

pub fn list(items: impl IntoIterator<Item = String>) -> String {
    format!("[{}]", Vec::from_iter(items).join(","))
}

pub fn object<'a>(members: impl IntoIterator<Item = (&'a str, String)>) -> String {
    let members: Vec<_> = members.into_iter().map(|(key, value)| format!("\"{key}\":{value}")).collect();
    format!("{{{}}}", members.join(","))
}
