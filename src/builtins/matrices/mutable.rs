//! Mutable matrices, and operations on their rows and columns.

use itertools::Itertools;

use super::arithmetic::power;
use super::construction::from_list;
use super::parts::submatrix;
use super::special::random_element;
use super::value::{Element, Entries, Indices, MUTABLE_MATRIX, MatrixValue, Module, MutableMatrix};
use crate::algebra::number::Integer;
use crate::algebra::polynomial::Polynomial;
use crate::builtins::rings::Ring;
use crate::language::{Builtin, Options, Result, Value, bail, class, form, position};

/// A parameter that is a mutable matrix, as the value to hand back after changing it.
type Changed = std::rc::Rc<MutableMatrix>;

pub static BUILTINS: &[Builtin] = &[
    Builtin::class(
        &MUTABLE_MATRIX,
        "The type of matrices whose entries can be assigned.",
        "class mutableIdentity(ZZ, 2)",
    ),
    Builtin::function(
        "mutableMatrix",
        "A mutable copy of a matrix, or a mutable zero matrix. `matrix` turns it back.",
        "M = mutableMatrix(QQ, 2, 3); M_(0, 1) = 5; matrix M",
        &[
            form!(|M: MatrixValue| MutableMatrix::new(&M)),
            form!(|rows: &[Value]| thawed(from_list(None, rows))),
            form!(|R: Ring, rows: &[Value]| thawed(from_list(Some(&R), rows))),
            form!(|R: Ring, rows: usize, columns: usize| thawed(MatrixValue::from_entries(
                &R,
                Entries::zero(&R, rows, columns)?
            ))),
        ],
    )
    .ignoring(&[("Dense", "true")]),
    Builtin::function(
        "mutableIdentity",
        "A mutable identity matrix.",
        "mutableIdentity(QQ, 3)",
        &[form!(|R: Ring, size: usize| thawed(MatrixValue::from_entries(&R, Entries::identity(&R, size)?)))],
    )
    .ignoring(&[("Dense", "true")]),
    Builtin::function(
        "matrix",
        "The entries of a mutable matrix, as a matrix.",
        "matrix mutableIdentity(ZZ, 2)",
        &[form!(|M: &MutableMatrix| M.frozen())],
    ),
    Builtin::function(
        "ring",
        "The ring of a mutable matrix.",
        "ring mutableIdentity(ZZ, 2)",
        &[form!(|M: &MutableMatrix| M.ring().clone())],
    ),
    Builtin::function(
        "numRows",
        "The number of rows.",
        "numRows mutableIdentity(ZZ, 2)",
        &[form!(|M: &MutableMatrix| M.entries().row_count())],
    ),
    Builtin::function(
        "numColumns",
        "The number of columns.",
        "numColumns mutableIdentity(ZZ, 2)",
        &[form!(|M: &MutableMatrix| M.entries().column_count())],
    ),
    Builtin::function(
        "_",
        "An entry of a mutable matrix, or a copy of some columns.",
        "(mutableIdentity(ZZ, 2))_(0, 1)",
        &[
            form!(|M: &MutableMatrix, place: (&Value, &Value)| {
                place_in(M, place).map(|(row, column)| M.entries().value(M.ring(), row, column))
            }),
            form!(|M: &MutableMatrix, #[class(class::LIST)] columns: Indices| thawed(submatrix(
                &M.frozen()?,
                &Indices::ALL,
                &columns
            ))),
        ],
    ),
    Builtin::function(
        "_ =",
        "Assigns an entry of a mutable matrix.",
        "M = mutableIdentity(ZZ, 2); M_(0, 1) = 7; M",
        &[form!(|M: &MutableMatrix, place: (&Value, &Value), entry: &Value| {
            let (row, column) = place_in(M, place)?;
            M.set(row, column, entry).map(|()| entry.clone())
        })],
    ),
    Builtin::function(
        "^",
        "A power of a mutable matrix, or a copy of some rows.",
        "(mutableIdentity(ZZ, 2))^{0}",
        &[
            form!(|M: &MutableMatrix, n: Integer| thawed(power(&M.frozen()?, &n))),
            form!(|M: &MutableMatrix, #[class(class::LIST)] rows: Indices| thawed(submatrix(
                &M.frozen()?,
                &rows,
                &Indices::ALL
            ))),
        ],
    ),
    Builtin::function(
        "submatrix",
        "A copy of some rows and columns of a mutable matrix.",
        "submatrix(mutableIdentity(ZZ, 3), {0}, {0, 1})",
        &[
            form!(|M: &MutableMatrix, rows: Indices, columns: Indices| thawed(submatrix(
                &M.frozen()?,
                &rows,
                &columns
            ))),
            form!(|M: &MutableMatrix, columns: Indices| thawed(submatrix(&M.frozen()?, &Indices::ALL, &columns))),
        ],
    ),
    Builtin::function(
        "+",
        "The sum of mutable matrices.",
        "M = mutableIdentity(ZZ, 2); M + M",
        &[form!(|M: &MutableMatrix, N: &MutableMatrix| thawed(M.frozen()?.sum(&N.frozen()?)))],
    ),
    Builtin::function(
        "-",
        "The difference of mutable matrices, or the negative of one.",
        "-mutableIdentity(ZZ, 2)",
        &[
            form!(|M: &MutableMatrix, N: &MutableMatrix| thawed(M.frozen()?.difference(&N.frozen()?))),
            form!(|M: &MutableMatrix| thawed(M.frozen()?.negated())),
        ],
    ),
    Builtin::function(
        "*",
        "The product of mutable matrices, or a multiple of one.",
        "3 * mutableIdentity(ZZ, 2)",
        &[
            form!(|M: &MutableMatrix, N: &MutableMatrix| thawed(M.frozen()?.product(&N.frozen()?))),
            form!(|r: Element, M: &MutableMatrix| thawed(M.frozen()?.scaled(r.0))),
            form!(|M: &MutableMatrix, r: Element| thawed(M.frozen()?.scaled(r.0))),
        ],
    ),
    Builtin::function(
        "==",
        "Whether two mutable matrices have the same entries.",
        "mutableIdentity(ZZ, 2) == mutableIdentity(ZZ, 2)",
        &[
            form!(|M: &MutableMatrix, N: &MutableMatrix| M.ring() == N.ring() && M.entries() == N.entries()),
            form!(|M: &MutableMatrix, r: Element| Value::from(M.frozen()?).equals(r.0)),
        ],
    ),
    Builtin::function(
        "transpose",
        "The transpose of a mutable matrix.",
        "transpose mutableMatrix{{1, 2}}",
        &[form!(|M: &MutableMatrix| thawed(M.frozen()?.transpose()))],
    ),
    Builtin::function(
        "nullSpace",
        "A mutable matrix whose columns generate the kernel.",
        "nullSpace mutableMatrix(matrix(QQ, {{1, 2, 3}}))",
        &[form!(|M: MatrixValue| thawed(M.syzygies()))],
    ),
    Builtin::function(
        "fillMatrix",
        "Fills a mutable matrix with random constants.",
        "fillMatrix mutableMatrix(ZZ, 2, 3)",
        &[form!(|M: Changed, options: &Options| fill(&M, &options.get("Height")?).map(|()| M))],
    )
    .options(&[("Height", "10")]),
    Builtin::function(
        "rowSwap",
        "Exchanges two rows.",
        "rowSwap(mutableIdentity(ZZ, 2), 0, 1)",
        &[form!(|M: Changed, i: &Value, j: &Value| Line::Row.swap(&M, i, j).map(|()| M))],
    ),
    Builtin::function(
        "columnSwap",
        "Exchanges two columns.",
        "columnSwap(mutableIdentity(ZZ, 2), 0, 1)",
        &[form!(|M: Changed, i: &Value, j: &Value| Line::Column.swap(&M, i, j).map(|()| M))],
    ),
    Builtin::function(
        "rowAdd",
        "Adds `r` times row `j` to row `i`.",
        "rowAdd(mutableIdentity(ZZ, 2), 0, 5, 1)",
        &[form!(|M: Changed, i: &Value, r: Element, j: &Value| Line::Row.add(&M, i, r.0, j).map(|()| M))],
    ),
    Builtin::function(
        "columnAdd",
        "Adds `r` times column `j` to column `i`.",
        "columnAdd(mutableIdentity(ZZ, 2), 0, 5, 1)",
        &[form!(|M: Changed, i: &Value, r: Element, j: &Value| Line::Column.add(&M, i, r.0, j).map(|()| M))],
    ),
    Builtin::function(
        "rowMult",
        "Multiplies a row by a scalar.",
        "rowMult(mutableIdentity(ZZ, 2), 0, 5)",
        &[form!(|M: Changed, i: &Value, r: Element| Line::Row.multiply(&M, i, r.0).map(|()| M))],
    ),
    Builtin::function(
        "columnMult",
        "Multiplies a column by a scalar.",
        "columnMult(mutableIdentity(ZZ, 2), 0, 5)",
        &[form!(|M: Changed, i: &Value, r: Element| Line::Column.multiply(&M, i, r.0).map(|()| M))],
    ),
    Builtin::function(
        "rowPermute",
        "Permutes the rows from `start` on: row `start + i` becomes what row `start + p#i` was.",
        "rowPermute(mutableIdentity(ZZ, 3), 1, {1, 0})",
        &[form!(|M: Changed, start: usize, p: Vec<usize>| Line::Row.permute(&M, start, &p).map(|()| M))],
    ),
    Builtin::function(
        "columnPermute",
        "Permutes the columns from `start` on, as `rowPermute` does the rows.",
        "columnPermute(mutableIdentity(ZZ, 3), 1, {1, 0})",
        &[form!(|M: Changed, start: usize, p: Vec<usize>| Line::Column.permute(&M, start, &p).map(|()| M))],
    ),
];

