//! A surface as triangles: OBJ for graphics, and a closed STL shell for printing.

use crate::error::{Error, Result};
use crate::geometry::{LocalFrame, Mesh, Spans, Vec3};
use std::collections::HashSet;
use std::fmt::Write;

/// Steps along a whole surface; a quarter circle is then within 1e-4 of its radius.
const STEPS: usize = 64;
/// In sizes of the patch, how far a surface that runs to infinity is followed.
const REACH: f64 = 5.0;
/// Border points this near each other, in sizes of the patch, are one pole or lie on one seam.
const WELD: f64 = 1e-5;

pub fn obj(surface: &Spans, extent: &LocalFrame) -> Result<String> {
    let (mesh, _) = welded(surface, extent)?;
    let mut text = String::from("# Written by Quadrica\no patch\n");
    // Only the points in use are written, in the order of their first use.
    let (mut numbers, mut count) = (vec![0; mesh.points.len()], 0);
    for &k in mesh.triangles.as_flattened() {
        if numbers[k] == 0 {
            count += 1;
            numbers[k] = count;
            let (position, normal) = (extent.world_from_local(&mesh.points[k]), mesh.normals[k]);
            let _ = writeln!(
                text,
                "v {} {} {}\nvn {:.6} {:.6} {:.6}",
                position.x, position.y, position.z, normal.x, normal.y, normal.z
            );
        }
    }
    for [a, b, c] in mesh.triangles.iter().map(|triangle| triangle.map(|k| numbers[k])) {
        let _ = writeln!(text, "f {a}//{a} {b}//{b} {c}//{c}");
    }
    Ok(text)
}

/// A binary STL of the surface thickened by half of `thickness` to each side.
pub fn stl(surface: &Spans, extent: &LocalFrame, thickness: f64) -> Result<Vec<u8>> {
    if !(1e-4..=1.0).contains(&(thickness / extent.size)) {
        let [least, most] = [1e-4, 1.0].map(|factor| crate::words::notation::rough(factor * extent.size));
        return Err(Error::new(format_args!(
            "for a surface of this size the thickness must lie between {least} and {most}"
        )));
    }
    let (mesh, is_clipped) = welded(surface, extent)?;
    if is_clipped {
        return Err(Error::new("the patch runs off towards infinity, so it cannot be printed"));
    }
    // STL has single precision, which far from the origin would merge neighbouring points.
    let origin = if extent.origin.amax() > 100.0 * extent.size { Vec3::zeros() } else { extent.origin };
    let corner =
        |k: usize, side: f64| origin + mesh.points[k] * extent.size + mesh.normals[k] * (side * thickness / 2.0);

    let edges_of = |&[a, b, c]: &[usize; 3]| [(a, b), (b, c), (c, a)];
    let edges: HashSet<_> = mesh.triangles.iter().flat_map(edges_of).collect();
    let mut facets = Vec::new();
    for triangle @ &[a, b, c] in &mesh.triangles {
        facets.extend([[a, b, c].map(|k| corner(k, 1.0)), [c, b, a].map(|k| corner(k, -1.0))]);
        for (from, to) in edges_of(triangle).into_iter().filter(|&(from, to)| !edges.contains(&(to, from))) {
            facets.push([corner(to, 1.0), corner(from, 1.0), corner(from, -1.0)]);
            facets.push([corner(to, 1.0), corner(from, -1.0), corner(to, -1.0)]);
        }
    }
    if !(1e-30..1e30).contains(&extent.size) {
        return Err(Error::new("STL's single precision cannot hold a surface of this size"));
    }
    Ok(binary_stl("Written by Quadrica", &facets))
}

/// The header is ASCII, of at most 80 characters.
pub fn binary_stl(header: &str, facets: &[[Vec3; 3]]) -> Vec<u8> {
    let mut bytes = format!("{header:80}").into_bytes();
    bytes.extend((facets.len() as u32).to_le_bytes());
    for &[a, b, c] in facets {
        let normal = (b - a).cross(&(c - a)).try_normalize(0.0).unwrap_or_default();
        bytes.extend([normal, a, b, c].iter().flatten().flat_map(|&x| (x as f32).to_le_bytes()));
        bytes.extend([0, 0]);
    }
    bytes
}

