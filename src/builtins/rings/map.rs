//! Ring maps, which also carry out every substitution.

use std::rc::Rc;

use itertools::Itertools;

use super::monoid_syntax::variable_name;
use super::{Construction, Formula, Ring, RingElement};
use crate::algebra::ideal::{self, Ideal};
use crate::algebra::polynomial::{Domain, Polynomial, Scalar};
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
    /// Whether both rings have the same scalars, and the map leaves them alone.
    fixes_scalars: bool,
    attributes: Rc<Attributes>,
}

impl RingMap {
    fn of_all_images(target: &Ring, source: &Ring, images: Vec<Polynomial>) -> Self {
        let mut of_the_ground = images.iter().enumerate().skip(source.named_flat_count());
        let fixes_scalars = source.domain() == target.domain()
            && of_the_ground.all(|(position, image)| image.as_constant() == source.generator(position).as_constant());
        let (target, source) = (target.clone(), source.clone());
        Self { target, source, images: images.into(), fixes_scalars, attributes: Rc::default() }
    }

    /// From the images of the source's own variables, or of those of more levels of its tower. The other generators go
    /// where [`by_names`](Self::by_names) sends them.
    pub fn new(target: &Ring, source: &Ring, mut images: Vec<Polynomial>) -> Result<Self> {
        let (all, own) = (source.all_names().len(), source.generator_count());
        if images.len() < own || !source.tower().any(|level| images.len() + level.all_names().len() == all) {
            bail!("expected {own} images, one for each variable of {}, not {}", source.name(), images.len());
        }
        images.extend((images.len()..all).map(|position| namesake(target, source, position)));
        Ok(Self::of_all_images(target, source, images))
    }

    /// Each variable goes to the one of the same name, or else to zero.
    pub fn by_names(target: &Ring, source: &Ring) -> Self {
        let target = &target.with_namesakes(source.all_names());
        let images = (0..source.all_names().len()).map(|position| namesake(target, source, position));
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
        let images = (0..source.all_names().len()).map(|position| match position < source.variable_count() {
            true => target.generator(offset + position),
            false => namesake(target, source, position),
        });
        Ok(Self::of_all_images(target, source, images.collect()))
    }

