//! Prints the paper's elements for its Example 1: `cargo run --no-default-features --example construction`.

use quadrica::{Document, Value};

fn main() -> Result<(), quadrica::Error> {
    let document = Document::parse(
        r#"{"points":  [[[0,0,0], [1,0,1], [2,0,0]], [[-2,2,3], [1,1,1]], [[0,"4/3","2/3"]]],
            "weights": [[1, "1/2", 1], ["1/3", "2/3"], [1]]}"#,
    )?;
    let analysis = document.analyze();
    let elements = analysis.elements();
    println!("type = {}", analysis.kind());

    let points = [elements.s, elements.t, elements.u, elements.v, elements.w, elements.center];
    for (name, place) in ["S", "T", "U", "V", "W", "Z"].into_iter().zip(points) {
        show(name, place);
    }
    let planes = [elements.plane_p, elements.plane_q, elements.plane_r, elements.plane_t];
    for (name, plane) in ["p", "q", "r", "t"].into_iter().zip(planes) {
        show(name, plane.map(|plane| list(&plane)));
    }
    show("λ", elements.lambda);
    show("det Z", elements.det_z);
    show("μ", elements.mu.map(|mu| format!("{mu:.4?}")));
    for (name, form) in [("point form", elements.point_form), ("tangential form", elements.tangential_form)] {
        show(name, form.map(|rows| rows.map(|row| list(&row)).join(" ")));
    }
    let conics = [elements.conic_u, elements.conic_v, elements.conic_w, elements.conic_t];
    for (name, conic) in ["u", "v", "w", "t"].into_iter().zip(conics) {
        show(&format!("conic on {name}"), conic.map(|conic| conic.kind));
    }
    show("principal planes", Some(format!("{:.4?}", analysis.principal_planes())));
    show("diametral plane of x", analysis.diametral_plane([1.0, 0.0, 0.0]).map(|plane| format!("{plane:.4?}")));
    Ok(())
}

fn show(name: &str, value: Option<impl ToString>) {
    println!("{name} = {}", value.map_or("none".into(), |value| value.to_string().replace('-', "−")));
}

fn list(values: &[Value]) -> String {
    format!("[{}]", values.iter().map(Value::to_string).collect::<Vec<_>>().join(", "))
}
