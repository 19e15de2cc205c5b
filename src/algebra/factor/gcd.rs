//! Greatest common divisors. They are found from images in finite fields, and proved by division.

use itertools::Itertools;

use super::coefficients::{Coefficients, with_field};
use super::dense::{Dense, Univariate, checked_length};
use super::images::{finite_images, is_number_field, solve_by_images};
use super::interpolation::{Interpolation, Slice, distinct_nodes, random_point, term_value, univariate_image};
use super::resultant::last_subresultant;
use crate::algebra::number::{self, RandomStream};
use crate::algebra::polynomial::{Domain, Monomial, Polynomial, Scalar, Unfolding};
use crate::control::checkpoint;
use crate::{Error, Result};

/// The greatest common divisor, [normalized](Polynomial::normalized).
pub fn gcd(a: &Polynomial, b: &Polynomial) -> Polynomial {
    let ring = a.ring();
    if a.is_zero() || b.is_zero() || a == b {
        return if a.is_zero() { b } else { a }.normalized();
    }
    if *ring.domain() == Domain::Integers {
        let content = number::content(a.coefficients().chain(b.coefficients()).filter_map(Scalar::as_integer));
        let rational = ring.with_domain(Domain::Rationals);
        return gcd(&a.in_ring(&rational), &b.in_ring(&rational)).in_ring(ring).scale(&content.into());
    }
    let (a_power, b_power) = (a.monomial_content(), b.monomial_content());
    let common = a_power.gcd(&b_power);
    if a.term_count() == 1 || b.term_count() == 1 {
        return ring.monomial(common);
    }
    let divisor = match Unfolding::of_rational_functions(ring) {
        Some(unfolding) => unfolding.fold(&gcd(&unfolding.unfold(a), &unfolding.unfold(b))),
        None => gcd_without_monomials(&over_monomial(a, &a_power), &over_monomial(b, &b_power)).times_monomial(&common),
    };
    divisor.normalized()
}

/// The least common multiple, [normalized](Polynomial::normalized).
pub fn lcm(a: &Polynomial, b: &Polynomial) -> Polynomial {
    a.exact_quotient(&gcd(a, b)).map_or_else(|| a.ring().zero(), |cofactor| (cofactor * b).normalized())
}

/// The monic gcd d of polynomials in one variable over a field, and the r and s of least degree with d = r·a + s·b.
pub fn bezout(a: &Polynomial, b: &Polynomial) -> Result<[Polynomial; 3]> {
    let (ring, variables) = (a.ring(), a.support().into_iter().chain(b.support()).unique().collect_vec());
    if variables.len() > 1 || !ring.domain().is_field() {
        return Err(Error::invalid("expected polynomials in one variable over a field"));
    }
    let divisor = gcd(a, b).monic();
    let field = ring.domain().field_of_fractions();
    let dense = Univariate(&field);
    if b.is_zero() {
        return Ok([a.clone(), ring.one(), ring.zero()]);
    }
    let [reduced_a, reduced_b] = [a, b].map(|f| dense.pack(&cofactor(f, &divisor)));
    let r = dense.inverse_modulo(&reduced_a, &reduced_b).unwrap_or_default();
    let r = dense.unpack(r, ring, variables.first().copied().unwrap_or(0));
    let s = cofactor(&(&divisor - &r * a), b);
    Ok([divisor, r, s])
}

pub(super) fn over_monomial(f: &Polynomial, divisor: &Monomial) -> Polynomial {
    if divisor.is_one() { f.clone() } else { f.map_monomials(f.ring(), |monomial| monomial.colon(divisor)) }
}

/// The quotient by a polynomial that is known to divide.
pub(super) fn cofactor(f: &Polynomial, divisor: &Polynomial) -> Polynomial {
    f.exact_quotient(divisor).expect("a divisor divides")
}

/// The gcd of the coefficients of some polynomials, taken as polynomials in the chosen variables.
fn common_content<'a>(
    polynomials: impl IntoIterator<Item = &'a Polynomial>,
    chosen: impl Fn(usize) -> bool,
) -> Option<Polynomial> {
    let coefficients =
        polynomials.into_iter().flat_map(|f| f.collected_in(&chosen)).map(|(_, coefficient)| coefficient);
    let mut shortest_first = coefficients.sorted_by_key(Polynomial::term_count);
    let first = shortest_first.next()?.normalized();
    Some(shortest_first.fold(first, |divisor, next| if divisor.is_one() { divisor } else { gcd(&divisor, &next) }))
}

