//! Maps between quotient rings, which may move the scalars too.

use std::borrow::Cow;

use super::QuotientRing;
use crate::Error;
use crate::algebra::polynomial::{Domain, Polynomial, Scalar};

/// Why an expression has no value in a ring. The caller, who knows the names of the variables, words it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Undefined {
    /// It divides by this element, which is no unit.
    NoInverse(Polynomial),
    /// It holds this number, which has no image in the ring.
    NoImage(Scalar),
    Failed(Error),
}

impl From<Error> for Undefined {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

impl From<Undefined> for Error {
    fn from(undefined: Undefined) -> Self {
        match undefined {
            Undefined::NoInverse(_) => Self::invalid("the map sends a unit to an element that has no inverse"),
            Undefined::NoImage(_) => Self::invalid("a coefficient has no value in the target of the map"),
            Undefined::Failed(error) => error,
        }
    }
}

/// A substitution for the variables of one quotient ring by elements of another. It is a map of rings if it
/// [is well defined](Self::is_well_defined).
#[derive(Clone, Debug)]
pub struct Homomorphism {
    source: QuotientRing,
    target: QuotientRing,
    /// One for each variable that does not stand for an inverse.
    images: Vec<Polynomial>,
    /// From the ring that the source's field is built from. Without it, the scalars go where they naturally belong.
    on_scalars: Option<Box<Self>>,
}

impl Homomorphism {
    /// # Panics
    /// Unless there is one image for each [generator](QuotientRing::generator_count) of the source.
    pub fn new(source: &QuotientRing, target: &QuotientRing, images: Vec<Polynomial>) -> Self {
        assert_eq!(images.len(), source.generator_count());
        Self { source: source.clone(), target: target.clone(), images, on_scalars: None }
    }

    /// With the scalars moved by a map from the ring that they are the fractions or the elements of.
    pub fn moving_scalars_by(self, on_scalars: Self) -> Self {
        if self.is_natural(&on_scalars) {
            return self;
        }
        Self { on_scalars: Some(on_scalars.into()), ..self }
    }

    /// Whether the target contains the scalars of the source, and a map of them is that inclusion.
    fn is_natural(&self, on_scalars: &Self) -> bool {
        let field = self.source.domain();
        let included = |element: &Polynomial| {
            let scalar = self.target.domain().promote(field, &field.class_of(element)?)?;
            Some(self.target.reduce(self.target.ambient().constant(scalar)))
        };
        let inner = on_scalars.source.ambient();
        let mut images = on_scalars.images.iter().enumerate();
        !on_scalars.moves_scalars()
            && included(&inner.one()).is_some()
            && images.all(|(variable, image)| included(&inner.variable(variable)).as_ref() == Some(image))
    }

    pub fn source(&self) -> &QuotientRing {
        &self.source
    }

    pub fn target(&self) -> &QuotientRing {
        &self.target
    }

    pub(super) fn moves_scalars(&self) -> bool {
        self.on_scalars.is_some()
    }

    /// The images of all variables of the ambient ring. Only the inverses that `is_needed` asks for are computed.
    pub(super) fn images(&self, is_needed: impl Fn(usize) -> bool) -> Result<Cow<'_, [Polynomial]>, Undefined> {
        let mut images = Cow::from(&self.images);
        for inverse in self.images.len()..self.source.ambient().variable_count() {
            let image = &self.images[inverse - self.images.len()];
            images.to_mut().push(if is_needed(inverse) { self.target.invert(image)? } else { image.clone() });
        }
        Ok(images)
    }

    pub fn apply(&self, element: &Polynomial) -> Result<Polynomial, Undefined> {
        let images = self.images(|inverse| element.involves(inverse))?;
        let image = element.substitute_with(self.target.ambient(), &images, |scalar| self.apply_to_scalar(scalar))?;
        Ok(self.target.reduce(image))
    }

    fn apply_to_scalar(&self, scalar: &Scalar) -> Result<Polynomial, Undefined> {
        match (&self.on_scalars, self.source.domain(), scalar) {
            (Some(inner), _, Scalar::Fraction(fraction)) => {
                let denominator = inner.apply(fraction.denominator())?;
                Ok(inner.apply(fraction.numerator())? * self.target.invert(&denominator)?)
            }
            (Some(inner), Domain::Extension(extension), _) => inner.apply(&extension.representative(scalar)),
            _ => match natural_image(scalar, self.source.domain(), self.target.domain()) {
                Some(image) => Ok(self.target.ambient().constant(image)),
                None => Err(Undefined::NoImage(scalar.clone())),
            },
        }
    }

    /// Whether the relations of the source, and those of its scalars, go to zero.
    pub fn is_well_defined(&self) -> Result<bool, Error> {
        for relation in self.source.basis().polynomials() {
            match self.apply(relation) {
                Ok(image) if image.is_zero() => {}
                Err(Undefined::Failed(error)) => return Err(error),
                _ => return Ok(false),
            }
        }
        match &self.on_scalars {
            Some(inner) => inner.is_well_defined(),
            None => Ok(self.admits_characteristic()),
        }
    }

    fn admits_characteristic(&self) -> bool {
        let (source, target) = (self.source.domain(), self.target.domain());
        match source.characteristic() {
            0 => !source.is_field() || target.is_field() && target.characteristic() == 0,
            prime => self.target.reduce(self.target.ambient().integer(prime)).is_zero(),
        }
    }
}

/// A residue goes where its least representative does, and a complex number without imaginary part where a real does.
fn natural_image(scalar: &Scalar, source: &Domain, target: &Domain) -> Option<Scalar> {
    if source == target {
        return Some(scalar.clone());
    }
    if let (Domain::Prime(field), Scalar::Residue(residue)) = (source, scalar) {
        return Some(target.integer(&field.symmetric(*residue).into()));
    }
    target.promote(source, scalar).or_else(|| target.promote(source.base()?, &source.descend(scalar)?))
}
