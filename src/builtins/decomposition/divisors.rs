//! Common divisors, resultants and roots of polynomials.

use num_complex::{Complex, Complex64};

use super::factoring::factorial_ring;
use crate::algebra::factor;
use crate::algebra::linear::polynomial_roots;
use crate::algebra::number::Rational;
use crate::algebra::polynomial::Scalar;
use crate::builtins::rings::{Ring, RingElement};
use crate::language::{Builtin, Options, Result, Value, bail, class, form};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "gcd",
        "The greatest common divisor of polynomials.",
        "R = QQ[x, y]; gcd(x^2 - y^2, x^3 - y^3)",
        &[
            form!(|f: &RingElement| f.clone()),
            form!(|#[class(class::RING_ELEMENT)] f: Value,
                   #[class(class::RING_ELEMENT, class::ZZ, class::QQ)] g: Value| gcd(f, g)),
            form!(|#[class(class::ZZ, class::QQ)] n: Value, #[class(class::RING_ELEMENT)] g: Value| gcd(n, g)),
        ],
    ),
    Builtin::function(
        "lcm",
        "The product of two polynomials over their gcd.",
        "R = QQ[x, y]; lcm(x^2 - y^2, x^3 - y^3)",
        &[
            form!(|f: &RingElement| f.clone()),
            form!(|#[class(class::RING_ELEMENT)] f: Value,
                   #[class(class::RING_ELEMENT, class::ZZ, class::QQ)] g: Value| lcm(f, g)),
            form!(|#[class(class::ZZ, class::QQ)] n: Value, #[class(class::RING_ELEMENT)] g: Value| lcm(n, g)),
        ],
    ),
    Builtin::function(
        "gcdCoefficients",
        "For polynomials in one variable over a field, their monic gcd d and the r and s with d = r*f + s*g.",
        "R = QQ[x]; gcdCoefficients(x^2 + 1, x - 2)",
        &[form!(|#[class(class::RING_ELEMENT)] f: Value, #[class(class::RING_ELEMENT)] g: Value| gcd_coefficients(
            f, g
        ))],
    ),
    Builtin::function(
        "resultant",
        "The determinant of Sylvester's matrix of f and g in the variable x.",
        "R = QQ[t, x, y]; resultant(x - t^2, y - t^3, t)",
        &[form!(|#[class(class::RING_ELEMENT)] f: Value, #[class(class::RING_ELEMENT)] g: Value, x: &Value| {
            resultant(f, g, x)
        })],
    )
    .ignoring(&[("Algorithm", "null")]),
    Builtin::function(
        "discriminant",
        "The resultant of f and its derivative in x, not divided by the leading coefficient.",
        "R = QQ[x, p, q]; discriminant(x^3 + p*x + q, x)",
        &[form!(|f: &RingElement, x: &Value| discriminant(f, x))],
    )
    .ignoring(&[("Algorithm", "null")]),
    Builtin::function(
        "roots",
        "The complex roots of a polynomial in one variable, with multiplicity, in double precision.",
        "R = QQ[x]; roots(x^3 - 2)",
        &[form!(|f: &RingElement, options: &Options| roots(f, options))],
    )
    .options(&[("Precision", "-1"), ("Unique", "false")]),
];

fn gcd(f: Value, g: Value) -> Result<Value> {
    let (ring, pair) = Ring::unite(&[f, g])?;
    Ok(ring.element(factorial_ring("gcd", &ring)?.gcd(&pair[0], &pair[1])))
}

fn lcm(f: Value, g: Value) -> Result<Value> {
    let (ring, pair) = Ring::unite(&[f, g])?;
    Ok(ring.element(factorial_ring("lcm", &ring)?.lcm(&pair[0], &pair[1])))
}

fn gcd_coefficients(f: Value, g: Value) -> Result<Value> {
    let (ring, pair) = Ring::unite(&[f, g])?;
    let parts = factorial_ring("gcdCoefficients", &ring)?.bezout(&pair[0], &pair[1])?;
    Ok(Value::sequence(parts.map(|part| ring.element(part))))
}

fn resultant(f: Value, g: Value, variable: &Value) -> Result<Value> {
    let (ring, pair) = Ring::unite(&[f, g])?;
    Ok(ring.element(factor::resultant(&pair[0], &pair[1], ring.variable_of(variable)?)))
}

fn discriminant(f: &RingElement, variable: &Value) -> Result<Value> {
    let (ring, f) = (f.ring(), f.polynomial());
    let variable = ring.variable_of(variable)?;
    Ok(ring.element(factor::resultant(f, &ring.reduce(f.derivative(variable)), variable)))
}

const MAXIMUM_ROOTS: u64 = 1 << 16;

fn roots(f: &RingElement, options: &Options) -> Result<Vec<Complex64>> {
    if options.get::<i64>("Precision")? > i64::from(f64::MANTISSA_DIGITS) {
        bail!("Torus finds roots in double precision only: Precision can be at most 53");
    }
    let (is_unique, mut roots) = (options.get::<bool>("Unique")?, Vec::new());
    let polynomial = f.polynomial();
    let &[variable] = &polynomial.support()[..] else {
        if polynomial.is_constant() && !polynomial.is_zero() {
            return Ok(roots);
        }
        bail!("expected a nonzero polynomial in one variable");
    };
    let ring = f.ring().quotient_ring();
    let is_constrained = ring.relations().generators().iter().any(|relation| relation.involves(variable));
    if !ring.characteristic().is_zero() || variable >= ring.generator_count() || is_constrained && !ring.is_laurent() {
        bail!("roots needs a polynomial with coefficients in ZZ, QQ, RR or CC");
    }
    if polynomial.total_degree() > MAXIMUM_ROOTS {
        bail!("the degree is too large: roots takes at most {MAXIMUM_ROOTS}");
    }
    // Simple roots are well conditioned.
    for factor::Factor { base, multiplicity } in factor::squarefree_decomposition(polynomial)? {
        let coefficients = base.coefficients_in(variable).into_iter().filter_map(|c| c.as_constant());
        let Some(coefficients) = coefficients.map(|c| complex(f.ring(), &c)).collect::<Option<Vec<_>>>() else {
            bail!("roots needs coefficients in ZZ, QQ, RR or CC");
        };
        let copies = if is_unique { 1 } else { multiplicity as usize };
        roots.extend(polynomial_roots(&coefficients)?.into_iter().flat_map(|root| std::iter::repeat_n(root, copies)));
    }
    roots.sort_by(|a, b| a.re.total_cmp(&b.re).then(a.im.total_cmp(&b.im)));
    Ok(roots)
}

fn complex(ring: &Ring, scalar: &Scalar) -> Option<Complex<Rational>> {
    match scalar.as_coordinates() {
        Some([re, im]) if ring.is_inexact() => Some(Complex::new(re.as_rational()?.clone(), im.as_rational()?.clone())),
        _ => scalar.as_rational().map(Complex::from),
    }
}