/// The gcd of the coefficients of the powers of a variable.
pub(super) fn content(f: &Polynomial, variable: usize) -> Polynomial {
    common_content([f], |other| other == variable).unwrap_or_else(|| f.ring().one())
}

pub(super) fn primitive_part(f: &Polynomial, variable: usize) -> Polynomial {
    cofactor(f, &content(f, variable)).normalized()
}

/// The coefficient of the highest power of a variable.
pub(super) fn leading_coefficient_in(f: &Polynomial, variable: usize) -> Polynomial {
    let degree = f.degree_in(variable);
    over_monomial(&f.part(|term| term.monomial.exponent(variable) == degree), &Monomial::power_of(variable, degree))
}

/// The degree in each variable of the ring.
pub(super) fn degrees(f: &Polynomial) -> Vec<usize> {
    let mut degrees = vec![0; f.ring().variable_count()];
    for power in f.monomials().flat_map(Monomial::powers) {
        degrees[power.variable()] = degrees[power.variable()].max(power.exponent() as usize);
    }
    degrees
}

/// For polynomials over a field that no variable divides.
fn gcd_without_monomials(a: &Polynomial, b: &Polynomial) -> Polynomial {
    let ring = a.ring();
    let mut strides = vec![0; ring.variable_count()];
    for power in a.monomials().chain(b.monomials()).flat_map(Monomial::powers) {
        strides[power.variable()] = num_integer::gcd(strides[power.variable()], power.exponent());
    }
    if strides.iter().any(|&stride| stride > 1) {
        let rescaled = |f: &Polynomial, operation: fn(u32, u32) -> u32| {
            f.map_monomials(ring, |monomial| {
                let powers = monomial.powers().iter().map(|power| (power.variable(), power.exponent()));
                Monomial::from_powers(powers.map(|(variable, e)| (variable, operation(e, strides[variable]))))
            })
        };
        let [a, b] = [a, b].map(|f| rescaled(f, |exponent, stride| exponent / stride));
        return rescaled(&gcd_without_monomials(&a, &b), |exponent, stride| exponent * stride);
    }

    if let (Ok(variable), Some(_)) = (strides.iter().positions(|&s| s > 0).exactly_one(), ring.domain().order()) {
        return with_field!(ring.domain(), |field| {
            let dense = Univariate(field);
            dense.unpack(dense.gcd(&dense.pack(a), &dense.pack(b)), ring, variable)
        });
    }

    let has_images = is_number_field(ring.domain()) || ring.domain().order().is_some();
    let (a_degrees, b_degrees) = (degrees(a), degrees(b));
    let mut bounds: Vec<_> = a_degrees.iter().zip(&b_degrees).map(|(&a, &b)| a.min(b)).collect();
    if let Some(images) = has_images.then(|| finite_images(&[a.clone(), b.clone()], 0)).flatten() {
        with_field!(images[0].domain(), |field| tighten(field, &images, &mut bounds));
    }
    if bounds.iter().all(|&bound| bound == 0) {
        return ring.one();
    }
    for (f, f_degrees, other) in [(a, &a_degrees, b), (b, &b_degrees, a)] {
        if bounds == *f_degrees && other.exact_quotient(f).is_some() {
            return f.clone();
        }
    }
    if bounds.iter().zip(&strides).any(|(&bound, &stride)| bound == 0 && stride > 0) {
        return common_content([a, b], |variable| bounds[variable] == 0).unwrap_or_else(|| ring.one());
    }

    let cost = |&variable: &usize| {
        let leading_terms = [a, b].map(|f| leading_coefficient_in(f, variable).term_count());
        (leading_terms[0].min(leading_terms[1]), std::cmp::Reverse(bounds[variable]))
    };
    let main = a.support().into_iter().min_by_key(cost).expect("some variable occurs");
    let primitive = if has_images {
        (0..)
            .find_map(|attempt| primitive_gcd(a, b, main, &bounds, attempt))
            .expect("attempts go on until one succeeds")
    } else {
        primitive_part(&last_subresultant(a, b, main), main)
    };
    let content = common_content([a, b], |variable| variable == main).unwrap_or_else(|| ring.one());
    primitive * content
}

