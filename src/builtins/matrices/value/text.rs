//! Matrices and modules on one line, and in TeX.

use itertools::Itertools;

use super::{MatrixValue, Module};
use crate::algebra::polynomial::Degree;
use crate::builtins::text::tex;
use crate::language::{Precedence, Result, Value};

pub(super) fn degree_text(degree: &[i64]) -> String {
    format!("{{{}}}", degree.iter().format(", "))
}

/// A list of degrees, with repetitions as `3:{1}`.
pub(super) fn run_lengths(degrees: &[Degree]) -> String {
    let run = |(count, degree): (usize, &Degree)| match count {
        1 => degree_text(degree),
        _ => format!("{count}:{}", degree_text(degree)),
    };
    format!("{{{}}}", degrees.iter().dedup_with_count().map(run).format(", "))
}

impl MatrixValue {
    pub fn rows_as_lists(&self) -> Value {
        Value::list(self.values().rows().map(Value::list))
    }

    pub(super) fn plain_text(&self) -> Result<String> {
        if self.entries().is_zero() {
            return Ok(format!("map({}, {}, 0)", self.target().plain_text()?, self.source().plain_text()?));
        }
        Ok(format!("matrix {}", self.rows_as_lists().text()?))
    }

    /// With the degrees.
    pub(super) fn exact_text(&self) -> Result<String> {
        let entries = if self.entries().is_zero() { "0".into() } else { self.rows_as_lists().text()? };
        let has_degree = self.degree().iter().any(|&component| component != 0);
        let degree = if has_degree { format!(",Degree => {}", degree_text(self.degree())) } else { String::new() };
        Ok(format!("map({},{},{entries}{degree})", self.target().exact_text()?, self.source().exact_text()?))
    }

    pub(super) fn tex_text(&self) -> Result<String> {
        if self.entries().is_zero() {
            return Ok("0".into());
        }
        let cells = self.values().try_map(tex)?;
        let mut rows = cells.rows().map(|row| row.join("&")).collect_vec();
        let mut margin = String::new();
        if !self.target().has_degree_zero() {
            // Invisible copies keep each degree level with its row.
            let labels = self
                .target()
                .degrees()
                .iter()
                .map(|degree| format!("\\left\\{{{}\\right\\}}", degree.iter().format(",\\,")));
            let labels = labels.collect_vec();
            let lines =
                labels.iter().zip(cells.rows()).map(|(label, row)| format!("{label}\\vphantom{{{}}}", row.concat()));
            margin = format!("\\begin{{array}}{{l}}{}\\end{{array}}", lines.format("\\\\"));
            rows.iter_mut().zip(&labels).for_each(|(row, label)| row.insert_str(0, &format!("\\vphantom{{{label}}}")));
        }
        let (columns, body) = ("c".repeat(self.column_count()), rows.join("\\\\\n"));
        Ok(format!("{margin}\\left(\\!\\begin{{array}}{{{columns}}}\n{body}\n\\end{{array}}\\!\\right)"))
    }
}

impl Module {
    /// The function that makes it from its [parts](Self::parts), unless it is free.
    pub(super) fn constructor(&self) -> &'static str {
        match (self.subquotient().given_generators(), self.subquotient().given_relations()) {
            (Some(_), Some(_)) => "subquotient",
            (Some(_), None) => "image",
            (None, _) => "cokernel",
        }
    }

    pub(super) fn parts(&self) -> Result<impl Iterator<Item = &MatrixValue>> {
        Ok(self.given_generators()?.into_iter().chain(self.given_relations()?))
    }

    /// What follows `R^` to give the cover.
    pub(super) fn exponent_text(&self) -> String {
        if self.has_degree_zero() { self.generator_count().to_string() } else { run_lengths(self.dual().degrees()) }
    }

    fn ring_text(&self) -> Result<String> {
        Value::from(self.ring()).text_within(Precedence::Power)
    }

    pub(super) fn plain_text(&self) -> Result<String> {
        Ok(match &self.parts()?.map(MatrixValue::plain_text).collect::<Result<Vec<_>>>()?[..] {
            [] => format!("{}^{}", self.ring_text()?, self.generator_count()),
            [only] => format!("{} {only}", self.constructor()),
            both => format!("{}({})", self.constructor(), both.join(",")),
        })
    }

    pub(super) fn exact_text(&self) -> Result<String> {
        Ok(match &self.parts()?.map(MatrixValue::exact_text).collect::<Result<Vec<_>>>()?[..] {
            [] => format!("{}^{}", self.ring_text()?, self.exponent_text()),
            parts => format!("{}({})", self.constructor(), parts.join(",")),
        })
    }

    pub(super) fn tex_text(&self) -> Result<String> {
        Ok(match &self.parts()?.map(MatrixValue::tex_text).collect::<Result<Vec<_>>>()?[..] {
            [] if self.generator_count() == 0 => "0".into(),
            [] => {
                let ring = Value::from(self.ring().clone());
                let base = if ring.precedence() < Precedence::Power {
                    format!("\\left({}\\right)", tex(&ring)?)
                } else {
                    tex(&ring)?
                };
                format!("{base}^{{{}}}", self.generator_count())
            }
            [only] => format!("\\texttt{{{}}}\\ {only}", self.constructor()),
            both => format!("\\texttt{{{}}}{{}}\\left({}\\right)", self.constructor(), both.join(",\\,")),
        })
    }
}
