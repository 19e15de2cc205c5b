//! Factoring in several variables: from the factors at one point, by Hensel lifting and sparse interpolation.
//!
//! Bad luck costs another attempt and never a wrong answer. The factors at the point bound the number of true factors,
//! and those that are found are checked by division.

use std::slice;

use itertools::Itertools;

use super::coefficients::{Coefficients, with_field};
use super::dense::{Dense, Univariate};
use super::factorization::irreducible_factors;
use super::gcd::primitive_part;
use super::hensel::height;
use super::images::{descended, finite_images, solve_by_images};
use super::interpolation::{Bivariate, Interpolation, Slice, distinct_nodes, random_point, univariate_image};
use crate::Result;
use crate::algebra::number::{Field, Integer, RandomStream};
use crate::algebra::polynomial::Polynomial;
use crate::control::report;

/// The irreducible factors of a polynomial that is primitive and separable in its main variable.
pub(super) fn factor_by_lifting(f: &Polynomial, main: usize) -> Result<Vec<Polynomial>> {
    let mut attempt = 0;
    loop {
        report(|| format!("factoring a polynomial of {} terms", f.term_count()));
        let outcome = match f.domain().order() {
            Some(size) => over_finite_field(f, main, &size, attempt),
            None => over_infinite_field(f, main, attempt)?,
        };
        if let Some(factors) = outcome {
            return Ok(factors);
        }
        attempt += 1;
    }
}

/// By Hilbert's irreducibility theorem, factors stay irreducible at most points with integer coordinates.
fn over_infinite_field(f: &Polynomial, main: usize, attempt: usize) -> Result<Option<Vec<Polynomial>>> {
    let domain = &f.domain().field_of_fractions();
    let mut random = RandomStream::fresh();
    let bound = 1 << (9 + 3 * attempt).min(60);
    let integers: Vec<Integer> = (0..f.ring().variable_count()).map(|_| random.signed(bound).into()).collect();
    let point: Vec<_> = integers.iter().map(|coordinate| domain.integer(coordinate)).collect();
    let image = Univariate(domain).unpack(univariate_image(domain, f, main, &point), f.ring(), main).normalized();
    if image.degree_in(main) != f.degree_in(main) || !super::gcd(&image, &image.derivative(main)).is_one() {
        return Ok(None);
    }
    let mut inputs = irreducible_factors(&image)?;
    if inputs.len() == 1 {
        return Ok(Some(vec![f.clone()]));
    }
    inputs.insert(0, f.clone());
    let multiples = solve_by_images(&inputs, attempt, |images| {
        with_field!(images[0].domain(), |field| {
            let point: Vec<_> = integers.iter().map(|coordinate| field.integer(coordinate)).collect();
            let factors: Vec<_> = images[1..].iter().map(|g| Univariate(field).pack(g)).collect();
            lift_factors(field, &images[0], main, &point, &factors)
        })
    });
    Ok(multiples.and_then(|multiples| true_factors(f, main, multiples)))
}

/// Over an extension that has enough points, after which conjugate factors are put together again.
fn over_finite_field(f: &Polynomial, main: usize, size: &Integer, attempt: usize) -> Option<Vec<Polynomial>> {
    let image = finite_images(slice::from_ref(f), attempt)?.pop()?;
    let mut factors = with_field!(image.domain(), |field| over_large_field(field, &image, main, attempt))?;
    if image.domain() == f.domain() {
        return Some(factors);
    }
    let size = u64::try_from(size).ok()?;
    let conjugate = |g: &Polynomial| g.map_coefficients(g.ring(), |c| Some(g.domain().power(c, size)));
    let mut norms = Vec::new();
    while let Some(first) = factors.pop().map(|g| g.monic()) {
        let others: Vec<_> = std::iter::successors(conjugate(&first), conjugate).take_while(|g| *g != first).collect();
        factors.retain(|g| !others.contains(&g.monic()));
        norms.push(descended(&(first * image.ring().product(others)), f.ring())?);
    }
    Some(norms)
}

