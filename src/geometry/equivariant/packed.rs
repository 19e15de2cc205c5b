//! Remainders in machine words, for the many monomials of low degree in few indices that a proof meets.
//!
//! A monomial is the sorted list of its variables, with repeats, packed into one integer whose order is the term order.
//! Coefficients are residues or small integers. What does not fit is left to the general reducer.

use std::collections::BinaryHeap;
use std::collections::hash_map::Entry;
use std::rc::Rc;

use itertools::Itertools;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::basis::OrbitBasis;
use super::monoid::Monoid;
use super::monomial::{Monomial, Power};
use super::polynomial::Term;
use super::{InfinitePolynomial, InfiniteRing, TermOrder, Variable};
use crate::algebra::number::{Field, PrimeField};
use crate::algebra::polynomial::{Domain, Scalar};
use crate::control::checkpoint;

/// The bits of a packed monomial that hold variables. Those above hold the degree, if the order compares it.
const LIST_BITS: u32 = 120;
/// Room for this many variables leaves 15 bits for each, which is seldom too few.
const FEWEST_LANES: u64 = 8;
/// With more, a lane is too narrow to tell the variables apart.
const MOST_LANES: u64 = 30;
/// Past this many terms the rules are forgotten between two reductions, to bound the memory.
const MOST_STORED_TERMS: usize = 1 << 20;
/// A heap with no more cancelled monomials than this is not worth rebuilding.
const SLACK_IN_THE_HEAP: usize = 1 << 10;

/// A variable, as a positive number. A list of variables is sorted by decreasing code.
type Code = u16;
type Codes = SmallVec<[Code; 16]>;
type Packed = u128;

/// A variable's code has the rank of its orbit and then its indices for digits, after a complement for the reverse
/// lexicographic order.
struct Layout {
    one: Monomial,
    order: TermOrder,
    arity: usize,
    /// The degree of each orbit, by rank.
    degrees: Vec<u16>,
    /// Above every index.
    radix: u64,
    lane_bits: u32,
}

impl Layout {
    /// With room for the monomials of this degree.
    fn new(ring: &InfiniteRing, degree: u64) -> Option<Self> {
        if degree > MOST_LANES {
            return None;
        }
        let lane_bits = LIST_BITS / degree.max(FEWEST_LANES) as u32;
        let arity = ring.orbits().iter().map(|orbit| orbit.arity()).max()?;
        let codes_an_orbit = ((1_u64 << lane_bits) - 1) / ring.orbits().len() as u64;
        if codes_an_orbit == 0 {
            return None;
        }
        let radix = num_integer::nth_root(codes_an_orbit, arity.max(1) as u32);
        let degrees = ring.orbits().iter().rev().map(|orbit| orbit.degree()).collect();
        Some(Self { one: ring.one(), order: ring.order(), arity, degrees, radix, lane_bits })
    }

    /// Between a variable's number, from 1, and its code. It is its own inverse.
    fn mirrored(&self, number: u64) -> u64 {
        if self.order == TermOrder::GradedReverseLex { (1 << self.lane_bits) - number } else { number }
    }

    fn code(&self, power: Power) -> Option<Code> {
        let mut number = power.rank() as u64;
        for &index in &power.variable[1..] {
            if index >= self.radix {
                return None;
            }
            number = number * self.radix + index;
        }
        Some(self.mirrored(number + 1) as Code)
    }

    fn variable(&self, code: Code) -> Variable {
        let mut number = self.mirrored(code.into()) - 1;
        let mut indices: SmallVec<[u64; 4]> = SmallVec::from_elem(0, self.arity);
        for index in indices.iter_mut().rev() {
            *index = number % self.radix;
            number /= self.radix;
        }
        Variable::new(number as usize, self.degrees[number as usize], &indices, self.arity)
    }

    fn codes(&self, monomial: &Monomial) -> Option<Codes> {
        let mut codes = Codes::new();
        for power in monomial.powers() {
            if power.exponent > MOST_LANES {
                return None;
            }
            codes.extend(std::iter::repeat_n(self.code(power)?, power.exponent as usize));
        }
        if self.order == TermOrder::GradedReverseLex {
            codes.reverse();
        }
        Some(codes)
    }

