use super::*;

#[test]
fn snap_finds_a_near_quadric_from_three_per_cent_of_noise() {
    let mut random = Random::new(11);
    let quadrics: Vec<_> = Example::on_quadrics().map(|entry| example(entry.key)).collect();
    let mut ratios = Vec::new();
    for (patch, analysis) in quadrics.iter().cycle().take(60) {
        let size = analysis.extent.size;
        let noisy = Patch::from_fn(patch.shape(), |k| {
            (patch.points()[k] + random.vector() * 0.03 * size, patch.weights()[k] * random.between(0.97, 1.03))
        });
        if let Ok(snapped) = snap(&noisy, Family::General, &[false; 9]) {
            assert_on_a_quadric(&snapped);
            ratios.push(distance(&snapped, &noisy) / distance(patch, &noisy));
        }
    }
    ratios.sort_by(f64::total_cmp);
    assert_eq!(ratios.len(), 60);
    assert!(ratios[30] <= 1.0, "the median is {}", ratios[30]);
}

#[test]
fn snap_reaches_each_chosen_type() {
    for key in ["1", "dome", "6", "steiner"] {
        for (family, name) in SNAP_TARGETS {
            let analysis = analyze(
                &snap(&example(key).0, family, &[false; 9]).unwrap_or_else(|error| panic!("{key} to {name}: {error}")),
            );
            let found = analysis.surface().unwrap().family;
            assert!(found == family || family.contains(found), "{key} to {name}: {found:?}");
        }
    }
}

#[test]
fn typed_numbers_stay_while_the_rest_finds_a_quadric() {
    let mut random = Random::new(5);
    for entry in Example::on_quadrics() {
        let ((mut patch, analysis), mut fixed) = (example(entry.key), Fixed::default());
        for _ in 0..4 {
            let (k, part) = (random.below(patch.points().len()), random.below(4));
            let (old, change) = (patch.number(k, part), random.between(-0.3, 0.3));
            patch.set_number(k, part, old + change * if part == 3 { old } else { analysis.extent.size });
            fixed[k][part] = true;
        }
        let mended = nearest(&patch, Family::General, &fixed).expect(entry.key);
        assert_on_a_quadric(&mended);
        assert!((0..36).all(|n| !fixed[n / 4][n % 4] || mended.number(n / 4, n % 4) == patch.number(n / 4, n % 4)));
        assert!(mended.weights().iter().all(|&weight| weight > 0.0));
    }
}

#[test]
fn a_typed_negative_weight_can_be_kept_but_not_a_whole_net_that_is_no_quadric() {
    for k in 0..9 {
        let (mut patch, mut fixed) = (example("6").0, Fixed::default());
        patch.set_number(k, 3, -0.75);
        fixed[k][3] = true;
        let mended = nearest(&patch, Family::General, &fixed).unwrap();
        assert_eq!(mended.weights()[k], -0.75);
        assert_on_a_quadric(&mended);
    }
    assert_eq!(nearest(&example("steiner").0, Family::General, &[[true; 4]; 9]), None);
}