/// By Bertini's theorem, factors stay irreducible when the other variables move on a random line.
fn over_large_field<F: Coefficients>(
    field: &F,
    f: &Polynomial,
    main: usize,
    attempt: usize,
) -> Option<Vec<Polynomial>> {
    let (ring, mut random) = (Univariate(field), RandomStream::fresh());
    let [point, direction] = [(); 2].map(|()| random_point(field, f.ring().variable_count(), &mut random));
    let image = univariate_image(field, f, main, &point);
    if image.len() != f.degree_in(main) as usize + 1 || !ring.is_separable(&image) {
        return None;
    }
    let mut factors = ring.factor_over_finite_field(&image);
    if factors.len() > 1 {
        let degree = f.monomials().map(|m| m.total_degree() - u64::from(m.exponent(main))).max()? as usize;
        let nodes = distinct_nodes(field, degree + 1, &mut random);
        let on_line = |node| {
            let moved = point.iter().zip(&direction).map(|(a, b)| field.add(a, &field.multiply(b, node)));
            univariate_image(field, f, main, &moved.collect::<Vec<_>>())
        };
        let section = ring.interpolate(&nodes, &nodes.iter().map(on_line).collect::<Vec<_>>())?;
        let first_excess = 2 + attempt * attempt * degree / 4;
        let groups = [1, 4, 16].into_iter().find_map(|times| ring.group(&section, &factors, times * first_excess))?;
        factors = groups.iter().map(|group| ring.product(group.iter().map(|&index| &factors[index]))).collect();
    }
    if factors.len() == 1 {
        return Some(vec![f.clone()]);
    }
    true_factors(f, main, lift_factors(field, f, main, &point, &factors)?)
}

/// The multiples of the factors that have the leading coefficient of `f`, from their images at a point.
fn lift_factors<F: Coefficients>(
    field: &F,
    f: &Polynomial,
    main: usize,
    point: &[F::Element],
    factors: &[Dense<F>],
) -> Option<Vec<Polynomial>> {
    let ring = Univariate(field);
    let leading = univariate_image(field, f, main, point).pop()?;
    let start = factors.iter().map(|g| ring.scale(&ring.monic(g), &leading)).collect();
    let shifted = |g: &Bivariate<F>, offset: &F::Element| g.iter().map(|row| ring.shifted(row, offset)).collect();
    Interpolation { field, inputs: slice::from_ref(f), main, point }.run(
        start,
        |Slice { variable, inputs, outputs }| {
            let centered: Bivariate<F> = shifted(&inputs[0], &point[*variable]);
            let (leading, precision) = (slice::from_ref(centered.last()?), height(&centered) + 1);
            let lifted = ring.lift(&centered, outputs, precision)?;
            let multiples: Vec<_> = lifted.iter().map(|g| ring.series_product(leading, g, precision)).collect();
            // A series that is no polynomial runs on to the precision, and then the degrees do not add up.
            let expected = height(&centered) + (multiples.len() - 1) * height(leading);
            let are_polynomials = multiples.iter().map(|g| height(g)).sum::<usize>() == expected;
            are_polynomials.then(|| multiples.iter().map(|g| shifted(g, &field.negate(&point[*variable]))).collect())
        },
    )
}

/// The primitive parts, if their product is `f`. The longest is left over by the division.
fn true_factors(f: &Polynomial, main: usize, multiples: Vec<Polynomial>) -> Option<Vec<Polynomial>> {
    let shorter = multiples.iter().sorted_by_key(|g| g.term_count()).take(multiples.len() - 1);
    let mut factors: Vec<_> = shorter.map(|g| primitive_part(g, main)).collect();
    factors.push(factors.iter().try_fold(f.clone(), |rest, factor| rest.exact_quotient(factor))?);
    factors.iter().all(|factor| factor.involves(main)).then_some(factors)
}
