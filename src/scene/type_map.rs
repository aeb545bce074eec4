//! Where a patch stands on the map of the types, whose coordinates have the signs of λ and det Z.

use super::Vec2;
use crate::classify::Analysis;
use crate::geometry::Kind;

/// The sizes of the two determinants that lie halfway to the map's edge: about those of Example 1.
const HALFWAY: [f64; 2] = [1e-3, 2e-2];
/// What is not on an axis stays this far from it, so that one can see on which side it is.
const OFF_THE_AXIS: f64 = 0.1;

/// From −1 to 1 each way, for a patch on a curved quadric.
///
/// The sizes of λ and det Z belong to the weights, and become infinite when T does. So the distances
/// are those of the determinants of the quadric's own matrix and of its quadratic part, which vanish with them.
pub fn place_on_map(analysis: &Analysis) -> Option<Vec2> {
    let (kind, quadric) = (analysis.kind, analysis.surface().filter(|quadric| quadric.kind.is_quadric())?);
    let signs = match kind {
        Kind::Ellipsoid => [1.0, 1.0],
        Kind::EllipticParaboloid => [1.0, 0.0],
        Kind::HyperboloidTwoSheets => [1.0, -1.0],
        Kind::Cone => [0.0, -1.0],
        Kind::HyperboloidOneSheet => [-1.0, analysis.det_z().map_or(-1.0, f64::signum)],
        Kind::HyperbolicParaboloid => [-1.0, 0.0],
        _ => [0.0, 0.0],
    };
    let principal = quadric.principal.scaled(quadric.principal.norm().recip());
    let determinants = [principal.form().determinant(), principal.a.product()];
    Some(Vec2::from_fn(|k, _| {
        let size = (determinants[k].abs() / HALFWAY[k]).sqrt();
        signs[k] * (OFF_THE_AXIS + size) / (1.0 + size)
    }))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::edit::patch_on_route;
    use crate::model::Document;
    use crate::testing::{cases, document_of};

    #[test]
    fn the_signs_on_the_map_are_those_of_the_papers_numbers() {
        let sign = |value: f64| value.partial_cmp(&0.0);
        let mut compared = 0;
        for case in cases("patches").iter().step_by(3) {
            let analysis = document_of(case).analyze();
            assert_eq!(place_on_map(&analysis).is_some(), analysis.kind.is_quadric());
            if let (Some(place), Some(lambda), Some(det_z)) =
                (place_on_map(&analysis), analysis.lambda(), analysis.det_z())
            {
                assert_eq!([place.x, place.y].map(sign), [lambda, det_z].map(sign), "{case}");
                assert!(place.amax() < 1.0);
                compared += 1;
            }
        }
        assert!(compared > 40);
    }

    #[test]
    fn the_place_moves_steadily_towards_a_border() {
        let height = |share| {
            let document = Document::from_patch(&patch_on_route(0, share).unwrap()).unwrap();
            place_on_map(&document.analyze()).unwrap().y
        };
        let heights = [0.6, 0.8, 0.9, 0.99, 1.0].map(height);
        assert!(heights.is_sorted_by(|a, b| a > b) && heights[3] < 0.4 && heights[4] == 0.0, "{heights:?}");
    }
}