/// Lowers the bounds on the gcd's degrees to those of the gcds along the lines through a point, parallel to the axes.
fn tighten<F: Coefficients>(field: &F, pair: &[Polynomial], bounds: &mut [usize]) {
    let (ring, point) = (Univariate(field), random_point(field, bounds.len(), &mut RandomStream::fresh()));
    let lines = |f: &Polynomial| {
        let mut lines: Vec<Dense<F>> =
            degrees(f).into_iter().map(|degree| vec![field.zero(); checked_length(degree + 1)]).collect();
        let mut total = field.zero();
        for term in f.terms() {
            let value = term_value(field, term, &point, |_| false);
            total = field.add(&total, &value);
            for power in term.monomial.powers() {
                let (line, exponent) = (&mut lines[power.variable()], power.exponent() as usize);
                line[exponent] = field.add(&line[exponent], &value);
                line[0] = field.subtract(&line[0], &value);
            }
        }
        lines.iter_mut().for_each(|line| line[0] = field.add(&line[0], &total));
        lines
    };
    for ((a, b), bound) in lines(&pair[0]).into_iter().zip(lines(&pair[1])).zip(bounds) {
        let keeps_degree = [&a, &b].iter().any(|line| line.last().is_some_and(|top| !field.is_zero(top)));
        if *bound > 0 && keeps_degree {
            *bound = (*bound).min(ring.gcd(&ring.trimmed(a), &ring.trimmed(b)).len() - 1);
        }
    }
}

/// The primitive part of the gcd in the main variable, or `None` after bad luck.
///
/// A common divisor of the degree that an image has is the greatest, provided that the image keeps the degree of `a`.
fn primitive_gcd(a: &Polynomial, b: &Polynomial, main: usize, bounds: &[usize], attempt: usize) -> Option<Polynomial> {
    checkpoint();
    let leading = gcd(&leading_coefficient_in(a, main), &leading_coefficient_in(b, main));
    let bounds: Vec<_> = bounds.iter().zip(degrees(&leading)).map(|(bound, degree)| bound + degree).collect();
    let multiple = solve_by_images(&[a.clone(), b.clone(), leading], attempt, |images| {
        with_field!(images[0].domain(), |field| scaled_gcd(field, images, main, &bounds))
    })?;
    let candidate = primitive_part(&multiple[0], main);
    [a, b].iter().all(|f| f.exact_quotient(&candidate).is_some()).then_some(candidate)
}

/// The multiple of the gcd of the first two inputs that has the third for its leading coefficient.
fn scaled_gcd<F: Coefficients>(
    field: &F,
    inputs: &[Polynomial],
    main: usize,
    bounds: &[usize],
) -> Option<Vec<Polynomial>> {
    let (ring, mut random) = (Univariate(field), RandomStream::fresh());
    let length = inputs[0].degree_in(main) as usize + 1;
    let scaled = |images: Vec<Dense<F>>| {
        (images[0].len() == length).then(|| Some(ring.scale(&ring.gcd(&images[0], &images[1]), images[2].first()?)))?
    };
    let point = random_point(field, bounds.len(), &mut random);
    let start = scaled(inputs.iter().map(|f| univariate_image(field, f, main, &point)).collect())?;
    let gcd_length = start.len();
    Interpolation { field, inputs, main, point: &point }.run(vec![start], |Slice { variable, inputs, .. }| {
        let at = |node: &F::Element| {
            let evaluate =
                |rows: &Vec<Dense<F>>| ring.trimmed(rows.iter().map(|row| ring.evaluate(row, node)).collect());
            scaled(inputs.iter().map(evaluate).collect()).filter(|image| image.len() == gcd_length)
        };
        // A few nodes to spare replace the unlucky ones.
        let needed = bounds[*variable] + 1;
        let candidates = distinct_nodes(field, needed + 3, &mut random).into_iter();
        let (nodes, values): (Vec<_>, Vec<_>) =
            candidates.filter_map(|node| at(&node).map(|value| (node, value))).take(needed).unzip();
        (nodes.len() == needed).then(|| Some(vec![ring.interpolate(&nodes, &values)?]))?
    })
}
