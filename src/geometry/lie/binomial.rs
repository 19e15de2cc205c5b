//! Prime binomial ideals, and the scaling of the variables that makes one toric (Eisenbud and Sturmfels, Corollary 2.6).

use itertools::Itertools;
use num_traits::Signed;

use super::fields::field_of;
use crate::algebra::groebner::GroebnerBasis;
use crate::algebra::ideal::Ideal;
use crate::algebra::linear::Matrix;
use crate::algebra::number::{Field, Integer, Rational, Rationals, coprime_base};
use crate::algebra::polynomial::{CoefficientField, Domain, Monomial, PolynomialRing, Scalar};
use crate::control::checkpoint;
use crate::geometry::toric::toric_ideal;
use crate::{Error, Result};

/// The equation `lead` = `ratio` · `tail`.
struct Binomial {
    lead: Monomial,
    tail: Monomial,
    ratio: Scalar,
}

/// An ideal of binomials that holds no monomial and is prime over the algebraic closure.
pub(super) struct PrimeBinomialIdeal {
    field: CoefficientField,
    binomials: Vec<Binomial>,
    /// The differences of the exponents of each binomial.
    moves: Matrix<Integer>,
    /// The exponents of a monomial parametrization: one column a variable.
    pub exponents: Matrix<Integer>,
}

impl PrimeBinomialIdeal {
    /// A reduced Gröbner basis of binomials rewrites monomials alike whatever its coefficients are. So it is that of a
    /// prime ideal exactly if, with the coefficients 1 and -1, it is that of the toric ideal of its moves.
    pub fn recognize(ideal: &Ideal) -> Result<Option<Self>> {
        let field = field_of(ideal);
        let count = ideal.ring().variable_count();
        let mut binomials = Vec::new();
        for polynomial in ideal.groebner_basis()?.polynomials() {
            let polynomial = polynomial.monic();
            let [lead, tail] = polynomial.terms() else { return Ok(None) };
            let ratio = field.negate(&tail.coefficient);
            binomials.push(Binomial { lead: lead.monomial.clone(), tail: tail.monomial.clone(), ratio });
        }
        let difference = |b: &Binomial, variable| Integer::from(b.lead.exponent(variable)) - b.tail.exponent(variable);
        let moves = Matrix::from_fn(binomials.len(), count, |row, variable| difference(&binomials[row], variable));
        let candidate = Self { field, exponents: moves.integer_kernel(), binomials, moves };
        if candidate.binomials.is_empty() {
            return Ok(Some(candidate));
        }
        let ring = ideal.ring().with_domain(Domain::Rationals);
        let unital = GroebnerBasis::forced(&ring, candidate.unital(&ring).generators().to_vec());
        let is_prime = toric_ideal(&candidate.exponents, &ring)?.generators().iter().all(|f| unital.contains(f));
        Ok(is_prime.then_some(candidate))
    }

    /// The toric ideal that a scaling turns this one into.
    pub fn unital(&self, ring: &PolynomialRing) -> Ideal {
        Ideal::new(ring, self.binomials.iter().map(|b| ring.monomial(b.lead.clone()) - ring.monomial(b.tail.clone())))
    }

