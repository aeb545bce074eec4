//! Reading and analysing a STEP file of many faces, as `quadrica analyze --json` does.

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

/// Half of a tube, bounded by two arcs and two lines of its own.
fn trimmed_face(text: &mut String, number: usize) {
    let (first, x, radius) = (30 * number, number as f64, 0.2 + number as f64 / 99_991.0);
    let point = |dx: f64, z: f64| format!("CARTESIAN_POINT('',({:.12},0.,{z:.1}))", x + dx);
    let mut entities = vec![
        point(0.0, 0.0),
        point(0.0, 1.0),
        point(radius, 0.0),
        point(-radius, 0.0),
        point(-radius, 1.0),
        point(radius, 1.0),
    ];
    let at = |k: usize| format!("#{}", first + k + 1);
    entities.extend([0, 1].map(|k| format!("AXIS2_PLACEMENT_3D('',{},$,$)", at(k))));
    entities.extend([2, 3, 4, 5].map(|k| format!("VERTEX_POINT('',{})", at(k))));
    for k in 0..2 {
        entities.push(format!("CIRCLE('',{},{radius:.12})", at(6 + k)));
        entities.push(format!("POLYLINE('',({},{}))", at(3 + 2 * k), at(2 + (2 + 2 * k) % 4)));
    }
    let sense = |k: usize| if k == 2 { 'F' } else { 'T' };
    entities.extend(
        (0..4).map(|k| format!("EDGE_CURVE('',{},{},{},.{}.)", at(8 + k), at(8 + (k + 1) % 4), at(12 + k), sense(k))),
    );
    entities.extend((0..4).map(|k| format!("ORIENTED_EDGE('',*,*,{},.T.)", at(16 + k))));
    entities.push(format!("EDGE_LOOP('',({}))", [20, 21, 22, 23].map(at).join(",")));
    entities.push(format!("FACE_BOUND('',{},.T.)", at(24)));
    entities.push(format!("CYLINDRICAL_SURFACE('',{},{radius:.12})", at(6)));
    entities.push(format!("ADVANCED_FACE('',({}),{},.T.)", at(25), at(26)));
    entities.iter().enumerate().for_each(|(k, entity)| writeln!(text, "{}={entity};", at(k)).unwrap());
}

fn main() {
    let kinds = [("whole splines", surface as fn(&mut String, usize)), ("trimmed cylinders", trimmed_face)];
    for ((kind, write), count) in kinds.into_iter().flat_map(|kind| [(kind, 1_000), (kind, 10_000)]) {
        let mut text = String::from("ISO-10303-21;\nHEADER;\nENDSEC;\nDATA;\n");
        (0..count).for_each(|number| write(&mut text, number));
        text += "ENDSEC;\nEND-ISO-10303-21;\n";
        text.shrink_to_fit();
        let (size, start) = (text.len(), Instant::now());
        allocator::forget_peak();
        assert_eq!(quadrica::unstable::count_quadrics(text.into_bytes()), Some(count));
        let (seconds, peak) = (start.elapsed().as_secs_f64(), allocator::peak());
        println!(
            "{count} {kind}, {:.1} MB: {seconds:.2} s, heap {:.1} times the file",
            size as f64 / 1e6,
            peak as f64 / size as f64
        );
    }
}
