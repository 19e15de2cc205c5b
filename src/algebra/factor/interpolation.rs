//! Sparse polynomials from their images in two variables, one variable after another.
//!
//! Zippel's method, in the form that Chen and Monagan give it for Hensel lifting: the terms found so far are taken to be
//! all, so that as many images as a coefficient has terms determine it. The result is a guess, to be checked.

use super::coefficients::Coefficients;
use super::dense::{Dense, Univariate, checked_length};
use crate::algebra::number::{Field, RandomStream};
use crate::algebra::polynomial::{Monomial, Polynomial, Power, Term};
use crate::control::checkpoint;

/// For each power of the main variable, its coefficient as a polynomial in a second one.
pub(super) type Bivariate<F> = Vec<Dense<F>>;

/// The value of a monomial where each variable has the value given, and 1 if none is.
fn monomial_value<'a, F: Field<Element: 'a>>(
    field: &F,
    monomial: &Monomial,
    value: impl Fn(usize) -> Option<&'a F::Element>,
) -> F::Element {
    let raise = |power: &Power| {
        let value = value(power.variable())?;
        Some(if power.exponent() == 1 { value.clone() } else { field.power(value, power.exponent().into()) })
    };
    monomial.powers().iter().filter_map(raise).reduce(|a, b| field.multiply(&a, &b)).unwrap_or_else(|| field.one())
}

/// The value of a term at a point, with the variables for which `is_kept` set to 1.
pub(super) fn term_value<F: Coefficients>(
    field: &F,
    term: &Term,
    point: &[F::Element],
    is_kept: impl Fn(usize) -> bool,
) -> F::Element {
    checkpoint();
    let value = monomial_value(field, &term.monomial, |variable| (!is_kept(variable)).then(|| &point[variable]));
    field.multiply(&value, &field.element(&term.coefficient))
}

/// With all variables but one set to the coordinates of a point.
pub(super) fn univariate_image<F: Coefficients>(
    field: &F,
    f: &Polynomial,
    main: usize,
    point: &[F::Element],
) -> Dense<F> {
    let mut image = vec![field.zero(); checked_length(f.degree_in(main) as usize + 1)];
    for term in f.terms() {
        let sum = &mut image[term.monomial.exponent(main) as usize];
        *sum = field.add(sum, &term_value(field, term, point, |variable| variable == main));
    }
    Univariate(field).trimmed(image)
}

pub(super) fn random_point<F: Coefficients>(field: &F, length: usize, random: &mut RandomStream) -> Dense<F> {
    (0..length).map(|_| field.sample_nonzero(random)).collect()
}

/// A term along a geometric progression of points, where a step costs one product.
struct MovingTerm<E> {
    row: usize,
    column: usize,
    value: E,
    ratio: E,
}

struct Progression<F: Field> {
    rows: usize,
    columns: usize,
    terms: Vec<MovingTerm<F::Element>>,
}

impl<F: Coefficients> Progression<F> {
    fn new(terms: Vec<MovingTerm<F::Element>>) -> Self {
        let rows = terms.iter().map(|term| term.row + 1).max().unwrap_or(0);
        let columns = terms.iter().map(|term| term.column + 1).max().unwrap_or(0);
        checked_length(rows.saturating_mul(columns));
        Self { rows, columns, terms }
    }

    fn advance(&mut self, field: &F) -> Bivariate<F> {
        let mut image = vec![vec![field.zero(); self.columns]; self.rows];
        for MovingTerm { row, column, value, ratio } in &mut self.terms {
            checkpoint();
            *value = field.multiply(value, ratio);
            image[*row][*column] = field.add(&image[*row][*column], value);
        }
        image.into_iter().map(|row| Univariate(field).trimmed(row)).collect()
    }
}

/// The terms known so far of the coefficient of one power of the main variable.
type Skeleton<F> = Vec<(Monomial, <F as Field>::Element)>;

/// What a step knows: the inputs in the main variable and `variable`, and the outputs where that has its value at the
/// starting point.
pub(super) struct Slice<F: Field> {
    pub variable: usize,
    pub inputs: Vec<Bivariate<F>>,
    pub outputs: Vec<Dense<F>>,
}

/// Polynomials that depend on others in a way that commutes with evaluation.
pub(super) struct Interpolation<'a, F: Field> {
    pub field: &'a F,
    pub inputs: &'a [Polynomial],
    pub main: usize,
    /// Where the outputs are known, as polynomials in the main variable.
    pub point: &'a [F::Element],
}

