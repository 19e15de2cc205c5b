//! Version 1 of the format of `save`, which `docs/exchange.md` describes. A change to these types needs a new version.

use serde::{Deserialize, Serialize};

use crate::builtins::rings::MonoidRecord;

#[derive(Serialize, Deserialize)]
pub struct Body {
    /// Each refers only to earlier ones.
    pub rings: Vec<RingRecord>,
    pub value: Record,
}

/// A position in [`Body::rings`].
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct RingIndex(pub usize);

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum RingRecord {
    Integers,
    Rationals,
    /// With the precision in bits.
    Reals(usize),
    Complexes(usize),
    Residues(u64),
    Polynomials {
        coefficients: RingIndex,
        variables: Vec<Record>,
        monoid: MonoidRecord,
    },
    Quotient {
        ambient: RingIndex,
        generators: Vec<Terms>,
    },
    Fractions(RingIndex),
    Galois(RingIndex),
    Field(RingIndex),
}

/// A polynomial of a flat ring.
pub type Terms = Vec<TermRecord>;

/// A coefficient, and pairs of a variable's position and its exponent.
#[derive(Serialize, Deserialize)]
pub struct TermRecord(pub Coefficient, pub Vec<(usize, u32)>);

#[derive(Serialize, Deserialize)]
#[serde(untagged)]
pub enum Coefficient {
    Rational(String),
    /// A polynomial in the generators of a finite extension.
    Algebraic(Terms),
    Fraction {
        numerator: Terms,
        denominator: Terms,
    },
}

/// A fraction `p/q`, or else a machine number in decimal.
#[derive(Serialize, Deserialize)]
pub struct RealRecord {
    pub bits: usize,
    pub value: String,
}

#[derive(Serialize, Deserialize)]
pub struct MatrixRecord {
    pub ring: RingIndex,
    pub target: Vec<Vec<i32>>,
    pub source: Vec<Vec<i32>>,
    pub degree: Vec<i32>,
    pub rows: Vec<Vec<Record>>,
}

#[derive(Serialize, Deserialize)]
pub struct IdealRecord {
    pub ring: RingIndex,
    pub generators: Vec<Terms>,
    pub basis: Option<Vec<Terms>>,
    pub monomial: bool,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Record {
    Null,
    Boolean(bool),
    Integer(String),
    Rational(String),
    Real(RealRecord),
    Complex(RealRecord, RealRecord),
    Constant(String),
    String(String),
    Net { lines: Vec<String>, height: i32 },
    Symbol(String),
    Indexed(String, Box<Record>),
    List { class: String, items: Vec<Record> },
    Table { class: String, entries: Vec<(Record, Record)> },
    Ring(RingIndex),
    Element(RingIndex, Terms),
    Ideal(IdealRecord),
    GroebnerBasis(RingIndex, Vec<Terms>),
    Matrix(MatrixRecord),
    MutableMatrix(MatrixRecord),
    Vector(MatrixRecord),
    Map { target: RingIndex, source: RingIndex, images: Vec<Terms> },
    Graph { vertices: Vec<Record>, edges: Vec<(usize, usize)> },
    ToricModel { matrix: Box<Record>, scaling: Box<Record> },
}
