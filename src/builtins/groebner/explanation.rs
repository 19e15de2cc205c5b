//! A run of Buchberger's algorithm, told as a textbook tells it.

use itertools::Itertools;

use crate::algebra::groebner::{self, PairOutcome};
use crate::algebra::polynomial::Polynomial;
use crate::builtins::ideals::Ideal;
use crate::language::{Net, Result, output};

fn say(pieces: impl IntoIterator<Item = Net>) {
    output::write(&(Net::beside(pieces).lines().iter().map(|line| line.trim_end()).join("\n") + "\n"));
}

pub fn explain(ideal: &Ideal) -> Result<()> {
    let cover = ideal.ring().cover();
    let run = groebner::explain(cover.flat(), ideal.over_a_field()?.generators());
    let show = |polynomial: &Polynomial| cover.formula(polynomial).net();
    let label = |index: usize| format!("g{}", index + 1);
    let is_new =
        |outcome: &PairOutcome| matches!(outcome, PairOutcome::Reduced { remainder, .. } if !remainder.is_zero());
    let mut count = run.elements.len() - run.steps.iter().filter(|step| is_new(&step.outcome)).count();

    say([if ideal.ring().has_relations() {
        "The generators, and the relations of the ring:"
    } else {
        "The generators:"
    }
    .into()]);
    for (index, generator) in run.elements[..count].iter().enumerate() {
        say([format!("  {} = ", label(index)).into(), show(generator)?]);
    }
    for step in &run.steps {
        let (first, second) = (label(step.first), label(step.second));
        say([Net::from("")]);
        match &step.outcome {
            PairOutcome::Coprime => {
                say([format!("S({first}, {second}) reduces to 0: the leading monomials share no variable.").into()]);
            }
            PairOutcome::Chain { through } => {
                let through = label(*through);
                let reason = format!("S({first}, {through}) and S({second}, {through}), by the chain criterion");
                say([format!("S({first}, {second}) follows from {reason}.").into()]);
            }
            PairOutcome::Reduced { s_polynomial, remainder } => {
                say([format!("S({first}, {second}) = ").into(), show(s_polynomial)?]);
                say(["  remainder: ".into(), show(remainder)?]);
                if !remainder.is_zero() {
                    say([format!("  new element: {} = ", label(count)).into(), show(&run.elements[count])?]);
                    count += 1;
                }
            }
        }
    }
    say([Net::from("")]);
    say(["No pair is left. The reduced basis:".into()]);
    for element in &run.reduced_basis {
        say(["  ".into(), show(element)?]);
    }
    Ok(())
}