impl<F: Coefficients> Interpolation<'_, F> {
    /// The outputs in all variables, given their images at the point and a way to `solve` for them in two variables.
    pub fn run(
        &self,
        images: Vec<Dense<F>>,
        mut solve: impl FnMut(&Slice<F>) -> Option<Vec<Bivariate<F>>>,
    ) -> Option<Vec<Polynomial>> {
        let constant = |value| if self.field.is_zero(&value) { Vec::new() } else { vec![(Monomial::one(), value)] };
        let mut outputs: Vec<Vec<Skeleton<F>>> =
            images.into_iter().map(|image| image.into_iter().map(constant).collect()).collect();
        let mut variables = self.inputs[0].support();
        variables.retain(|&variable| variable != self.main);
        for (stage, &variable) in variables.iter().enumerate() {
            outputs = self.include(variable, stage == 0, &outputs, &mut solve)?;
        }
        let polynomial = |output: Vec<Skeleton<F>>| {
            let terms = output.into_iter().zip(0..).flat_map(|(skeleton, exponent)| {
                let power = Monomial::power_of(self.main, exponent);
                let term = move |(monomial, value)| Term {
                    coefficient: self.field.scalar(value),
                    monomial: &monomial * &power,
                };
                skeleton.into_iter().map(term)
            });
            Polynomial::from_terms(self.inputs[0].ring(), terms)
        };
        Some(outputs.into_iter().map(polynomial).collect())
    }

    /// Recovers one more variable, given those with a smaller index.
    fn include(
        &self,
        variable: usize,
        is_first: bool,
        known: &[Vec<Skeleton<F>>],
        solve: &mut impl FnMut(&Slice<F>) -> Option<Vec<Bivariate<F>>>,
    ) -> Option<Vec<Vec<Skeleton<F>>>> {
        let field = self.field;
        let ratios = random_point(field, variable, &mut RandomStream::fresh());
        let node = |monomial: &Monomial| {
            monomial_value(field, monomial, |other| ratios.get(other).filter(|_| other != self.main))
        };
        let input_term = |term: &Term| MovingTerm {
            row: term.monomial.exponent(self.main) as usize,
            column: term.monomial.exponent(variable) as usize,
            value: term_value(field, term, self.point, |other| other <= variable || other == self.main),
            ratio: node(&term.monomial),
        };
        let output = |skeletons: &Vec<Skeleton<F>>| {
            let terms = skeletons.iter().enumerate().flat_map(|(row, skeleton)| {
                skeleton.iter().map(move |(monomial, value)| (row, node(monomial), value.clone()))
            });
            Progression::new(terms.map(|(row, ratio, value)| MovingTerm { row, column: 0, value, ratio }).collect())
        };
        let mut inputs: Vec<_> =
            self.inputs.iter().map(|f| Progression::new(f.terms().iter().map(input_term).collect())).collect();
        let mut outputs: Vec<Progression<F>> = known.iter().map(output).collect();

        // One image more than is needed shows when a term has been missed.
        let count = known.iter().flatten().map(Vec::len).max()? + usize::from(!is_first);
        let probe = |_| {
            let inputs = inputs.iter_mut().map(|input| input.advance(field)).collect();
            let constants = |rows: Bivariate<F>| Univariate(field).transposed(&rows).pop().unwrap_or_default();
            let outputs = outputs.iter_mut().map(|output| constants(output.advance(field))).collect();
            solve(&Slice { variable, inputs, outputs })
        };
        let probes = (0..count).map(probe).collect::<Option<Vec<_>>>()?;

        let recover = |index: usize, row: usize, skeleton: &Skeleton<F>| {
            let values: Vec<_> =
                probes.iter().take(skeleton.len() + 1).map(|probe| probe[index].get(row).cloned()).collect();
            let values: Vec<_> = values.into_iter().map(Option::unwrap_or_default).collect();
            let nodes: Vec<_> = skeleton.iter().map(|(monomial, _)| node(monomial)).collect();
            let solutions = solve_vandermonde(field, &nodes, &Univariate(field).transposed(&values))?;
            let terms = skeleton.iter().zip(solutions).flat_map(|((monomial, _), coefficients)| {
                let nonzero = coefficients.into_iter().zip(0..).filter(|(value, _)| !field.is_zero(value));
                nonzero.map(move |(value, exponent)| (monomial * &Monomial::power_of(variable, exponent), value))
            });
            Some(terms.collect())
        };
        let recover_all = |(index, skeletons): (usize, &Vec<Skeleton<F>>)| {
            skeletons.iter().enumerate().map(|(row, skeleton)| recover(index, row, skeleton)).collect()
        };
        let checked = is_first || Self::fits(field, known, &probes, node);
        checked.then(|| known.iter().enumerate().map(recover_all).collect())?
    }

    /// Whether the values of each coefficient obey the linear recurrence that its monomials predict.
    fn fits(
        field: &F,
        known: &[Vec<Skeleton<F>>],
        probes: &[Vec<Bivariate<F>>],
        node: impl Fn(&Monomial) -> F::Element,
    ) -> bool {
        let ring = Univariate(field);
        known.iter().enumerate().all(|(index, skeletons)| {
            skeletons.iter().enumerate().all(|(row, skeleton)| {
                let factors: Vec<_> = skeleton.iter().map(|(monomial, _)| ring.linear(&node(monomial))).collect();
                let recurrence = ring.product(&factors);
                let values = probes.iter().map(|probe| probe[index].get(row).map_or(&[][..], Vec::as_slice));
                let step = |sum: Dense<F>, (values, weight)| ring.add(&sum, &ring.scale(values, weight));
                values.zip(&recurrence).fold(Vec::new(), step).is_empty()
            })
        })
    }
}

/// For each node, its coefficient c in each of some sequences Σ c·node, Σ c·node², ….
fn solve_vandermonde<F: Coefficients>(
    field: &F,
    nodes: &[F::Element],
    sequences: &[Dense<F>],
) -> Option<Vec<Dense<F>>> {
    let ring = Univariate(field);
    let solve = |(weights, node): (Option<Dense<F>>, _)| {
        let (weights, inverse) = (weights?, field.invert(node)?);
        Some(sequences.iter().map(|values| field.multiply(&field.dot(weights.iter().zip(values)), &inverse)).collect())
    };
    ring.lagrange_basis(nodes).zip(nodes).map(solve).collect()
}

/// Distinct random elements, of which the field must have plenty.
pub(super) fn distinct_nodes<F: Coefficients>(field: &F, count: usize, random: &mut RandomStream) -> Dense<F> {
    let mut nodes = Vec::new();
    while nodes.len() < count {
        checkpoint();
        let node = field.sample(random);
        if !nodes.contains(&node) {
            nodes.push(node);
        }
    }
    nodes
}
