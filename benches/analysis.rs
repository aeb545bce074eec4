//! The public call `Document::analyze` against a baseline, on the rounded quadric cases.

#[path = "support/allocator.rs"]
mod allocator;

use nalgebra::{Matrix3, Matrix4, OMatrix, SVD, U10, Vector3, Vector4};
use quadrica::{Document, Kind};
use std::hint::black_box;
use std::time::Instant;

const ROUNDS: usize = 25;
const REPEATS: u32 = 20;

/// The baseline's input: the weighted control points as plain floats.
struct Net(Vec<Vector4<f64>>);

impl Net {
    fn of(document: &Document) -> Self {
        Self(document.to_numbers().iter().map(|&[x, y, z, weight]| Vector4::new(x, y, z, 1.0) * weight).collect())
    }

    fn is_triangle(&self) -> bool {
        self.0.len() == 6
    }

    fn at(&self, u: f64, v: f64) -> Vector4<f64> {
        let combine = |basis: &[f64]| self.0.iter().zip(basis).map(|(point, factor)| point * *factor).sum();
        if self.is_triangle() {
            let w = 1.0 - u - v;
            return combine(&[w * w, 2.0 * v * w, v * v, 2.0 * u * w, 2.0 * u * v, u * u]);
        }
        let [rows, columns] = [u, v].map(|t| [(1.0 - t) * (1.0 - t), 2.0 * t * (1.0 - t), t * t]);
        combine(rows.map(|row| columns.map(|column| row * column)).as_flattened())
    }
}

/// Samples the patch at the 15 or 25 points that determine a quadric, takes the last singular
/// vector, and reads the type from the signs of the eigenvalues.
fn baseline(patch: &Net) -> Kind {
    let grid = (0..25).map(|k| (k / 5, k % 5)).filter(|(i, j)| !patch.is_triangle() || i + j <= 4);
    let sample = |(i, j)| patch.at(f64::from(i) / 4.0, f64::from(j) / 4.0);
    let points: Vec<Vector3<f64>> =
        grid.map(sample).map(|point| point.xyz() / point.w).filter(|point| point.sum().is_finite()).collect();
    let mean = points.iter().sum::<Vector3<f64>>() / points.len() as f64;
    let size = points.iter().map(|point| (point - mean).norm()).fold(0.0, f64::max);
    let mut rows = OMatrix::<f64, nalgebra::Dyn, U10>::zeros(points.len());
    for (mut row, point) in rows.row_iter_mut().zip(&points) {
        let [x, y, z] = ((point - mean) / size).into();
        row.copy_from_slice(&[
            x * x,
            y * y,
            z * z,
            2.0 * x * y,
            2.0 * x * z,
            2.0 * y * z,
            2.0 * x,
            2.0 * y,
            2.0 * z,
            1.0,
        ]);
    }
    let svd = SVD::new_unordered(rows, false, true);
    let (last, least) = svd.singular_values.argmin();
    let Some(vectors) = svd.v_t.filter(|_| least < 1e-5) else { return Kind::NotQuadric };
    let form = Matrix4::from_iterator([0, 3, 4, 6, 3, 1, 5, 7, 4, 5, 2, 8, 6, 7, 8, 9].map(|k| vectors[(last, k)]));
    // The rank, and how far the signs are from balancing.
    let inertia = |values: &[f64]| {
        let signs = values.iter().filter(|value| value.abs() > 1e-6).map(|value| value.signum() as i32);
        (signs.clone().count(), signs.sum::<i32>().abs())
    };
    let block: Matrix3<f64> = form.fixed_view::<3, 3>(0, 0).into();
    match (inertia(form.symmetric_eigenvalues().as_slice()), inertia(block.symmetric_eigenvalues().as_slice())) {
        ((4, 2), (3, 3)) => Kind::Ellipsoid,
        ((4, 2), (3, _)) => Kind::HyperboloidTwoSheets,
        ((4, 2), _) => Kind::EllipticParaboloid,
        ((4, _), (3, _)) => Kind::HyperboloidOneSheet,
        ((4, _), _) => Kind::HyperbolicParaboloid,
        ((3, _), (3, _)) => Kind::Cone,
        ((3, _), (2, 2)) => Kind::EllipticCylinder,
        ((3, _), (2, _)) => Kind::HyperbolicCylinder,
        ((3, _), _) => Kind::ParabolicCylinder,
        _ => Kind::Plane,
    }
}

fn microseconds<T>(work: impl Fn() -> T) -> f64 {
    let start = Instant::now();
    (0..REPEATS).for_each(|_| drop(black_box(work())));
    start.elapsed().as_secs_f64() * 1e6 / f64::from(REPEATS)
}

fn main() {
    let cases = include_str!("../tests/cases/patches.jsonl")
        .lines()
        .map(|line| serde_json::from_str::<serde_json::Value>(line).unwrap());
    let documents = cases.map(|case| (Document::parse(&case["patch"].to_string()).unwrap(), case["exact"] == true));
    let (exact, rounded): (Vec<_>, Vec<_>) =
        documents.filter(|(document, _)| document.analyze().kind().is_quadric()).partition(|(_, exact)| *exact);
    let patches: Vec<_> = rounded.iter().map(|(document, _)| (document, Net::of(document))).collect();

    let mut times: Vec<f64> = exact.iter().map(|(document, _)| microseconds(|| document.analyze())).collect();
    times.sort_by(f64::total_cmp);
    println!(
        "exact, {} cases: median {:.0} µs, longest {:.0} µs",
        times.len(),
        times[times.len() / 2],
        times[times.len() - 1]
    );

    let verdict = |document: &Document| {
        let analysis = black_box(document).analyze();
        (analysis.kind(), analysis.center(), analysis.axes())
    };
    // They take turns, and each case counts with its best round, so a busy machine favours none.
    let mut best = vec![[f64::INFINITY; 3]; patches.len()];
    for _ in 0..ROUNDS {
        for ((document, net), [ours, theirs, whole]) in patches.iter().zip(&mut best) {
            *ours = ours.min(microseconds(|| verdict(document)));
            *theirs = theirs.min(microseconds(|| baseline(black_box(net))));
            *whole = whole.min(microseconds(|| black_box(document).analyze().elements()));
        }
    }
    let allocates = |(document, _): &&(&Document, Net)| {
        let before = allocator::calls();
        black_box(verdict(document));
        allocator::calls() > before
    };
    let right = patches.iter().filter(|(document, net)| baseline(net) == document.analyze().kind()).count();
    let [ours, theirs, whole] =
        [0, 1, 2].map(|k| best.iter().map(|times| times[k]).sum::<f64>() / patches.len() as f64);
    best.sort_by(|a, b| a[0].total_cmp(&b[0]));
    println!(
        "rounded, {} cases: mean {ours:.2} µs, median {:.2} µs, longest {:.1} µs",
        best.len(),
        best[best.len() / 2][0],
        best[best.len() - 1][0]
    );
    println!("with the whole construction: mean {whole:.2} µs");
    println!("cases that allocate: {}", patches.iter().filter(allocates).count());
    println!("baseline: mean {theirs:.2} µs, with the right type in {right} cases");
    println!("speed-up over the baseline: {:.1}", theirs / ours);
}