/// The mesh with its collapsed borders joined into poles and its coinciding borders into seams.
fn welded(surface: &Spans, extent: &LocalFrame) -> Result<(Mesh, bool)> {
    let steps = (2.0 * STEPS as f64 / (surface.spans.len() as f64).sqrt()).clamp(2.0, STEPS as f64) as usize;
    let mut mesh = Mesh::grid(surface, extent, steps, REACH);
    let (count, [rows, columns]) = (mesh.points.len(), surface.grid_size(steps));
    let is_clipped = mesh.triangles.len() < 2 * (rows - 1) * (columns - 1);
    let row = |first: usize| (first..first + columns).collect::<Vec<_>>();
    let column = |first: usize| (first..count).step_by(columns).collect::<Vec<_>>();
    let borders = [row(0), row(count - columns), column(0), column(columns - 1)];

    let mut joined: Vec<usize> = (0..count).collect();
    let root = |joined: &[usize], k: usize| {
        std::iter::successors(Some(k), |&k| (joined[k] != k).then_some(joined[k])).last().unwrap_or(k)
    };
    let poles = borders.iter().map(|border| (border.clone(), vec![border[0]; border.len()]));
    for (first, second) in poles.chain([0, 2].map(|k| (borders[k].clone(), borders[k + 1].clone()))) {
        if first.iter().zip(&second).all(|(&a, &b)| (mesh.points[a] - mesh.points[b]).norm() <= WELD) {
            for (a, b) in first.into_iter().zip(second) {
                let (a, b) = (root(&joined, a), root(&joined, b));
                joined[a] = b;
            }
        }
    }
    let roots: Vec<usize> = (0..count).map(|k| root(&joined, k)).collect();
    for k in (0..count).filter(|&k| roots[k] != k) {
        let normal = mesh.normals[k];
        mesh.normals[roots[k]] += normal;
    }
    mesh.normals.iter_mut().for_each(|normal| *normal = normal.try_normalize(1e-9).unwrap_or(Vec3::z()));
    mesh.triangles.iter_mut().for_each(|triangle| *triangle = triangle.map(|k| roots[k]));
    mesh.triangles.retain(|[a, b, c]| a != b && b != c && c != a);

    let area = |[a, b, c]: [Vec3; 3]| (b - a).cross(&(c - a)).norm();
    let has_area = mesh.triangles.iter().any(|triangle| area(triangle.map(|k| mesh.points[k])) > 1e-14);
    has_area.then_some((mesh, is_clipped)).ok_or_else(|| Error::new("the patch is collapsed to a curve or a point"))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::import::Import;
    use crate::testing::{cases, sample};
    use std::collections::HashMap;

    /// The volume that a shell encloses, once each of its edges is found to run once in each direction.
    fn volume_of_closed_shell(stl: &[u8]) -> f64 {
        let (mut edges, mut volume) = (HashMap::new(), 0.0);
        assert_eq!(stl.len(), 84 + 50 * u32::from_le_bytes(stl[80..84].try_into().unwrap()) as usize);
        for facet in stl[84..].chunks(50) {
            let corners: Vec<&[u8]> = facet[12..48].chunks(12).collect();
            (0..3).for_each(|k| *edges.entry((corners[k], corners[(k + 1) % 3])).or_insert(0) += 1);
            let point =
                |k: usize| Vec3::from_iterator(corners[k].as_chunks().0.iter().map(|&x| f32::from_le_bytes(x).into()));
            volume += point(0).dot(&point(1).cross(&point(2))) / 6.0;
        }
        assert!(edges.iter().all(|(&(from, to), &count)| count == 1 && edges.get(&(to, from)) == Some(&1)));
        volume
    }

    fn shell(bytes: Vec<u8>, thickness: f64) -> Result<Vec<u8>> {
        let subject = &Import::new(bytes, None)?.finish()?.subjects[0];
        stl(&subject.surface, &subject.analysis.extent, thickness * subject.analysis.extent.size)
    }

    #[test]
    fn shells_are_closed_and_face_outwards() {
        for case in cases("examples").iter().chain(&cases("field")) {
            assert!(
                volume_of_closed_shell(&shell(case["patch"].to_string().into(), 2e-4).unwrap()) > 0.0,
                "{}",
                case["family"]
            );
        }
    }

    #[test]
    fn a_whole_sphere_becomes_a_hollow_ball() {
        let volume = volume_of_closed_shell(&shell(sample("sphere.geomdl.json"), 0.05).unwrap());
        let exact = 4.0 / 3.0 * std::f64::consts::PI * (2.1f64.powi(3) - 1.9f64.powi(3));
        assert!((volume / exact - 1.0).abs() < 2e-3, "{volume} for {exact}");
    }

    #[test]
    fn what_cannot_be_printed_says_why() {
        let net = |weight: f64| format!("0 0 0 1\n1 0 1 {weight}\n2 0 0 1\n0 1 1 1\n1 1 1 1\n0 2 0 1").into_bytes();
        assert!(shell(net(-2.0), 0.01).unwrap_err().to_string().contains("infinity"));
        assert!(shell(net(1.0), 0.0).unwrap_err().to_string().contains("thickness"));
    }

    #[test]
    fn obj_points_lie_on_the_quadric() {
        let subject = &Import::new(sample("sphere.geomdl.json"), None).unwrap().finish().unwrap().subjects[0];
        let text = obj(&subject.surface, &subject.analysis.extent).unwrap();
        let points: Vec<_> = text
            .lines()
            .filter_map(|line| line.strip_prefix("v "))
            .map(|line| Vec3::from_iterator(line.split(' ').map(|x| x.parse().unwrap())))
            .collect();
        assert!(points.iter().all(|point| (point.norm() - 2.0).abs() < 1e-12));
        // Euler's formula for a closed surface of triangles.
        assert_eq!(text.lines().filter(|line| line.starts_with("f ")).count(), 2 * points.len() - 4);
    }
}
