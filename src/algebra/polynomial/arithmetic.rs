//! Sums, differences, multiples and powers of polynomials.

use std::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use itertools::{EitherOrBoth, Itertools};

use super::product::product;
use super::{Monomial, Polynomial, PolynomialRing, Scalar, Term};
use crate::control::checkpoint;

/// The sum of two decreasing sequences of terms.
pub(super) fn merge(
    ring: &PolynomialRing,
    left: impl Iterator<Item = Term>,
    right: impl Iterator<Item = Term>,
) -> Vec<Term> {
    let mut sum = Vec::with_capacity(left.size_hint().0 + right.size_hint().0);
    for pair in left.merge_join_by(right, |a, b| ring.order().compare(&b.monomial, &a.monomial)) {
        checkpoint();
        match pair {
            EitherOrBoth::Left(term) | EitherOrBoth::Right(term) => sum.push(term),
            EitherOrBoth::Both(a, b) => {
                let coefficient = ring.domain().add(&a.coefficient, &b.coefficient);
                if !coefficient.is_zero() {
                    sum.push(Term { coefficient, monomial: a.monomial });
                }
            }
        }
    }
    sum
}

impl Polynomial {
    pub fn scale(&self, factor: &Scalar) -> Self {
        self.times_term(factor, &Monomial::one())
    }

    pub fn times_monomial(&self, monomial: &Monomial) -> Self {
        self.times_term(&self.domain().one(), monomial)
    }

    pub fn times_term(&self, coefficient: &Scalar, monomial: &Monomial) -> Self {
        if coefficient.is_one() && monomial.is_one() {
            return self.clone();
        }
        let multiply = |term: &Term| {
            checkpoint();
            Term {
                coefficient: self.domain().multiply(&term.coefficient, coefficient),
                monomial: &term.monomial * monomial,
            }
        };
        let mut terms: Vec<_> = self.terms().iter().map(multiply).collect();
        terms.retain(|term| !term.coefficient.is_zero());
        Self::from_sorted_terms(self.ring(), terms)
    }

    pub fn pow(&self, exponent: u32) -> Self {
        let characteristic = self.domain().characteristic();
        let raise = |term: &Term, exponent: u32| Term {
            monomial: term.monomial.pow(exponent),
            coefficient: self.domain().power(&term.coefficient, exponent.into()),
        };
        match self.terms() {
            _ if exponent == 0 => self.ring().one(),
            [] | [_] => Self::from_terms(self.ring(), self.terms().iter().map(|term| raise(term, exponent))),
            terms if (1..=u64::from(exponent)).contains(&characteristic) => {
                let prime = characteristic as u32;
                let frobenius = Self::from_terms(self.ring(), terms.iter().map(|term| raise(term, prime)));
                frobenius.pow(exponent / prime) * self.pow(exponent % prime)
            }
            // With few terms, the powers grow so fast that squaring costs more than repeated products (Fateman).
            _ if exponent <= 3 || self.support().len() > 1 => (1..exponent).fold(self.clone(), |power, _| power * self),
            _ => {
                let half = self.pow(exponent / 2);
                &half * &half * self.pow(exponent % 2)
            }
        }
    }

    /// Adds one term in place, so that a long sum written term by term costs no copies. False if that cannot be done.
    fn absorb(&mut self, term: &Term) -> bool {
        let order = self.ring().order();
        let Err(position) = self.terms().binary_search_by(|other| order.compare(&term.monomial, &other.monomial))
        else {
            return false;
        };
        self.unshared_terms().map(|terms| terms.insert(position, term.clone())).is_some()
    }
}

impl Add for Polynomial {
    type Output = Self;

    fn add(mut self, other: Self) -> Self {
        debug_assert!(self.ring() == other.ring());
        match other.terms() {
            [] => self,
            _ if self.is_zero() => other,
            [term] if self.absorb(term) => self,
            _ => {
                let ring = self.ring().clone();
                Self::from_sorted_terms(
                    &ring,
                    merge(&ring, self.into_terms().into_iter(), other.into_terms().into_iter()),
                )
            }
        }
    }
}

impl Neg for &Polynomial {
    type Output = Polynomial;

    fn neg(self) -> Polynomial {
        let negate = |term: &Term| Term {
            coefficient: self.domain().negate(&term.coefficient),
            monomial: term.monomial.clone(),
        };
        Polynomial::from_sorted_terms(self.ring(), self.terms().iter().map(negate).collect())
    }
}

impl Neg for Polynomial {
    type Output = Self;

    fn neg(self) -> Self {
        -&self
    }
}

impl Sub for Polynomial {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self.add(-other)
    }
}

impl Mul for Polynomial {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        debug_assert!(self.ring() == other.ring());
        match (self.terms(), other.terms()) {
            ([], _) | (_, []) => self.ring().zero(),
            ([term], _) => other.times_term(&term.coefficient, &term.monomial),
            (_, [term]) => self.times_term(&term.coefficient, &term.monomial),
            _ => product(&self, &other),
        }
    }
}

/// The forms of an operator that borrow or assign, from the one that takes both sides.
macro_rules! other_forms {
    ($($Operator:ident $operate:ident $Assign:ident $assign:ident),*) => {$(
        impl $Operator<&Polynomial> for Polynomial {
            type Output = Polynomial;

            fn $operate(self, other: &Polynomial) -> Polynomial {
                self.$operate(other.clone())
            }
        }

        impl<Other: std::borrow::Borrow<Polynomial>> $Operator<Other> for &Polynomial {
            type Output = Polynomial;

            fn $operate(self, other: Other) -> Polynomial {
                self.clone().$operate(other.borrow())
            }
        }

        impl<Other: std::borrow::Borrow<Polynomial>> $Assign<Other> for Polynomial {
            fn $assign(&mut self, other: Other) {
                *self = std::mem::replace(self, self.ring().zero()).$operate(other.borrow());
            }
        }
    )*};
}

other_forms!(Add add AddAssign add_assign, Sub sub SubAssign sub_assign, Mul mul MulAssign mul_assign);