    /// The product of two lists, which has this degree.
    #[inline]
    fn pack(&self, first: &[Code], second: impl ExactSizeIterator<Item = Code>, degree: u64) -> Option<Packed> {
        let unused = LIST_BITS.checked_sub((first.len() + second.len()) as u32 * self.lane_bits)?;
        let mut list: Packed = 0;
        let mut taken = 0;
        for code in second {
            while taken < first.len() && first[taken] > code {
                list = list << self.lane_bits | Packed::from(first[taken]);
                taken += 1;
            }
            list = list << self.lane_bits | Packed::from(code);
        }
        for &code in &first[taken..] {
            list = list << self.lane_bits | Packed::from(code);
        }
        let list = list << unused;
        if self.order == TermOrder::Lex {
            return Some(list);
        }
        Some(Packed::from(u8::try_from(degree).ok()?) << LIST_BITS | self.oriented(list))
    }

    /// In reverse lexicographic order, the list with the larger codes is the smaller monomial.
    fn oriented(&self, list: Packed) -> Packed {
        if self.order == TermOrder::GradedReverseLex { list ^ ((1 << LIST_BITS) - 1) } else { list }
    }

    fn unpack(&self, packed: Packed) -> Monomial {
        let list = self.oriented(packed);
        let lane = |lane: u32| (list >> (LIST_BITS - lane * self.lane_bits)) as Code & ((1 << self.lane_bits) - 1);
        let codes = (1..=LIST_BITS / self.lane_bits).map(lane).take_while(|&code| code != 0);
        self.one.with_factors(codes.map(|code| (self.variable(code), 1)))
    }
}

/// How machine integers stand for coefficients.
#[derive(Clone, Copy)]
enum Arithmetic {
    Integers,
    Modular(PrimeField),
}

impl Arithmetic {
    fn narrow(self, coefficient: &Scalar) -> Option<i64> {
        match self {
            Self::Integers => coefficient.as_integer()?.try_into().ok(),
            Self::Modular(_) => Some(coefficient.as_residue()? as i64),
        }
    }

    /// a - b·c; `None` on overflow.
    #[inline]
    fn subtract_product(self, a: i64, b: i64, c: i64) -> Option<i64> {
        match self {
            Self::Integers => a.checked_sub(b.checked_mul(c)?),
            Self::Modular(field) => Some(field.subtract(&(a as u64), &field.multiply(&(b as u64), &(c as u64))) as i64),
        }
    }
}

/// An element of the basis, prepared for making its images.
struct Template {
    /// The product of all its variables.
    support: Monomial,
    tail: Vec<TemplateTerm>,
}

struct TemplateTerm {
    coefficient: i64,
    degree: u64,
    /// Its variables as positions in the support, in the sequence of their codes, which every image keeps.
    factors: SmallVec<[u16; 8]>,
}

impl Template {
    fn new(element: &InfinitePolynomial, layout: &Layout, arithmetic: Arithmetic) -> Option<Self> {
        let variables = element.monomials().flat_map(Monomial::powers).map(Power::to_variable);
        let support = layout.one.with_factors(variables.unique().map(|variable| (variable, 1)));
        let codes: Codes = support.powers().map(|power| layout.code(power)).collect::<Option<_>>()?;
        let position = |code: &Code| Some(codes.iter().position(|other| other == code)? as u16);
        let prepare = |term: &Term| {
            let factors = layout.codes(&term.monomial)?.iter().map(position).collect::<Option<_>>()?;
            Some(TemplateTerm {
                coefficient: arithmetic.narrow(&term.coefficient)?,
                degree: term.monomial.degree(),
                factors,
            })
        };
        let tail = element.terms[1..].iter().map(prepare).collect::<Option<_>>()?;
        Some(Self { support, tail })
    }
}

/// What becomes of a monomial.
#[derive(Clone)]
enum Rule {
    Standard,
    /// It leads a monic multiple of an image of an element, which has these other terms.
    Rewrite(Rc<[(Packed, i64)]>),
}

/// Gives the remainders of the general [`Reducer`](super::reduction::Reducer), as far as they fit.
pub(super) struct PackedReducer<'a, M: Monoid> {
    basis: &'a OrbitBasis<M>,
    layout: Layout,
    arithmetic: Arithmetic,
    templates: FxHashMap<usize, Option<Template>>,
    rules: FxHashMap<Packed, Rule>,
    stored_terms: usize,
    /// The polynomial in hand.
    coefficients: FxHashMap<Packed, i64>,
    pending: BinaryHeap<Packed>,
}