fn thawed(matrix: Result<MatrixValue>) -> Result<MutableMatrix> {
    matrix.map(|matrix| MutableMatrix::new(&matrix))
}

fn place_in(matrix: &MutableMatrix, (row, column): (&Value, &Value)) -> Result<(usize, usize)> {
    Ok((position(row, matrix.entries().row_count())?, position(column, matrix.entries().column_count())?))
}

fn fill(matrix: &MutableMatrix, height: &Value) -> Result<()> {
    let (rows, columns) = (matrix.entries().row_count(), matrix.entries().column_count());
    let constant = Module::free(matrix.ring(), 1).degrees()[0].clone();
    let mut places = (0..columns).cartesian_product(0..rows);
    places.try_for_each(|(column, row)| matrix.set(row, column, &random_element(matrix.ring(), &constant, height)?))
}

#[derive(Clone, Copy)]
enum Line {
    Row,
    Column,
}

impl Line {
    fn count(self, matrix: &MutableMatrix) -> usize {
        match self {
            Self::Row => matrix.entries().row_count(),
            Self::Column => matrix.entries().column_count(),
        }
    }

    fn read(self, matrix: &MutableMatrix, index: usize) -> Result<Entries> {
        match self {
            Self::Row => matrix.entries().submatrix(Some(&[index]), None),
            Self::Column => matrix.entries().submatrix(None, Some(&[index])),
        }
    }

