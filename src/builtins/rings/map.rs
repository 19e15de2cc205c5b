//! Ring maps, which also carry out every substitution.

use std::rc::Rc;

use itertools::Itertools;

use super::monoid_syntax::variable_name;
use super::{Construction, Formula, Ring, RingElement};
use crate::algebra::polynomial::Polynomial;
use crate::algebra::quotient::{Homomorphism, Undefined};
use crate::language::{
    Attributes, Class, Error, HasClass, Net, Object, Precedence, Result, Tracer, Type, Value, bail, call, class,
    hash_of,
};

pub static RING_MAP: Class = Class::new("RingMap", &class::HASH_TABLE);

/// A map between rings. A clone is cheap.
#[derive(Clone)]
pub struct RingMap {
    target: Ring,
    source: Ring,
    /// One for each of [all generators](Ring::all_names) of the source.
    images: Rc<[Polynomial]>,
    homomorphism: Rc<Homomorphism>,
    attributes: Rc<Attributes>,
}

impl RingMap {
    fn of_all_images(target: &Ring, source: &Ring, images: Vec<Polynomial>) -> Self {
        Self {
            target: target.clone(),
            source: source.clone(),
            homomorphism: homomorphism(target, source, &images).into(),
            images: images.into(),
            attributes: Rc::default(),
        }
    }

    /// From the images of the source's own variables, or of those of more levels of its tower. The other generators go
    /// where [`by_names`](Self::by_names) sends them.
    pub fn new(target: &Ring, source: &Ring, mut images: Vec<Polynomial>) -> Result<Self> {
        let (all, own) = (source.all_names().len(), source.generator_count());
        if images.len() < own || !source.tower().any(|level| images.len() + level.all_names().len() == all) {
            bail!("expected {own} images, one for each variable of {}, not {}", source.name(), images.len());
        }
        images.extend((images.len()..all).map(|position| default_image(target, source, position)));
        Ok(Self::of_all_images(target, source, images))
    }

    /// Each variable goes to the one of the same name, or else to zero.
    pub fn by_names(target: &Ring, source: &Ring) -> Self {
        let target = &target.with_variables_named(source.all_names());
        let images = (0..source.all_names().len()).map(|position| default_image(target, source, position));
        Self::of_all_images(target, source, images.collect())
    }

    /// All generators of the source go to those of the target, from `offset` on.
    pub fn by_positions(target: &Ring, source: &Ring, offset: usize) -> Self {
        let images = (0..source.all_names().len()).map(|position| target.generator(offset + position));
        Self::of_all_images(target, source, images.collect())
    }

    /// The source's own variables go to those of the target, from `offset` on.
    pub(super) fn onto_variables(target: &Ring, source: &Ring, offset: usize) -> Result<Self> {
        if offset + source.variable_count() > target.variable_count() {
            bail!("expected at least {} variables", offset + source.variable_count());
        }
        let images = (0..source.all_names().len()).map(|position| {
            if position < source.variable_count() {
                target.generator(offset + position)
            } else {
                default_image(target, source, position)
            }
        });
        Ok(Self::of_all_images(target, source, images.collect()))
    }

    /// From options `variable => image`. The other variables go where [`by_names`](Self::by_names) sends them.
    pub fn from_rules(target: &Ring, source: &Ring, rules: &[Value]) -> Result<Self> {
        let given = images_by_rules(source, rules)?.into_iter().enumerate();
        let image = |(position, image): (usize, Option<&Value>)| {
            image.map_or_else(|| Ok(default_image(target, source, position)), |image| target.polynomial(image))
        };
        Ok(Self::of_all_images(target, source, given.map(image).try_collect()?))
    }

    /// From options `variable => image`, into the smallest ring with the images and the variables that stay.
    pub fn substitution(source: &Ring, rules: &[Value]) -> Result<Self> {
        let images = images_by_rules(source, rules)?;
        let (of_images, _) = Ring::unite(&images.iter().flatten().copied().cloned().collect_vec())?;
        let target = match images.iter().position(Option::is_none) {
            Some(staying) => of_images.common(&home(source, staying))?,
            None => {
                let numbers = ring_of_numbers(source);
                if numbers.admits(&of_images) && !of_images.admits(numbers) { numbers.clone() } else { of_images }
            }
        };
        Self::from_rules(&target, source, rules)
    }

    pub fn source(&self) -> &Ring {
        &self.source
    }

    pub fn target(&self) -> &Ring {
        &self.target
    }

    /// One for each of [all generators](Ring::all_names) of the source.
    pub fn images(&self) -> &[Polynomial] {
        &self.images
    }

    pub fn homomorphism(&self) -> &Homomorphism {
        &self.homomorphism
    }

    /// This map after the other.
    pub fn after(&self, first: &Self) -> Result<Self> {
        let image = |image| self.apply(&self.source.promote(&first.target, image)?);
        Ok(Self::of_all_images(&self.target, &first.source, first.images.iter().map(image).try_collect()?))
    }

    pub fn apply(&self, polynomial: &Polynomial) -> Result<Polynomial> {
        self.homomorphism.apply(polynomial).map_err(|undefined| self.refusal(undefined))
    }

    pub fn apply_all(&self, polynomials: &[Polynomial]) -> Result<Vec<Polynomial>> {
        polynomials.iter().map(|polynomial| self.apply(polynomial)).collect()
    }

