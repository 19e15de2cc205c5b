//! From values to records.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::record::{
    Body, Coefficient, IdealRecord, MatrixRecord, RealRecord, Record, RingIndex, RingRecord, TermRecord, Terms,
};
use crate::algebra::floating::{Complex, Real};
use crate::algebra::polynomial::{Domain, Polynomial, Scalar, Term};
use crate::builtins::graphs::Graph;
use crate::builtins::groebner::GroebnerBasis;
use crate::builtins::ideals::Ideal;
use crate::builtins::matrices::{MatrixValue, Vector};
use crate::builtins::rings::{Construction, MonoidRecord, Ring, RingElement, RingMap};
use crate::builtins::statistics::ToricVariety;
use crate::control;
use crate::language::{Error, IndexedVariable, List, Result, Type, Value, bail, call, class, limits};

/// Lists and tables within each other. Readers of JSON limit its nesting, and each of these takes up to four levels.
const GREATEST_DEPTH: usize = 24;

pub fn body(value: &Value) -> Result<Body> {
    let mut saver = Saver::default();
    let value = saver.value(value, 0)?;
    Ok(Body { rings: saver.rings, value })
}

#[derive(Default)]
struct Saver {
    rings: Vec<RingRecord>,
    ring_positions: FxHashMap<usize, RingIndex>,
    values_seen: usize,
}

impl Saver {
    fn value(&mut self, value: &Value, depth: usize) -> Result<Record> {
        control::checkpoint();
        self.values_seen =
            limits::list_length(self.values_seen + 4).map_err(|_| Error::new("the value is too large to save"))?;
        if depth > GREATEST_DEPTH {
            bail!("cannot save a value that contains itself or is nested more than {GREATEST_DEPTH} deep");
        }
        if let (Value::Function(_), Some(name)) = (value, value.builtin_name()) {
            return self.value(&name.into(), depth);
        }
        Ok(match value {
            Value::Null => Record::Null,
            Value::Boolean(truth) => Record::Boolean(*truth),
            Value::Small(n) => Record::Integer(n.to_string()),
            Value::Big(n) => Record::Integer(n.to_string()),
            Value::Rational(q) => Record::Rational(q.to_string()),
            Value::String(text) => Record::String(text.to_string()),
            Value::Net(net) => Record::Net { lines: net.lines().to_vec(), height: net.height() as i32 },
            Value::Symbol(symbol) => Record::Symbol(symbol.name().into()),
            Value::List(_) | Value::MutableList(_) => {
                Record::List { class: class_name(&value.class())?, items: self.values(&value.to::<List>()?, depth)? }
            }
            Value::Table(table) => {
                let mut entry =
                    |(key, value)| Ok::<_, Error>((self.value(&key, depth + 1)?, self.value(&value, depth + 1)?));
                Record::Table {
                    class: class_name(table.class())?,
                    entries: table.pairs().into_iter().map(&mut entry).try_collect()?,
                }
            }
            Value::Type(_) if value.to::<Ring>().is_ok() => Record::Ring(self.ring(&value.to()?)?),
            _ => self.object(value, depth)?,
        })
    }

    fn values(&mut self, values: &[Value], depth: usize) -> Result<Vec<Record>> {
        values.iter().map(|value| self.value(value, depth + 1)).collect()
    }

    fn object(&mut self, value: &Value, depth: usize) -> Result<Record> {
        Ok(if let Some(element) = value.downcast::<RingElement>() {
            Record::Element(self.ring(element.ring())?, terms(element.polynomial()))
        } else if let Ok(x) = value.to::<Real>() {
            Record::Real(real(&x))
        } else if let Some(z) = value.downcast::<Complex>() {
            Record::Complex(real(z.re()), real(z.im()))
        } else if value.is_a(&class::NUMBER) {
            Record::Constant(value.text()?)
        } else if let Some(IndexedVariable { symbol, index }) = value.downcast() {
            Record::Indexed(symbol.name().into(), Box::new(self.value(index, depth + 1)?))
        } else if let Some(ideal) = value.downcast::<Ideal>() {
            Record::Ideal(self.ideal(ideal)?)
        } else if let Some(basis) = value.downcast::<GroebnerBasis>()
            && let Some(polynomials) = basis.polynomials()
        {
            Record::GroebnerBasis(self.ring(basis.ring())?, all_terms(&polynomials))
        } else if let Some(matrix) = value.downcast::<MatrixValue>() {
            Record::Matrix(self.matrix(matrix)?)
        } else if let Some(vector) = value.downcast::<Vector>() {
            Record::Vector(self.matrix(vector.matrix())?)
        } else if value.class().label() == "MutableMatrix" {
            Record::MutableMatrix(self.matrix(call("matrix", std::slice::from_ref(value))?.to()?)?)
        } else if let Some(map) = value.downcast::<RingMap>() {
            Record::Map {
                target: self.ring(map.target())?,
                source: self.ring(map.source())?,
                images: all_terms(map.images()),
            }
        } else if let Some(graph) = value.downcast::<Graph>() {
            Record::Graph { vertices: self.values(&graph.vertices(), depth)?, edges: graph.shape().edges().collect() }
        } else if let Some(model) = value.downcast().map(ToricVariety::model) {
            let matrix = Box::new(self.value(&model.matrix().clone().into(), 0)?);
            Record::ToricModel { matrix, scaling: Box::new(self.value(&Value::list(model.scaling()), 0)?) }
        } else {
            bail!("cannot save a value of class {}", value.class().label())
        })
    }