    fn write(self, matrix: &MutableMatrix, index: usize, line: &Entries) {
        match self {
            Self::Row => matrix.paste(index, 0, line),
            Self::Column => matrix.paste(0, index, line),
        }
    }

    fn multiple(self, matrix: &MutableMatrix, index: &Value, factor: &Value) -> Result<Entries> {
        Entries::single(matrix.ring(), factor)?
            .tensor(&self.read(matrix, position(index, self.count(matrix))?)?, matrix.ring())
    }

    fn swap(self, matrix: &MutableMatrix, first: &Value, second: &Value) -> Result<()> {
        let (first, second) = (position(first, self.count(matrix))?, position(second, self.count(matrix))?);
        let line = self.read(matrix, first)?;
        self.write(matrix, first, &self.read(matrix, second)?);
        self.write(matrix, second, &line);
        Ok(())
    }

    fn add(self, matrix: &MutableMatrix, target: &Value, factor: &Value, source: &Value) -> Result<()> {
        let target = position(target, self.count(matrix))?;
        if let Entries::Polynomials(factor) = Entries::single(matrix.ring(), factor)? {
            let factor = factor.entry(0, 0);
            self.update(matrix, target, position(source, self.count(matrix))?, |own, other| own + &factor * other);
            return Ok(());
        }
        let multiple = self.multiple(matrix, source, factor)?;
        self.write(matrix, target, &self.read(matrix, target)?.sum(&multiple, matrix.ring())?);
        Ok(())
    }

    fn multiply(self, matrix: &MutableMatrix, index: &Value, factor: &Value) -> Result<()> {
        let target = position(index, self.count(matrix))?;
        if let Entries::Polynomials(factor) = Entries::single(matrix.ring(), factor)? {
            let factor = factor.entry(0, 0);
            self.update(matrix, target, target, |own, _| &factor * own);
            return Ok(());
        }
        self.write(matrix, target, &self.multiple(matrix, index, factor)?);
        Ok(())
    }

    /// In place: to copy a row out of sparse columns and back costs far more than its arithmetic.
    fn update(
        self,
        matrix: &MutableMatrix,
        target: usize,
        source: usize,
        update: impl Fn(&Polynomial, &Polynomial) -> Polynomial,
    ) {
        let reduced = |own: &Polynomial, other: &Polynomial| matrix.ring().quotient_ring().reduce(update(own, other));
        matrix.edit_polynomials(|columns| match self {
            Self::Row => columns.update_row(target, source, &reduced),
            Self::Column => columns.update_column(target, source, &reduced),
        });
    }

    fn permute(self, matrix: &MutableMatrix, start: usize, permutation: &[usize]) -> Result<()> {
        if !permutation.iter().copied().sorted().eq(0..permutation.len()) {
            bail!("expected a permutation of 0..{}", permutation.len() - 1);
        }
        if start.saturating_add(permutation.len()) > self.count(matrix) {
            bail!("the permutation reaches past the end of the matrix");
        }
        let lines: Vec<_> = permutation.iter().map(|offset| self.read(matrix, start + offset)).try_collect()?;
        lines.iter().zip(start..).for_each(|(line, index)| self.write(matrix, index, line));
        Ok(())
    }
}