impl<'a, M: Monoid> PackedReducer<'a, M> {
    /// For polynomials of about this degree. `None` if the field or the degree is out of reach.
    pub fn new(ring: &InfiniteRing, basis: &'a OrbitBasis<M>, degree: u64) -> Option<Self> {
        let arithmetic = match ring.domain() {
            Domain::Rationals => Arithmetic::Integers,
            Domain::Prime(field) => Arithmetic::Modular(*field),
            _ => return None,
        };
        Some(Self {
            basis,
            layout: Layout::new(ring, degree)?,
            arithmetic,
            templates: FxHashMap::default(),
            rules: FxHashMap::default(),
            stored_terms: 0,
            coefficients: FxHashMap::default(),
            pending: BinaryHeap::new(),
        })
    }

    /// With all terms reduced. `None` if a monomial or a coefficient on the way does not fit.
    pub fn remainder(&mut self, terms: &[Term]) -> Option<InfinitePolynomial> {
        if self.stored_terms > MOST_STORED_TERMS {
            self.rules.clear();
            self.stored_terms = 0;
        }
        self.coefficients.clear();
        self.pending.clear();
        for Term { coefficient, monomial } in terms {
            let packed = self.layout.pack(&self.layout.codes(monomial)?, [].into_iter(), monomial.degree())?;
            self.coefficients.insert(packed, self.arithmetic.narrow(coefficient)?);
            self.pending.push(packed);
        }
        let mut terms = Vec::new();
        while let Some((packed, coefficient)) = self.take_leading_term() {
            checkpoint();
            match self.rule(packed)? {
                Rule::Rewrite(tail) => self.subtract_multiple(coefficient, &tail)?,
                Rule::Standard => terms.push(Term {
                    coefficient: self.basis.domain.integer(&coefficient.into()),
                    monomial: self.layout.unpack(packed),
                }),
            }
        }
        Some(InfinitePolynomial { terms })
    }

    /// Most monomials cancel before their turn. Their places in the heap are dropped in bulk, not one by one.
    fn take_leading_term(&mut self) -> Option<(Packed, i64)> {
        if self.pending.len() > 2 * self.coefficients.len() + SLACK_IN_THE_HEAP {
            self.pending = self.coefficients.keys().copied().collect();
        }
        while !self.coefficients.is_empty() {
            if let Some(term) = self.coefficients.remove_entry(&self.pending.pop()?) {
                return Some(term);
            }
        }
        None
    }

    fn subtract_multiple(&mut self, factor: i64, terms: &[(Packed, i64)]) -> Option<()> {
        for &(packed, coefficient) in terms {
            match self.coefficients.entry(packed) {
                Entry::Vacant(entry) => {
                    entry.insert(self.arithmetic.subtract_product(0, factor, coefficient)?);
                    self.pending.push(packed);
                }
                Entry::Occupied(mut entry) => {
                    match self.arithmetic.subtract_product(*entry.get(), factor, coefficient)? {
                        0 => _ = entry.remove(),
                        difference => *entry.get_mut() = difference,
                    }
                }
            }
        }
        Some(())
    }

    fn rule(&mut self, packed: Packed) -> Option<Rule> {
        if let Some(known) = self.rules.get(&packed) {
            return Some(known.clone());
        }
        let monomial = self.layout.unpack(packed);
        let rule = match self.basis.divisor(&monomial) {
            Some((element, map)) => Rule::Rewrite(self.tail_of_multiple(element, &map, &monomial)?),
            None => Rule::Standard,
        };
        self.stored_terms += 1;
        self.rules.insert(packed, rule.clone());
        Some(rule)
    }

    /// The other terms of the multiple of an element's image that has this leading monomial.
    fn tail_of_multiple(&mut self, element: usize, map: &M::Map, lead: &Monomial) -> Option<Rc<[(Packed, i64)]>> {
        let Self { basis, layout, arithmetic, templates, .. } = self;
        let template =
            templates.entry(element).or_insert_with(|| Template::new(basis.element(element), layout, *arithmetic));
        let template = template.as_ref()?;
        let support = basis.monoid.act(map, &template.support);
        let images: Codes = support.powers().map(|power| layout.code(power)).collect::<Option<_>>()?;
        let cofactor = lead.over(&basis.lead(element, map));
        let codes = layout.codes(&cofactor)?;
        let mut tail = Vec::with_capacity(template.tail.len());
        for term in &template.tail {
            let factors = term.factors.iter().map(|&position| images[usize::from(position)]);
            tail.push((layout.pack(&codes, factors, cofactor.degree() + term.degree)?, term.coefficient));
        }
        self.stored_terms += tail.len();
        Some(tail.into())
    }
}
