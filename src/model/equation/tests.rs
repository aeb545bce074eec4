//! Equations with planted answers.

use super::Equation;
use crate::classify::Analysis;
use crate::geometry::{Family, Form, Kind, Number, TERMS, Vec3, equation};
use crate::testing::strategies::rotation;
use crate::testing::{KINDS_OF_EQUATION, seeded};
use proptest::prelude::*;

const ROUND: [(&str, Family); 5] = [
    ("X^2 + Y^2 + Z^2 - 4", Family::Sphere),
    ("X^2 + Y^2 - 4", Family::CircularCylinder),
    ("X^2 + Y^2 - 3Z^2", Family::CircularCone),
    ("X^2 + Y^2 - Z", Family::CircularParaboloid),
    ("X^2 + Y^2 - 3Z^2 - 1", Family::Revolution),
];

fn analyze(text: &str) -> Analysis {
    Equation::from(text).analyze(&mut Vec::new()).unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn fault(text: &str) -> String {
    Equation::from(text).analyze(&mut Vec::new()).err().unwrap_or_else(|| panic!("{text} was read")).to_string()
}

fn semi_axes(analysis: &Analysis) -> Vec<f64> {
    let mut lengths: Vec<f64> = analysis.axes().iter().flatten().filter_map(|axis| axis.semi_axis).collect();
    lengths.sort_by(f64::total_cmp);
    lengths
}

fn close(found: &[f64], expected: &[f64], within: f64) -> bool {
    found.len() == expected.len() && found.iter().zip(expected).all(|(a, b)| (a - b).abs() <= within * b.abs().max(1.0))
}

/// An equation in standard position, turned and moved, with each coefficient printed by itself.
fn printed(standard: &str, turn: &nalgebra::Rotation3<f64>, shift: [f64; 3], print: fn(f64) -> String) -> String {
    let form: Form = crate::geometry::form_of_equation(&analyze(standard).equation().unwrap());
    let mut motion = turn.to_homogeneous();
    motion.set_column(3, &(turn * -Vec3::from(shift)).push(1.0));
    let coefficients = equation(&(motion.transpose() * form * motion));
    let terms = coefficients.iter().zip(TERMS).map(|(&value, (name, _))| format!("({})*{name}", print(value)));
    terms.collect::<Vec<_>>().join(" + ")
}

proptest! {
    #![proptest_config(seeded(30))]

    /// A whole quaternion gives a rotation in fractions.
    #[test]
    fn all_seventeen_kinds_are_found_exactly_wherever_they_are_put(
        [a, b, c, d] in [1..5, -4..5, -4..5, -4..5],
        shift in prop::array::uniform3(-5_000_000..5_000_000),
        [scale, factor] in [-6..7, -9..10],
    ) {
        let rows = [
            [a * a + b * b - c * c - d * d, 2 * (b * c - a * d), 2 * (b * d + a * c)],
            [2 * (b * c + a * d), a * a - b * b + c * c - d * d, 2 * (c * d - a * b)],
            [2 * (b * d - a * c), 2 * (c * d + a * b), a * a - b * b - c * c + d * d],
        ];
        let ([p, q, r], norm) = (shift, a * a + b * b + c * c + d * d);
        let [x, y, z] = rows.map(|[i, j, k]| format!("(({i}(x-{p}) + {j}(y-{q}) + {k}(z-{r}))/({norm}e{scale}))"));
        let moved = |standard: &str| {
            analyze(&format!("-7e{factor}({})", standard.replace('X', &x).replace('Y', &y).replace('Z', &z)))
        };
        for (standard, kind) in KINDS_OF_EQUATION {
            let analysis = moved(standard);
            prop_assert_eq!((analysis.kind, analysis.exact), (kind, true), "{}", standard);
            prop_assert!(analysis.center().or(analysis.vertex()).is_none_or(|point| point == shift.map(f64::from)));
            let unscaled: Vec<f64> = semi_axes(&analysis).iter().map(|length| length / 10f64.powi(scale)).collect();
            prop_assert!(close(&unscaled, &semi_axes(&analyze(standard)), 1e-12), "{}", standard);
        }
        for (standard, family) in ROUND {
            prop_assert_eq!(moved(standard).surface().unwrap().family, family);
        }
    }

    #[test]
    fn rounded_coefficients_get_the_kind_that_they_were_rounded_from(
        turn in rotation(),
        shift in prop::array::uniform3(-30.0..30.0),
    ) {
        for print in [|x| format!("{x:.7}"), |x| format!("{x:.6e}"), |x| format!("{x:e}")] {
            for (standard, kind) in KINDS_OF_EQUATION {
                let text = printed(standard, &turn, shift, print);
                let analysis = analyze(&text);
                prop_assert_eq!((analysis.kind, analysis.is_revolution()), (kind, false), "{}", text);
                prop_assert!(close(&semi_axes(&analysis), &semi_axes(&analyze(standard)), 0.01), "{}", text);
            }
            for (standard, family) in ROUND {
                let text = printed(standard, &turn, shift, print);
                prop_assert_eq!(analyze(&text).surface().unwrap().family, family, "{}", text);
            }
        }
    }
}

#[test]
fn digits_that_could_not_come_from_rounding_are_believed() {
    for (text, family) in [
        ("x^2 + 1.00001y^2 = 4", Family::Cylinder),
        ("4.00002x^2 + 4.00001y^2 = 4", Family::Cylinder),
        ("x^2 + y^2 + 0.00001z^2 = 1.23456", Family::Revolution),
        ("(x-4500000.12345)^2 + y^2 - z^2 = 0.01", Family::Revolution),
        ("(x-4500000)^2 + y^2 - z^2 = pi/1000", Family::Revolution),
        ("x^2 + y^2 + 1e-30z^2 = 4", Family::Revolution),
        ("x^2/3 + 0.333333y^2 = 1", Family::CircularCylinder),
        ("(x/sqrt(2) + y/sqrt(2))^2 + ((x - y + z)/sqrt(3))^2 = 1", Family::CircularCylinder),
        ("x^2 + y^2 + 3.749399456654644e-33z^2 + 1.2246467991473532e-16xz = 4", Family::CircularCylinder),
    ] {
        assert_eq!(analyze(text).surface().map(|quadric| quadric.family), Some(family), "{text}");
    }
}

#[test]
fn planes_lines_and_points_are_given() {
    let planes =
        |text| analyze(text).reduction.unwrap().planes.iter().flat_map(|plane| plane.0.data.0[0]).collect::<Vec<_>>();
    let either = |found: Vec<f64>, [a, b]: [[f64; 4]; 2]| {
        close(&found, &[a, b].concat(), 1e-12) || close(&found, &[b, a].concat(), 1e-12)
    };
    assert!(either(planes("(3x + 4y - 5)(z - 2)"), [[0.6, 0.8, 0.0, -1.0], [0.0, 0.0, 1.0, -2.0]]));
    assert!(either(planes("(y - 1)^2 = 4"), [[0.0, 1.0, 0.0, 1.0], [0.0, 1.0, 0.0, -3.0]]));
    assert!(close(&planes("x^2 + 6x + 9 = 0"), &[1.0, 0.0, 0.0, 3.0], 1e-12));
    let line = analyze("(x - 1)^2 + 5(z + 2)^2 = 0").axis().unwrap();
    assert_eq!((line.point, line.direction), ([1.0, 0.0, -2.0], [0.0, 1.0, 0.0]));
    assert_eq!(analyze("(x - 1)^2 + y^2 + (2z + 1)^2 = 0").center(), Some([1.0, 0.0, -0.5]));
}

#[test]
fn the_eigenvalues_are_those_of_the_equation_as_typed() {
    let found = analyze("x^2 + 4y^2 - z^2 + 2xy = 5").reduction.unwrap().eigenvalues;
    assert!(close(&found, &[-1.0, (5.0 - 13f64.sqrt()) / 2.0, (5.0 + 13f64.sqrt()) / 2.0], 1e-14));
}

#[test]
fn an_equation_is_read_as_people_write_it() {
    let expected = [0.25, 0.25, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, -1.0, 0.0];
    for text in [
        r"\[ \frac{x^{2}}{4} + \dfrac14\left(y\right)^2 = z \]",
        r"$\frac{x_1^2 + x_{2}^2}{\sqrt{16}} = 1\cdot x_3$",
        "x1^2/4 + x2^2/4 = x3",
        "¼x₁² + ¼x₂² = x₃.",
        "𝑥²/4 + 𝐲²/4 − 𝑧",
        "F(x, y, z) = 0,25x**2 + [y]^(2)/4 - z == 0",
        "Q: 2^-2 x^2 + 2⁻²y² = z",
        "ｘ＾２／４ ＋ ｙ＾２／４ ＝ ｚ",
        "(Sqrt[4]x/4)^2 + (pi y)^2/(4π^2) = z",
        "f(x, y) = (x^2 + y^2)/4",
        "z = f(x, y) = (x^2 + y^2)/4",
        "sqrt(x^2 + y^2)^2 = 4z",
        "c a dish\n*12 gq 2.5-1 .25 0 0 0 0 $ quadratic part\n     0 0 -1D0 0",
    ] {
        let found = analyze(text).equation().unwrap();
        assert!(close(&found.map(|x| -x / found[8]), &expected, 1e-15), "{text}: {found:?}");
    }
}

#[test]
fn a_root_is_squared_away_with_a_word_on_the_other_half() {
    for (text, radius, warns) in [("z = 1 - sqrt(25 - x^2 - y^2)", 5.0, true), ("√(x² + y² + z²) = 3", 3.0, false)]
    {
        let mut warnings = Vec::new();
        let analysis = Equation::from(text).analyze(&mut warnings).unwrap();
        assert_eq!((semi_axes(&analysis), !warnings.is_empty()), (vec![radius; 3], warns), "{text}");
    }
}

#[test]
fn a_letter_has_the_value_of_its_parameter() {
    for (value, kind) in [("1e-9", Kind::HyperboloidOneSheet), ("0", Kind::Cone), ("-1/3", Kind::HyperboloidTwoSheets)]
    {
        let parameters = vec![('k', Number::parse(value).unwrap()), ('λ', Number::parse("sqrt(2)").unwrap())];
        let analysis = Equation { text: r"x^2 + \lambda y^2 - z^2 = 2k".into(), parameters }.analyze(&mut Vec::new());
        assert_eq!(analysis.map(|analysis| (analysis.kind, analysis.exact)), Ok((kind, true)));
    }
}

#[test]
fn a_fault_is_named_at_its_place() {
    for (text, cause) in [
        ("x2 + y2 = 2z", "character 1: write x^2"),
        (r"\frac{x^2}{4} + } = 1", "at character 17, not “}”"),
        (r"\frac{x^2}", r"character 1: \frac lacks"),
        ("x² + y² = ", "at the end"),
        ("x² + y² < 1", "at character 9, not “<”"),
        ("x = y = z²", "one “=”"),
        ("x^2 + y^2 = 1,200", "character 13: 1,200 can be read in two ways"),
        ("z = sin(x)", "character 5: the function sin"),
        (r"z = \sqrt[3]{x}", r"\sqrt is not known"),
        ("x^2 + y^2 = radius", "“radius” is not known"),
        ("x^2 + y^2 = k", "k has no value"),
        ("x^2/4a = z", "character 6"),
        ("(x - x_0)^2 = y", "character 6: only x₁"),
        ("x_1^2 + y^2 = 1", "character 9: call the coordinates"),
        ("2½x^2 = y", "mixed number"),
        ("sqrt(x^2 + y^2) = -1", "never negative"),
        ("sqrt(x) + sqrt(y) = 1", "only one root"),
        ("x^(1/2) = y", "whole exponent"),
        ("x^-2 = y", "denominator"),
        ("x^2/4s = y", "unclear where the denominator ends"),
        ("x - x = 1", "drop out"),
        ("GQ 1 1 1 0 0 0", "10 numbers, not 6"),
        ("3 7 GQ 1 1 1 0 0 0 0 0 0 -1", "transformation"),
        ("((9^255)^255)^255 x^2 = y", "limit of 4000"),
        ("1e-99999x^2 = y", "limit"),
        (&"{".repeat(99), "nested"),
        (&"x+".repeat(501), "1000 characters"),
    ] {
        assert!(fault(text).contains(cause), "{text}: {}", fault(text));
    }
}

#[test]
fn a_fault_knows_its_character() {
    let character = |text: &str| Equation::from(text).analyze(&mut Vec::new()).unwrap_err().character;
    assert_eq!(
        [r"\pi x² + ) = 1", "x2 + y = 1", "x^2 + ", "x^3 = y"].map(character),
        [Some(10), Some(1), Some(6), None]
    );
}

#[test]
fn a_negative_power_is_no_denominator() {
    let equation = Equation { text: "10^-3 k x^2 = y".into(), parameters: vec![('k', Number::parse("2").unwrap())] };
    assert_eq!(equation.analyze(&mut Vec::new()).unwrap().equation().unwrap()[0], 0.002);
}
