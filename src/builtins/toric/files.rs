//! Matrices in the file format of 4ti2: the numbers of rows and columns, and then the entries row by row.

use itertools::Itertools;

use crate::algebra::linear::Matrix;
use crate::algebra::number::Integer;
use crate::builtins::files;
use crate::control;
use crate::language::{Builtin, Error, Result, bail, form, limits};

const EXAMPLE: &str =
    "f = temporaryFileName(); writeMatrix(f, matrix {{1, 2}, {3, 4}}); A = readMatrix f; removeFile f; A";

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "readMatrix",
        "The integer matrix in a file of 4ti2's format.",
        EXAMPLE,
        &[form!(|file: &str| read(file))],
    ),
    Builtin::alias("getMatrix", "readMatrix"),
    Builtin::function(
        "writeMatrix",
        "Writes an integer matrix to a file in 4ti2's format.",
        EXAMPLE,
        &[
            form!(|file: &str, A: Matrix<Integer>| write(file, &A)),
            form!(|A: Matrix<Integer>, file: &str| write(file, &A)),
        ],
    ),
];

fn read(file: &str) -> Result<Matrix<Integer>> {
    let text = files::read(file)?;
    let mut numbers: Vec<Integer> = Vec::new();
    for (line, number) in text.lines().zip(1..) {
        for word in line.split(|c: char| c.is_whitespace() || c == ',' || c == ';').filter(|word| !word.is_empty()) {
            control::checkpoint();
            let refusal = |_| Error::new(format!("{file}, line {number}: expected an integer, not {word:.40}"));
            numbers.push(word.parse().map_err(refusal)?);
        }
    }
    let Some((Ok(height), Ok(width))) = numbers.iter().map(usize::try_from).next_tuple() else {
        bail!("{file} must start with the numbers of rows and columns");
    };
    let entries = &numbers[2..];
    if height.checked_mul(width) != Some(entries.len()) {
        bail!("{file} announces a matrix of {height} rows and {width} columns, but has {} entries", entries.len());
    }
    limits::list_length(height.max(width))?;
    Ok(Matrix::from_fn(height, width, |row, column| entries[row * width + column].clone()))
}

fn write(file: &str, matrix: &Matrix<Integer>) -> Result<()> {
    let mut text = format!("{} {}\n", matrix.row_count(), matrix.column_count());
    for row in matrix.rows() {
        control::checkpoint();
        text += &(row.iter().join(" ") + "\n");
    }
    files::replace_file(file, &text)
}