    /// The image of a number, of an element that the source admits, or of a fraction of such.
    pub fn apply_to_value(&self, value: &Value) -> Result<Value> {
        let image = |polynomial: &Polynomial| Ok::<_, Error>(self.target.reduced_element(self.apply(polynomial)?));
        let fraction =
            value.downcast::<RingElement>().filter(|element| element.ring().base().as_ref() == Some(&self.source));
        match fraction.and_then(|fraction| fraction.ring().fraction_parts(fraction.polynomial())) {
            Some([numerator, denominator]) => call("/", &[image(&numerator)?, image(&denominator)?]),
            None => image(&self.source.polynomial(value)?),
        }
    }

    fn refusal(&self, undefined: Undefined) -> Error {
        let Undefined::NoImage(scalar) = undefined else { return self.target.refusal(undefined) };
        let numbers = ring_of_numbers(&self.source);
        let number = numbers.reduced_element(numbers.flat().constant(scalar));
        Error::new(format!("{} has no value in {}", number.summary(), self.target.name()))
    }

    fn formula(&self) -> Formula {
        let images = Formula::List(self.images.iter().map(|image| self.target.formula(image)).collect());
        Formula::application("map", Formula::Sequence(vec![self.target.notation(), self.source.notation(), images]))
    }
}

/// The map with one image for each of [all generators](Ring::all_names) of the source.
fn homomorphism(target: &Ring, source: &Ring, images: &[Polynomial]) -> Homomorphism {
    let (own, of_the_ground) = images.split_at(source.named_flat_count());
    let map = Homomorphism::new(source.quotient_ring(), target.quotient_ring(), own.to_vec());
    match source.ground().construction().base() {
        Some(base) => map.moving_scalars_by(homomorphism(target, base, of_the_ground)),
        None => map,
    }
}

/// The largest ring in a tower that is built without variables: `ZZ`, `QQ`, `RR`, `CC` or `ZZ/p`.
fn ring_of_numbers(ring: &Ring) -> &Ring {
    ring.construction().base().map_or(ring, ring_of_numbers)
}

/// The largest ring in a tower that has this generator among its own.
fn home(ring: &Ring, position: usize) -> Ring {
    let from_the_end = ring.all_names().len() - position;
    let owns = |level: &Ring| {
        let own = if let Construction::Field(base) = level.construction() { base } else { level }.generator_count();
        from_the_end + own > level.all_names().len()
    };
    ring.tower().find(owns).unwrap_or_else(|| ring.clone())
}

/// The generator itself if the target is built on its ring, or else the target's of the same name, or else zero.
fn default_image(target: &Ring, source: &Ring, position: usize) -> Polynomial {
    let from_the_end = source.all_names().len() - position;
    let position = if target.tower().contains(&home(source, position)) {
        Some(target.all_names().len() - from_the_end)
    } else {
        target.position_of(&source.all_names()[position])
    };
    position.map_or_else(|| target.flat().zero(), |position| target.generator(position))
}

/// For each generator, the right side of its option `variable => image`.
fn images_by_rules<'a>(source: &Ring, rules: &'a [Value]) -> Result<Vec<Option<&'a Value>>> {
    let mut images = vec![None; source.all_names().len()];
    for rule in rules.iter().flat_map(Value::spread) {
        let (variable, image) = rule.as_option().ok_or_else(|| Error::expected("variable => value", rule))?;
        let own = variable
            .downcast::<RingElement>()
            .filter(|element| element.ring() == source)
            .and_then(RingElement::position);
        let Some(position) = own.or_else(|| source.position_of(&variable_name(variable).ok()?)) else {
            if source.unbounded().is_some() && variable.class() == *source.class() && variable_name(variable).is_ok() {
                continue;
            }
            return Err(Error::expected(&format!("a variable of {}", source.name()), variable));
        };
        if images[position].replace(image).is_some() {
            bail!("{} is given two values", variable.text()?);
        }
    }
    Ok(images)
}

impl HasClass for RingMap {
    const CLASS: &'static Class = &RING_MAP;
}

impl Object for RingMap {
    fn class(&self) -> Type {
        Self::CLASS.into()
    }

    fn text(&self) -> Result<String> {
        self.formula().text()
    }

    fn net(&self) -> Result<Net> {
        self.formula().net()
    }

    fn tex(&self) -> Result<Option<String>> {
        self.formula().tex().map(Some)
    }

    fn precedence(&self) -> Precedence {
        Precedence::Application
    }

    fn class_line(&self) -> Result<Option<Net>> {
        let parts = ["RingMap ".into(), self.target.notation().net()?, " <-- ".into(), self.source.notation().net()?];
        Ok(Some(Net::join(parts, "")))
    }

    fn shows_class_when_silent(&self) -> bool {
        true
    }

    fn same_as(&self, other: &Value) -> bool {
        let parts = |map: &Self| (map.target.clone(), map.source.clone(), map.images.clone());
        other.downcast().is_some_and(|other| parts(self) == parts(other))
    }

    fn hash_code(&self) -> u64 {
        hash_of(&self.images)
    }

    fn field(&self, key: &Value) -> Result<Option<Value>> {
        let Value::Symbol(key) = key else { return Ok(None) };
        Ok(match key.name() {
            "source" => Some((&self.source).into()),
            "target" => Some((&self.target).into()),
            "matrix" => Some(call("matrix", &[self.clone().into()])?),
            _ => None,
        })
    }

    fn attributes(&self) -> Option<&Attributes> {
        Some(&self.attributes)
    }

    fn trace_fields(&self, tracer: &mut Tracer) {
        tracer.visit(&self.target).visit(&self.source).visit(&self.attributes);
    }
}
