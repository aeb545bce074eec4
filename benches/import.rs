//! Reading and analysing a STEP file of many surfaces, as `quadrica analyze --json` does.

#[path = "support/allocator.rs"]
mod allocator;

use std::fmt::Write;
use std::time::Instant;

/// An octant of an ellipsoid, with points of its own, as a CAD program writes it.
fn surface(text: &mut String, number: usize) {
    let (first, root) = (10 * number + 1, 0.5f64.sqrt());
    let stretch = [1.0 + number as f64 / 997.0, 2.0f64.sqrt(), 3.0f64.sqrt()];
    let net = [[1, 0, 0], [1, 1, 0], [0, 1, 0], [1, 0, 1], [1, 1, 1], [0, 1, 1], [0, 0, 1], [0, 0, 1], [0, 0, 1]];
    for (k, point) in net.iter().enumerate() {
        let [x, y, z] = [0, 1, 2].map(|axis| f64::from(point[axis]) * stretch[axis] + number as f64 / 70.0);
        writeln!(text, "#{}=CARTESIAN_POINT('',({x:.12},{y:.12},{z:.12}));", first + k).unwrap();
    }
    let rows = [0, 3, 6].map(|k| format!("(#{},#{},#{})", first + k, first + k + 1, first + k + 2)).join(",");
    writeln!(
        text,
        "#{}=(BOUNDED_SURFACE() B_SPLINE_SURFACE(2,2,({rows}),.UNSPECIFIED.,.F.,.F.,.F.) \
         B_SPLINE_SURFACE_WITH_KNOTS((3,3),(3,3),(0.,1.),(0.,1.),.UNSPECIFIED.) GEOMETRIC_REPRESENTATION_ITEM() \
         RATIONAL_B_SPLINE_SURFACE(((1.,{root},1.),({root},0.5,{root}),(1.,{root},1.))) REPRESENTATION_ITEM('') SURFACE());",
        first + 9
    )
    .unwrap();
}

fn main() {
    for count in [1_000, 10_000] {
        let mut text = String::from("ISO-10303-21;\nHEADER;\nENDSEC;\nDATA;\n");
        (0..count).for_each(|number| surface(&mut text, number));
        text += "ENDSEC;\nEND-ISO-10303-21;\n";
        text.shrink_to_fit();
        let (size, start) = (text.len(), Instant::now());
        allocator::forget_peak();
        assert_eq!(quadrica::unstable::count_quadrics(text.into_bytes()), Some(count));
        let (seconds, peak) = (start.elapsed().as_secs_f64(), allocator::peak());
        println!(
            "{count} surfaces, {:.1} MB: {seconds:.2} s, heap {:.1} times the file",
            size as f64 / 1e6,
            peak as f64 / size as f64
        );
    }
}
