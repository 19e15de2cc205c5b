//! From records to values. A record comes from a file, so nothing in it is assumed to fit.

use itertools::Itertools;

use super::record::{
    Body, Coefficient, IdealRecord, MatrixRecord, RealRecord, Record, RingIndex, RingRecord, TermRecord, Terms,
};
use crate::algebra::graph;
use crate::algebra::number::{Integer, PrimeField, Rational, fraction};
use crate::algebra::polynomial::{Domain, MAXIMUM_EXPONENT, Monomial, Polynomial, PolynomialRing, Scalar, Term};
use crate::builtins::graphs::Graph;
use crate::builtins::groebner::GroebnerBasis;
use crate::builtins::ideals::Ideal;
use crate::builtins::matrices::{MatrixValue, Module, Vector};
use crate::builtins::numbers::infinity;
use crate::builtins::rings::{Ring, RingMap};
use crate::control;
use crate::language::{
    Error, Meaning, Name, Net, Operator, Result, Symbol, Table, Value, bail, binary, call, class, construct, globals,
};

pub fn value(body: &Body) -> Result<Value> {
    let mut restorer = Restorer { rings: Vec::new() };
    for record in &body.rings {
        restorer.rings.push(restorer.build_ring(record)?);
    }
    restorer.value(&body.value)
}

struct Restorer {
    rings: Vec<Ring>,
}

impl Restorer {
    fn ring(&self, RingIndex(position): RingIndex) -> Result<&Ring> {
        self.rings.get(position).ok_or_else(|| Error::new(format!("it has no ring number {position}")))
    }

    fn build_ring(&self, record: &RingRecord) -> Result<Ring> {
        match record {
            RingRecord::Integers => Ok(Ring::integers()),
            RingRecord::Rationals => Ok(Ring::rationals()),
            RingRecord::Reals(bits) => binary(Operator::Subscript, &(&class::RR).into(), &(*bits).into())?.to(),
            RingRecord::Complexes(bits) => binary(Operator::Subscript, &(&class::CC).into(), &(*bits).into())?.to(),
            RingRecord::Residues(prime) => Ok(Ring::prime_field(PrimeField::new(*prime)?)),
            RingRecord::Polynomials { coefficients, variables, monoid } => self
                .ring(*coefficients)?
                .adjoin(monoid.monoid(self.values(variables)?.iter().map(Value::to).try_collect()?)?),
            RingRecord::Quotient { ambient, generators } => {
                self.ring(*ambient)?.modulo(self.elements(*ambient, generators)?)
            }
            RingRecord::Fractions(base) => self.ring(*base)?.fraction_field(),
            RingRecord::Galois(base) => self.ring(*base)?.to_galois_field(),
            RingRecord::Field(base) => self.ring(*base)?.to_field(),
        }
    }

    fn elements(&self, ring: RingIndex, records: &[Terms]) -> Result<Vec<Polynomial>> {
        let ring = self.ring(ring)?;
        records.iter().map(|terms| element(ring, terms)).collect()
    }

    fn values(&self, records: &[Record]) -> Result<Vec<Value>> {
        records.iter().map(|record| self.value(record)).collect()
    }

    fn value(&self, record: &Record) -> Result<Value> {
        control::checkpoint();
        Ok(match record {
            Record::Null => Value::Null,
            Record::Boolean(truth) => (*truth).into(),
            Record::Integer(digits) => digits.parse::<Integer>().map_err(|_| not_a_number(digits))?.into(),
            Record::Rational(digits) => rational(digits)?.into(),
            Record::Real(x) => real(x)?,
            Record::Complex(re, im) => call("toCC", &[real(re)?, real(im)?])?,
            Record::Constant(name) => constant(name)?,
            Record::String(text) => text.as_str().into(),
            Record::Net { lines, height } => {
                binary(Operator::Power, &Net::new(lines.clone(), 0).into(), &(*height).into())?
            }
            Record::Symbol(name) => Symbol::global(name).into(),
            Record::Indexed(name, index) => Name::indexed(Symbol::global(name), self.value(index)?).into(),
            Record::List { class, items } => {
                construct(&builtin_class(class)?, None, Some(&self.values(items)?.into()))?
            }
            Record::Table { class, entries } => {
                let entries = entries.iter().map(|(key, value)| Ok((self.value(key)?, self.value(value)?)));
                let table = Table::new(&class::HASH_TABLE, entries.collect::<Result<Vec<_>>>()?);
                construct(&builtin_class(class)?, None, Some(&table.into()))?
            }
            Record::Ring(ring) => self.ring(*ring)?.clone().into(),
            Record::Element(ring, terms) => self.ring(*ring)?.reduced_element(element(self.ring(*ring)?, terms)?),
            Record::Ideal(ideal) => self.ideal(ideal)?,
            Record::GroebnerBasis(ring, basis) => {
                GroebnerBasis::forced(self.ring(*ring)?, self.elements(*ring, basis)?).into()
            }
            Record::Matrix(matrix) => self.matrix(matrix)?.into(),
            Record::MutableMatrix(matrix) => call("mutableMatrix", &[self.matrix(matrix)?.into()])?,
            Record::Vector(column) => Vector::new(&self.matrix(column)?)?.into(),
            Record::Map { target, source, images } => {
                RingMap::new(self.ring(*target)?, self.ring(*source)?, self.elements(*target, images)?)?.into()
            }
            Record::Graph { vertices, edges } => {
                if edges.iter().any(|&(v, w)| v == w || v.max(w) >= vertices.len()) {
                    bail!("an edge does not join two vertices");
                }
                Graph::labeled(&self.values(vertices)?, graph::Graph::new(vertices.len(), edges.iter().copied()))?
                    .into()
            }
            Record::ToricModel { matrix, scaling } => call("toricModel", &[self.value(matrix)?, self.value(scaling)?])?,
        })
    }