    fn ring(&mut self, ring: &Ring) -> Result<RingIndex> {
        if let Some(&position) = self.ring_positions.get(&ring.class().identity()) {
            return Ok(position);
        }
        let record = match ring.construction() {
            Construction::Integers => RingRecord::Integers,
            Construction::Rationals => RingRecord::Rationals,
            Construction::Reals(bits) => RingRecord::Reals(*bits),
            Construction::Complexes(bits) => RingRecord::Complexes(*bits),
            Construction::Residues => RingRecord::Residues(ring.domain().characteristic()),
            Construction::Polynomials { coefficients, monoid } => RingRecord::Polynomials {
                coefficients: self.ring(coefficients)?,
                variables: self.values(&monoid.names().iter().cloned().map(Value::from).collect_vec(), 0)?,
                monoid: MonoidRecord::of(monoid)?,
            },
            Construction::Quotient { ambient, generators } => {
                RingRecord::Quotient { ambient: self.ring(ambient)?, generators: all_terms(generators) }
            }
            Construction::Fractions(base) => RingRecord::Fractions(self.ring(base)?),
            Construction::Galois(base) => RingRecord::Galois(self.ring(base)?),
            Construction::Field(base) => RingRecord::Field(self.ring(base)?),
        };
        self.ring_positions.insert(ring.class().identity(), RingIndex(self.rings.len()));
        self.rings.push(record);
        Ok(RingIndex(self.rings.len() - 1))
    }

    fn ideal(&mut self, ideal: &Ideal) -> Result<IdealRecord> {
        Ok(IdealRecord {
            ring: self.ring(ideal.ring())?,
            generators: all_terms(ideal.generators()),
            basis: ideal.flat().known_basis().map(|basis| all_terms(basis.polynomials())),
            monomial: Value::from(ideal.clone()).class().label() == "MonomialIdeal",
        })
    }

    fn matrix(&mut self, matrix: &MatrixValue) -> Result<MatrixRecord> {
        if matrix.check_free().is_err() {
            bail!("cannot save a map between modules that are not free");
        }
        let degree = |degree: &[i64]| Value::list(degree.iter().copied()).to::<Vec<i32>>();
        Ok(MatrixRecord {
            ring: self.ring(matrix.ring())?,
            target: matrix.target().degrees().iter().map(|d| degree(d)).try_collect()?,
            source: matrix.source().degrees().iter().map(|d| degree(d)).try_collect()?,
            degree: degree(matrix.degree())?,
            rows: matrix.values().rows().map(|row| self.values(row, 0)).try_collect()?,
        })
    }
}

fn class_name(class: &Type) -> Result<String> {
    if !class.is_builtin() {
        bail!("cannot save a value of class {}, which is not built in", class.label());
    }
    Ok(class.label())
}

fn real(x: &Real) -> RealRecord {
    let value = match x.to_rational().filter(|_| x.machine().is_none() && !x.is_zero()) {
        Some(exact) => format!("{}/{}", exact.numer(), exact.denom()),
        None => format!("{:?}", x.to_f64()),
    };
    RealRecord { bits: x.precision(), value }
}

fn all_terms(polynomials: &[Polynomial]) -> Vec<Terms> {
    polynomials.iter().map(terms).collect()
}

fn terms(polynomial: &Polynomial) -> Terms {
    control::checkpoint();
    let term = |term: &Term| {
        let powers = term.monomial.powers().iter().map(|power| (power.variable(), power.exponent()));
        TermRecord(coefficient(polynomial.domain(), &term.coefficient), powers.collect())
    };
    polynomial.terms().iter().map(term).collect()
}

fn coefficient(domain: &Domain, scalar: &Scalar) -> Coefficient {
    match (scalar, domain) {
        (Scalar::Rational(q), _) => Coefficient::Rational(q.to_string()),
        (Scalar::Residue(n), _) => Coefficient::Rational(n.to_string()),
        (Scalar::Fraction(f), _) => {
            Coefficient::Fraction { numerator: terms(f.numerator()), denominator: terms(f.denominator()) }
        }
        (Scalar::Algebraic(_), Domain::Extension(field)) => {
            Coefficient::Algebraic(terms(&field.representative(scalar)))
        }
        (Scalar::Algebraic(_), _) => unreachable!("only an extension has algebraic scalars"),
    }
}