    /// From options `variable => image`. The other variables go where [`by_names`](Self::by_names) sends them.
    pub fn from_rules(target: &Ring, source: &Ring, rules: &[Value]) -> Result<Self> {
        let given = images_by_rules(source, rules)?.into_iter().enumerate();
        let image = |(position, image): (usize, Option<&Value>)| {
            image.map_or_else(|| Ok(namesake(target, source, position)), |image| target.polynomial(image))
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
                let scalars = source.tower().find(|level| level.all_names().is_empty() && level.ground() == level);
                scalars.and_then(|scalars| of_images.common(&scalars).ok()).unwrap_or(of_images)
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

    /// The map of the flat rings, if it leaves the scalars alone.
    pub fn flat(&self) -> Option<ideal::RingMap> {
        let images = self.images[..self.source.named_flat_count()].to_vec();
        let is_flat = self.fixes_scalars && !self.source.has_inverses();
        is_flat.then(|| ideal::RingMap::new(self.source.flat(), self.target.flat(), images))
    }

    /// This map after the other.
    pub fn after(&self, first: &Self) -> Result<Self> {
        let image = |image| self.apply(&self.source.promote(&first.target, image)?);
        Ok(Self::of_all_images(&self.target, &first.source, first.images.iter().map(image).try_collect()?))
    }

    pub fn apply(&self, polynomial: &Polynomial) -> Result<Polynomial> {
        self.apply_in(&self.source, polynomial)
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

    /// The image of an element of a ring in the tower of the source.
    fn apply_in(&self, level: &Ring, polynomial: &Polynomial) -> Result<Polynomial> {
        let own = &self.images[self.images.len() - level.all_names().len()..][..level.named_flat_count()];
        let mut images = std::borrow::Cow::from(own);
        if level.has_inverses() {
            for (variable, image) in own.iter().enumerate() {
                let is_needed = polynomial.involves(own.len() + variable);
                images.to_mut().push(if is_needed { self.target.invert(image)? } else { image.clone() });
            }
        }
        let image = polynomial
            .substitute_with(self.target.flat(), &images, |scalar| self.apply_to_scalar(level.ground(), scalar))?;
        Ok(self.target.reduce(image))
    }

    fn apply_to_scalar(&self, ground: &Ring, scalar: &Scalar) -> Result<Polynomial> {
        let (flat, domain) = (self.target.flat(), self.target.domain());
        let image = match (ground.construction(), ground.domain(), scalar) {
            _ if self.fixes_scalars && ground == self.source.ground() => Some(scalar.clone()),
            (Construction::Fractions(base), _, Scalar::Fraction(fraction)) => {
                let numerator = self.apply_in(base, fraction.numerator())?;
                return Ok(numerator * self.target.invert(&self.apply_in(base, fraction.denominator())?)?);
            }
            (Construction::Galois(base) | Construction::Field(base), Domain::Extension(extension), _) => {
                return self.apply_in(base, &extension.representative(scalar));
            }
            (_, Domain::Prime(field), Scalar::Residue(residue)) => {
                Some(domain.integer(&field.symmetric(*residue).into()))
            }
            (_, own, _) => {
                domain.promote(own, scalar).or_else(|| domain.promote(&Domain::Rationals, &own.descend(scalar)?))
            }
        };
        match image {
            Some(image) => Ok(flat.constant(image)),
            None => bail!(
                "{} has no value in {}",
                ground.formula(&ground.flat().constant(scalar.clone())).text()?,
                self.target.name()
            ),
        }
    }

    /// The preimage in the source's flat ring of an ideal of the target's, which contains the target's relations.
    pub fn preimage(&self, ideal: &Ideal) -> Result<Ideal> {
        let (source, target) = (&self.source, &self.target);
        if source.is_field() {
            let one = ideal.is_whole_ring()?.then(|| source.flat().one());
            return Ok(Ideal::new(source.flat(), one));
        }
        if let Some(flat) = self.flat() {
            return Ok(flat.preimage(ideal)?);
        }
        let images = &self.images[..source.named_flat_count()];
        let unsupported =
            || crate::Error::unsupported("kernels and preimages of this map, which changes the coefficients").into();
        match target.ground().construction() {
            _ if source.has_inverses() => {
                Err(crate::Error::unsupported("kernels of maps from rings with inverses").into())
            }

            Construction::Fractions(base)
                if target.is_field() && base.ground() == source.ground() && ideal.is_zero() =>
            {
                let mut of_the_ground = images.len()..self.images.len();
                if of_the_ground.any(|position| self.images[position] != namesake(target, source, position)) {
                    return Err(unsupported());
                }
                let fractions = images.iter().filter_map(|image| target.fraction_parts(image)).collect_vec();
                let relations = ideal.derived(base.flat(), base.relations().generators().to_vec());
                Ok(relations.relations_among_fractions(source.flat(), &fractions)?)
            }
            Construction::Galois(base) | Construction::Field(base) if base.tower().contains(source.ground()) => {
                let (cover, relations) = target.flattened(base.ground())?;
                let unfold = Self::by_positions(&cover, target, 0);
                let generators = [unfold.apply_all(ideal.generators())?, relations].concat();
                unfold.after(self)?.preimage(&ideal.derived(cover.flat(), generators))
            }
            _ => Err(unsupported()),
        }
    }

    /// Whether the relations of every level of the source go to zero.
    pub(super) fn is_well_defined(&self) -> Result<bool> {
        let domain = self.target.domain();
        for level in self.source.tower() {
            let relations = match (level.construction(), level.base()) {
                (Construction::Quotient { generators, .. }, Some(base)) => {
                    generators.iter().map(|f| self.apply_in(&base, f)).try_collect()?
                }
                (Construction::Residues, _) => {
                    vec![self.target.reduce(self.target.flat().integer(level.characteristic()))]
                }
                (Construction::Rationals, _) if domain.characteristic() != 0 || !domain.is_field() => return Ok(false),
                _ => Vec::new(),
            };
            if !relations.iter().all(Polynomial::is_zero) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn formula(&self) -> Formula {
        let images = Formula::List(self.images.iter().map(|image| self.target.formula(image)).collect());
        Formula::application("map", Formula::Sequence(vec![self.target.notation(), self.source.notation(), images]))
    }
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
fn namesake(target: &Ring, source: &Ring, position: usize) -> Polynomial {
    let from_the_end = source.all_names().len() - position;
    let position = match target.tower().contains(&home(source, position)) {
        true => Some(target.all_names().len() - from_the_end),
        false => target.position_of(&source.all_names()[position]),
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