    fn ideal(&self, record: &IdealRecord) -> Result<Value> {
        let ring = self.ring(record.ring)?;
        let ideal = Ideal::new(ring, self.elements(record.ring, &record.generators)?);
        match &record.basis {
            _ if record.monomial => call("monomialIdeal", &[ideal.into()]),
            Some(basis) if ring.domain().is_field() => {
                let basis = basis.iter().map(|terms| polynomial(ring.flat(), terms)).filter_ok(|f| !f.is_zero());
                Ok(ideal.with_basis(basis.try_collect()?).into())
            }
            _ => Ok(ideal.into()),
        }
    }

    fn matrix(&self, record: &MatrixRecord) -> Result<MatrixValue> {
        let ring = self.ring(record.ring)?;
        let degree = |degree: &Vec<i32>| match degree.len() == ring.degree_length() {
            true => Ok(degree.iter().map(|&component| component.into()).collect()),
            false => Err(Error::new("a degree does not fit its ring")),
        };
        let module = |degrees: &[Vec<i32>]| {
            degrees.iter().map(degree).try_collect().map(|degrees| Module::graded(ring, degrees))
        };
        let (target, source) = (module(&record.target)?, module(&record.source)?);
        if record.rows.len() != record.target.len() || record.rows.iter().any(|row| row.len() != record.source.len()) {
            bail!("the entries of a matrix do not fit its shape");
        }
        let matrix = if record.target.is_empty() || record.source.is_empty() {
            MatrixValue::zero(&target, &source)?
        } else {
            let rows: Vec<_> = record.rows.iter().map(|row| self.values(row)).try_collect()?;
            call("map", &[target.into(), source.into(), rows.into()])?.to::<&MatrixValue>()?.clone()
        };
        Ok(matrix.with_degree(degree(&record.degree)?))
    }
}

fn not_a_number(text: &str) -> Error {
    Error::expected("a number", &text.into())
}

fn rational(text: &str) -> Result<Rational> {
    let (numerator, denominator) = text.split_once('/').unwrap_or((text, "1"));
    let parts = numerator.parse().ok().zip(denominator.parse().ok());
    parts.and_then(|(numerator, denominator)| fraction(numerator, denominator)).ok_or_else(|| not_a_number(text))
}

fn real(RealRecord { bits, value }: &RealRecord) -> Result<Value> {
    let number = value.parse::<f64>().map(Value::from).or_else(|_| rational(value).map(Value::from))?;
    call("toRR", &[(*bits).into(), number])
}

fn constant(name: &str) -> Result<Value> {
    match name {
        "-infinity" => Ok(infinity(true)),
        "infinity" | "indeterminate" | "pi" | "ii" => Ok(Symbol::global(name).value()),
        _ => Err(not_a_number(name)),
    }
}

fn builtin_class(name: &str) -> Result<Value> {
    let mut declarations = globals::declarations(name).unwrap_or_default().iter();
    let class =
        declarations.find_map(|builtin| if let Meaning::Type(class) = builtin.meaning { Some(class) } else { None });
    class.map(Value::from).ok_or_else(|| Error::expected("the name of a built-in class", &name.into()))
}

/// Over a field it must be in normal form already, since reducing a damaged exponent could take hours.
fn element(ring: &Ring, terms: &Terms) -> Result<Polynomial> {
    let element = polynomial(ring.flat(), terms)?;
    let mut leads = ring.quotient_ring().basis().polynomials().iter().filter_map(Polynomial::leading_monomial);
    if ring.domain().is_field() && leads.any(|lead| element.monomials().any(|monomial| lead.divides(monomial))) {
        bail!("an element is not reduced by the relations of its ring");
    }
    Ok(ring.reduce(element))
}

fn polynomial(ring: &PolynomialRing, terms: &Terms) -> Result<Polynomial> {
    let term = |TermRecord(coefficient, powers): &TermRecord| {
        control::checkpoint();
        let fits = |&(variable, exponent): &(usize, u32)| {
            variable < ring.variable_count() && (1..=MAXIMUM_EXPONENT).contains(&exponent)
        };
        if !powers.iter().all(fits) || !powers.is_sorted_by(|a, b| a.0 < b.0) {
            bail!("a monomial does not fit its ring");
        }
        Ok(Term {
            coefficient: scalar(ring.domain(), coefficient)?,
            monomial: Monomial::from_powers(powers.iter().copied()),
        })
    };
    Ok(Polynomial::from_terms(ring, terms.iter().map(term).collect::<Result<Vec<_>>>()?))
}

fn scalar(domain: &Domain, coefficient: &Coefficient) -> Result<Scalar> {
    let scalar = match (coefficient, domain) {
        (Coefficient::Rational(text), _) => domain.rational(&rational(text)?),
        (Coefficient::Algebraic(terms), Domain::Extension(field)) => Some(polynomial(field.ring(), terms)?)
            .filter(|f| f.total_degree() < field.degree() as u64)
            .map(|f| field.residue_class(&f)),
        (Coefficient::Fraction { numerator, denominator }, Domain::Fractions(field)) => field
            .fraction(&polynomial(field.ring(), numerator)?, &polynomial(field.ring(), denominator)?)
            .map(Scalar::from),
        _ => None,
    };
    scalar.ok_or_else(|| Error::new("a coefficient does not fit its ring"))
}
