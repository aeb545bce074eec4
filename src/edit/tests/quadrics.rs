use super::*;

#[test]
fn every_member_of_a_pencil_can_be_given_a_finite_patch() {
    for key in ["1", "2", "3", "4", "5", "6", "elliptic-cylinder"] {
        let (patch, analysis) = example(key);
        let pencil = Pencil::of(&patch, &analysis).unwrap();
        assert_eq!(pencil.kind(pencil.own), analysis.kind);
        let lambdas = [0.1, 0.35, 0.6, 0.9]
            .map(|position| pencil.lambda_at(position))
            .into_iter()
            .chain(pencil.special.iter().map(|&(lambda, _)| lambda));
        for lambda in lambdas {
            let placed = pencil.place(lambda).unwrap();
            let after = analyze(&placed.patch);
            assert_eq!(after.kind, pencil.kind(lambda), "{key} at {lambda}");
            let member = analysis.extent.world_form(&pencil.local_form(lambda));
            assert!(apart(after.surface().unwrap().form().as_slice(), member.as_slice()) < 1e-7);
            let stays = |&k: &usize| placed.patch.points()[k] == patch.points()[k];
            assert_eq!(placed.same_corners, patch.shape().corners()[..3].iter().all(stays));
            // Example 3's corners lie on different sheets of its oval members.
            assert!(
                if key == "3" { lambda <= 0.0 || !placed.same_corners } else { key != "1" || placed.same_corners },
                "{key} at {lambda}"
            );
        }
    }
}

fn patch_on_equation(text: &str, shape: Shape) -> crate::error::Result<Patch> {
    patch_on(&crate::model::Equation::from(text).analyze(&mut Vec::new())?, shape)
}

#[test]
fn an_equation_comes_back_from_its_patch() {
    for (text, kind, expected) in [
        ("x^2/4 + y² + 3(z - 1)^2 = 1", Kind::Ellipsoid, [0.25, 1.0, 3.0, 0.0, 0.0, 0.0, 0.0, 0.0, -6.0, 2.0]),
        ("xy - z^2 = 1", Kind::HyperboloidTwoSheets, [0.0, 0.0, -1.0, 1.0, 0.0, 0.0, 0.0, 0.0, 0.0, -1.0]),
        ("x^2 - 2y^2 + z^2 + x = 1", Kind::HyperboloidOneSheet, [1.0, -2.0, 1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, -1.0]),
        ("x^2 + 2y^2 - z = 1", Kind::EllipticParaboloid, [1.0, 2.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, -1.0, -1.0]),
        ("z = x*y", Kind::HyperbolicParaboloid, [0.0, 0.0, 0.0, -1.0, 0.0, 0.0, 0.0, 0.0, 1.0, 0.0]),
        ("(x-1)y + yz + z(x-1)", Kind::Cone, [0.0, 0.0, 0.0, 1.0, 1.0, 1.0, 0.0, -1.0, -1.0, 0.0]),
        ("(x + z)^2 + 4y^2 = 9", Kind::EllipticCylinder, [1.0, 4.0, 1.0, 0.0, 2.0, 0.0, 0.0, 0.0, 0.0, -9.0]),
        ("yz = 2", Kind::HyperbolicCylinder, [0.0, 0.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, -2.0]),
        ("yz = -2", Kind::HyperbolicCylinder, [0.0, 0.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 2.0]),
        (
            "(x + sqrt(2)y)^2 = z + x",
            Kind::ParabolicCylinder,
            [1.0, 2.0, 0.0, 8f64.sqrt(), 0.0, 0.0, -1.0, 0.0, -1.0, 0.0],
        ),
    ] {
        for shape in SHAPES {
            let patch = patch_on_equation(text, shape).unwrap();
            let analysis = analyze(&patch);
            assert!(analysis.kind == kind && apart(&analysis.equation().unwrap(), &expected) < 1e-10, "{text}");
            assert!(patch.weights().iter().all(|&weight| weight > 0.0), "{text}");
            assert!(matches!(analysis.construction(), Some(crate::paper::Construction::FromWeights { .. })), "{text}");
        }
    }
}

#[test]
fn an_equation_without_a_quadric_says_which_case_it_is() {
    for (text, cause) in [
        ("x^2 + y^2 + z^2 = -1", "no real surface"),
        ("x^2 + y^2 = 0", "one real line"),
        ("(x - 0.1)^2 + y^2 + z^2 = 0", "one real point"),
        ("(x + y + 0.3)(x - z/3) = 0", "intersecting planes"),
        ("(x + y)^2 = 4", "parallel planes"),
        ("(x + 0.1y - 1)^2", "planes that coincide"),
        ("x^2 y = z", "degree 3"),
        ("(x + y)^99", "degree is above"),
        ("x + y = 1", "a plane"),
        ("1/x = y", "denominator"),
        ("x^2 = = 1", "character 7"),
    ] {
        let error = patch_on_equation(text, Shape::Triangle).unwrap_err().to_string();
        assert!(error.contains(cause), "{text}: {error}");
    }
}

#[test]
fn any_patch_can_be_given_any_type_between_its_corners() {
    for (key, kind) in ["1", "6", "steiner"].into_iter().flat_map(|key| Kind::QUADRICS.map(|kind| (key, kind))) {
        let patch = example(key).0;
        let retyped = patch_of_kind(&patch, kind).unwrap();
        assert_eq!(analyze(&retyped).kind, kind, "{key}");
        assert!(patch.shape().corners()[..3].iter().all(|&k| retyped.points()[k] == patch.points()[k]));
    }
}
