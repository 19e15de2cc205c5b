//! Operations on ideals against their definitions.

use super::{Ideal, RingMap};
use crate::algebra::number::RandomStream;
use crate::algebra::polynomial::testing::{orders, parse, prime_domain, random_polynomial};
use crate::algebra::polynomial::{Domain, MonomialOrder, Polynomial, PolynomialRing};

/// Rings in three variables, each with a source of polynomials that is homogeneous for every other one.
fn for_each_ring(seed: u64, test: impl Fn(&PolynomialRing, &mut dyn FnMut() -> Polynomial)) {
    let mut random = RandomStream::seeded(seed);
    for domain in [prime_domain(2), prime_domain(101), Domain::Rationals] {
        for (order, homogeneous) in orders(3).into_iter().flat_map(|order| [(order.clone(), false), (order, true)]) {
            let ring = PolynomialRing::ordered(domain.clone(), order);
            test(&ring, &mut || {
                let f = random_polynomial(&ring, 3, 2, &mut random);
                if homogeneous { f.homogenized(2, &[1, 1, 1]) } else { f }
            });
        }
    }
}

/// The intersection by the textbook's elimination of t from t·I + (1 - t)·J.
fn naive_intersection(first: &Ideal, second: &Ideal) -> Ideal {
    let ring =
        PolynomialRing::ordered(first.ring().domain().clone(), MonomialOrder::graded_reverse_lex(4).eliminating(&[3]));
    let times = |ideal: &Ideal, factor: Polynomial| &ideal.in_ring(&ring) * &Ideal::new(&ring, [factor]);
    let sum = &times(first, ring.variable(3)) + &times(second, ring.one() - ring.variable(3));
    let kept = sum.groebner_basis().unwrap().polynomials().iter().filter(|f| !f.involves(3));
    Ideal::new(first.ring(), kept.map(|f| f.in_ring(first.ring())))
}

fn assert_same(first: &Ideal, second: &Ideal) {
    let fresh = |ideal: &Ideal| Ideal::new(ideal.ring(), ideal.generators().to_vec());
    assert_eq!(first.groebner_basis().unwrap().polynomials(), fresh(second).groebner_basis().unwrap().polynomials());
}

#[test]
fn intersections_and_quotients() {
    for_each_ring(21, |ring, draw| {
        let (first, second) = (Ideal::new(ring, [draw(), draw()]), Ideal::new(ring, [draw(), draw()]));
        assert_same(&first.intersect(&second).unwrap(), &naive_intersection(&first, &second));
        let (product, principal) = (&first * &second, Ideal::new(ring, [second.generators()[0].clone()]));
        assert_same(&(&product.quotient(&principal).unwrap() * &principal), &naive_intersection(&product, &principal));
    });
}

#[test]
fn a_saturation_is_the_limit_of_quotients() {
    for_each_ring(22, |ring, draw| {
        let divisor = Ideal::new(ring, [draw(), draw()]);
        let ideal =
            &Ideal::new(ring, [draw(), draw()]) * &Ideal::new(ring, divisor.generators().iter().map(|f| f.pow(2)));
        let limit = (0..8).fold(ideal.clone(), |quotient, _| quotient.quotient(&divisor).unwrap());
        assert_same(&ideal.saturate(&divisor).unwrap(), &limit);
    });
}

#[test]
fn trimming_keeps_the_ideal() {
    for_each_ring(23, |ring, draw| {
        let [f, g] = [draw(), draw()];
        let ideal = Ideal::new(ring, [&f * &g * draw(), f.clone(), g, f * draw()]);
        let trimmed = ideal.trim().unwrap();
        assert!(trimmed.generators().len() <= 2 || !ideal.is_homogeneous());
        assert_same(&ideal, &trimmed);
    });
}

#[test]
fn the_twisted_cubic() {
    let (line, space) = (PolynomialRing::new(Domain::Rationals, 2), PolynomialRing::new(Domain::Rationals, 4));
    let map =
        RingMap::new(&space, &line, ["s^3", "s^2*t", "s*t^2", "t^3"].map(|text| parse(&line, "st", text)).to_vec());
    let cubic = map.kernel().unwrap();
    assert_same(&cubic, &Ideal::new(&space, ["a*c-b^2", "b*d-c^2", "a*d-b*c"].map(|text| parse(&space, "abcd", text))));
    assert_eq!((cubic.dimension().unwrap(), cubic.degree().unwrap()), (Some(2), 3.into()));
    assert_eq!(cubic.hilbert_function(&[1_000_000]).unwrap(), 3_000_001.into());
}

#[test]
fn a_known_series_changes_no_saturation_or_elimination() {
    let (ring, mut random) = (PolynomialRing::new(prime_domain(32003), 5), RandomStream::seeded(24));
    let mut form = |degree| random_polynomial(&ring, 150, degree, &mut random).homogenized(4, &[1; 5]);
    let (expected, divisor) = (Ideal::new(&ring, [form(2), form(3), form(3)]), form(2));
    let ideal = &expected * &Ideal::new(&ring, [divisor.clone(), divisor.pow(2) * form(1)]);
    let unguided = expected.eliminate(&[0, 1]).unwrap();
    ideal.groebner_basis().unwrap();
    let saturation = ideal.saturate_by(&divisor).unwrap();
    assert!(ideal.known_series().is_some() && saturation.known_series().is_some());
    assert_same(&saturation, &expected);
    assert_same(&saturation.eliminate(&[0, 1]).unwrap(), &unguided);
}