    /// A point of the variety with no zero coordinate. Multiplying the variables by it makes the ideal unital.
    pub fn point(&self) -> Result<Vec<Scalar>> {
        let (mut chosen, mut lattice) = (Vec::new(), self.moves.select_rows([]));
        let whole = self.moves.saturation();
        for row in 0..self.moves.row_count() {
            if lattice == whole {
                break;
            }
            let larger = lattice.above(&self.moves.select_rows([row])).hermite_basis();
            if larger != lattice {
                chosen.push(row);
                lattice = larger;
            }
        }
        let reduced = self.moves.select_rows(chosen.iter().copied()).lll_form(&Rational::new(3.into(), 4.into()));
        let combinations = reduced.transform.select_rows(0..reduced.basis.row_count());
        let powers = reduced.basis.integer_solve(&combinations).expect("a saturated lattice");
        let ratios = chosen.iter().map(|&row| self.binomials[row].ratio.clone()).collect_vec();
        let point: Vec<_> = match ratios.iter().map(|ratio| ratio.as_rational().cloned()).collect::<Option<Vec<_>>>() {
            Some(ratios) if self.field == CoefficientField::RATIONALS => self.small_point(&ratios, &powers)?,
            _ => {
                let columns = powers.transpose().rows().map(|column| self.shortened(column.to_vec())).collect_vec();
                let powers = Matrix::from_rows(powers.row_count(), columns).transpose();
                powers.rows().map(|row| power_product(&ratios, row, &self.field)).try_collect()?
            }
        };
        let value = |monomial: &Monomial| {
            let exponents = monomial.exponents(point.len()).into_iter().map(Integer::from).collect_vec();
            power_product(&point, &exponents, &self.field)
        };
        for Binomial { lead, tail, ratio } in &self.binomials {
            assert_eq!(value(lead)?, self.field.multiply(ratio, &value(tail)?), "a point off the variety");
        }
        Ok(point)
    }

    /// The products of powers of the ratios, moved by the torus to make the exponent of each coprime factor small.
    fn small_point(&self, ratios: &[Rational], powers: &Matrix<Integer>) -> Result<Vec<Scalar>> {
        let mut base = coprime_base(ratios.iter().flat_map(|q| [q.numer().abs(), q.denom().clone()]).collect());
        let multiplicity = |factor: &Integer, number: &Integer| {
            let quotients = std::iter::successors(Some(number.clone()), |n| (n % factor).is_zero().then(|| n / factor));
            Integer::from(quotients.count() - 1)
        };
        let mut valuations = Matrix::from_fn(base.len(), ratios.len(), |i, j| {
            multiplicity(&base[i], ratios[j].numer()) - multiplicity(&base[i], ratios[j].denom())
        });
        base.push(Integer::NEG_ONE);
        valuations.push_row(ratios.iter().map(|ratio| u8::from(ratio.is_negative()).into()));
        let exponents = valuations.integer_product(&powers.transpose());
        let exponents = Matrix::from_rows(powers.row_count(), exponents.rows().map(|row| self.shortened(row.to_vec())));
        let coordinate = |row: &[Integer]| {
            Ok(power_product(&base.iter().map(|b| Rationals.integer(b)).collect_vec(), row, &Rationals)?.into())
        };
        exponents.transpose().rows().map(coordinate).collect()
    }

    /// A short vector that differs from this one by a combination of the rows of the exponents.
    fn shortened(&self, mut vector: Vec<Integer>) -> Vec<Integer> {
        let dot = |a: &[Integer], b: &[Integer]| a.iter().zip(b).map(|(a, b)| a * b).sum::<Integer>();
        loop {
            checkpoint();
            let before = dot(&vector, &vector);
            for row in self.exponents.rows() {
                let quotient = Rational::new(dot(&vector, row), dot(row, row)).round().to_integer();
                vector.iter_mut().zip(row).for_each(|(entry, step)| *entry -= &quotient * step);
            }
            if dot(&vector, &vector) >= before {
                return vector;
            }
        }
    }
}

fn power_product<F: Field>(bases: &[F::Element], exponents: &[Integer], field: &F) -> Result<F::Element> {
    bases.iter().zip(exponents).try_fold(field.one(), |product, (base, exponent)| {
        checkpoint();
        let magnitude =
            u32::try_from(exponent.abs()).map_err(|_| Error::limit("the scaling needs too high a power"))?;
        let power = field.power(base, magnitude.into());
        if exponent.is_negative() {
            field.divide(&product, &power).ok_or(Error::DivisionByZero)
        } else {
            Ok(field.multiply(&product, &power))
        }
    })
}
