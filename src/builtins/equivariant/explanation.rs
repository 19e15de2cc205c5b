//! The steps of a division or of a run, as a textbook would show them.

use crate::builtins::rings::Ring;
use crate::geometry::equivariant::{Cancellation, Image, InfinitePolynomial, Origin, Step};
use crate::language::{Result, output};

/// A piece of a line.
enum Phrase<'a> {
    Words(&'a str),
    /// The element at this position, counted from 0.
    Element(usize),
    Formula(&'a InfinitePolynomial),
}

use Phrase::{Element, Formula, Words};

/// Prints steps as they happen. A failure to print silences it, and comes out of [`Self::finish`].
pub(super) struct Narrator<'a> {
    ring: &'a Ring,
    elements: usize,
    outcome: Result<()>,
}

impl<'a> Narrator<'a> {
    pub fn new(ring: &'a Ring) -> Self {
        Self { ring, elements: 0, outcome: Ok(()) }
    }

    pub fn finish(self) -> Result<()> {
        self.outcome
    }

    pub fn step(&mut self, Step { origin, polynomial, remainder }: &Step) {
        match origin {
            Origin::Generator => self.say(&[Words("generator "), Formula(polynomial)]),
            Origin::Removed(number) => {
                self.say(&[Element(*number), Words(" leaves the basis: a newer element divides its leading term")]);
            }
            Origin::Pair(images) => {
                self.say(&[
                    Words("pair ("),
                    Element(images[0].number),
                    Words(", "),
                    Element(images[1].number),
                    Words(")"),
                ]);
                images.iter().for_each(|image| self.image(image));
                self.say(&[Words("  S-polynomial "), Formula(polynomial)]);
            }
        }
        self.say(&[Words("  remainder "), Formula(remainder)]);
        if let Some(subring) = self.ring.subring().filter(|_| !remainder.is_zero()) {
            let monic = remainder.clone().monic(subring.whole().domain());
            self.say(&[Words("  new element "), Element(self.elements), Words(" = "), Formula(&monic)]);
            self.elements += 1;
        }
    }

    pub fn division(&mut self, dividend: &InfinitePolynomial, divisors: &[InfinitePolynomial]) {
        self.say(&[Words("divide "), Formula(dividend), Words(" by the images of")]);
        for (number, divisor) in divisors.iter().enumerate() {
            self.say(&[Words("  "), Element(number), Words(" = "), Formula(divisor)]);
        }
    }

    pub fn cancellation(&mut self, Cancellation { factor, divisor, rest }: &Cancellation) {
        self.say(&[Words("subtract "), Formula(factor), Words(" times an image of "), Element(divisor.number)]);
        self.image(divisor);
        self.say(&[Words("  that leaves "), Formula(rest)]);
    }

    pub fn remainder(&mut self, remainder: &InfinitePolynomial) {
        self.say(&[Words("remainder "), Formula(remainder)]);
    }

    fn image(&mut self, image: &Image) {
        self.say(&[Words("  "), Element(image.number), Words(" moves to "), Formula(&image.polynomial)]);
    }

    fn say(&mut self, phrases: &[Phrase]) {
        let text = |phrase: &Phrase| match *phrase {
            Words(words) => Ok(words.into()),
            Element(number) => Ok(format!("g{}", number + 1)),
            Formula(polynomial) => self.ring.infinite_elements(std::slice::from_ref(polynomial))?[0].text(),
        };
        if self.outcome.is_ok() {
            self.outcome =
                phrases.iter().map(text).collect::<Result<String>>().map(|line| output::write(&(line + "\n")));
        }
    }
}
