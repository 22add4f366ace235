//! Adjoining roots to number fields and finite fields.
//!
//! A field is kept as a simple extension of its prime field. So K[T]/(g) needs a primitive element θ: one whose
//! powers are a basis. Linear algebra then writes the next power, T and the generator of K in that basis.

use ecart_numbers::NumberError;
use itertools::Itertools;

use crate::monomial::{BlockKind, MonomialBuf, MonomialOrder};
use crate::{Context, Domain, Error, Matrix, Number, Poly, Result, Ring};

const GENERATOR: &str = "a";

/// A map from one field into another.
#[derive(Clone, Debug)]
pub(crate) struct Embedding {
    source: Domain,
    target: Domain,
    /// Where the parameters of the source go.
    images: Vec<Number>,
}

impl Embedding {
    pub fn identity(field: &Domain) -> Embedding {
        let images = (0..field.parameters().len()).map(|i| field.parameter(i)).collect();
        Embedding { source: field.clone(), target: field.clone(), images }
    }

    pub fn target(&self) -> &Domain {
        &self.target
    }

    pub fn number(&self, a: &Number) -> Result<Number> {
        if self.source.is_prime_field()
            || self.source == self.target && self.images == Embedding::identity(&self.source).images
        {
            return Ok(a.clone());
        }
        Ok(self.target.evaluate(&self.source, a, |i| Ok::<Number, NumberError>(self.images[i].clone()))?)
    }

    pub fn poly(&self, f: &Poly) -> Result<Poly> {
        f.map_coefficients(|c| self.number(c))
    }

    pub fn then(&self, next: &Embedding) -> Result<Embedding> {
        let images = self.images.iter().map(|image| next.number(image)).try_collect()?;
        Ok(Embedding { source: self.source.clone(), target: next.target.clone(), images })
    }

    /// The irreducible factors over the target of `other` whose roots give the maps from this target to that one
    /// which agree on the common source.
    pub fn factors_over(&self, cx: &Context, other: &Embedding) -> Result<Vec<Poly>> {
        let line = Ring::line(&other.target)?;
        let minimal = self.target.minimal_polynomial().unwrap_or_default();
        let mut conditions = line.of_dense(minimal.iter().cloned());
        if let (Some(here), Some(there)) = (self.images.first(), other.images.first()) {
            let terms = self.target.terms(here)?.into_iter().map(|(c, e)| (c, MonomialBuf::new(&e, 0)));
            let agreement = line.sub(&line.collect(terms), &line.constant(there.clone()));
            conditions = line.gcd(cx, &conditions, &agreement)?;
        }
        Ok(line.factorize(cx, &conditions)?.factors.into_iter().map(|factor| factor.0).collect())
    }

    /// The map from a simple extension of the prime field that sends the generator to a conjugate.
    pub fn by_root(source: &Domain, target: &Domain, root: Number) -> Embedding {
        Embedding { source: source.clone(), target: target.clone(), images: vec![root] }
    }
}

impl Ring {
    /// The polynomials in one variable.
    pub(crate) fn line(domain: &Domain) -> Result<Ring> {
        let order = MonomialOrder::simple(BlockKind::Lex, 1)?;
        Ring::new(domain.clone(), vec!["T".into()], order)
    }

    /// On a line: the polynomial with these coefficients, lowest first.
    pub(crate) fn of_dense(&self, coefficients: impl Iterator<Item = Number>) -> Poly {
        self.collect(coefficients.zip((0..).map(|e| MonomialBuf::power(1, 0, e))))
    }

    /// On a line: the map to the least field in which an irreducible polynomial has a root, and that root.
    pub(crate) fn adjoin_root(&self, cx: &Context, g: &Poly) -> Result<(Embedding, Number)> {
        let (field, monic) = (self.domain(), self.monic(g)?);
        match &self.dense(&monic, 0)?[..] {
            [constant, _] => Ok((Embedding::identity(field), field.neg(constant))),
            minimal if field.is_prime_field() => {
                let target = simple_extension(field, minimal.iter().cloned())?;
                let root = target.parameter(0);
                Ok((Embedding { source: field.clone(), target, images: Vec::new() }, root))
            }
            _ if field.minimal_polynomial().is_some() => self.adjoin_by_primitive_element(cx, &monic),
            _ => Err(Error::Unsupported(
                "an algebraic extension of a field with transcendental parameters".into(),
            )),
        }
    }

    fn adjoin_by_primitive_element(&self, cx: &Context, g: &Poly) -> Result<(Embedding, Number)> {
        let (generator, mut rng) = (self.constant(self.domain().parameter(0)), cx.rng());
        let mut theta = self.variable(0);
        loop {
            if let Some(found) = self.in_powers_of(cx, &theta, g)? {
                return Ok(found);
            }
            // All but finitely many T + ka are primitive. A finite field may have too few, so there we roam.
            if self.domain().characteristic() > 0 && rng.bool() {
                let shifted = self.add(&self.variable(0), &self.integer(rng.i64(0..2)));
                theta = self.divide(cx, &self.mul(cx, &theta, &shifted)?, g)?.1;
            }
            theta = self.add(&theta, &self.pow(cx, &generator, self.random_exponent(&mut rng))?);
        }
    }

    fn random_exponent(&self, rng: &mut fastrand::Rng) -> u64 {
        if self.domain().characteristic() == 0 { 1 } else { rng.u64(..=self.field_degree() as u64) }
    }

    fn field_degree(&self) -> usize {
        self.domain().minimal_polynomial().map_or(1, |minimal| minimal.len() - 1)
    }

    /// None unless θ is primitive.
    fn in_powers_of(&self, cx: &Context, theta: &Poly, g: &Poly) -> Result<Option<(Embedding, Number)>> {
        let (field, prime) = (self.domain(), self.with_domain(self.domain().base().clone()));
        let degree = self.field_degree() * g.degree().unwrap_or(0) as usize;
        let mut elements = vec![self.one()];
        for k in 0..degree {
            elements.push(self.divide(cx, &self.mul(cx, &elements[k], theta)?, g)?.1);
        }
        elements.extend([self.constant(field.parameter(0)), self.variable(0)]);
        let (powers, wanted) = elements.split_at(degree);
        let solved =
            prime.solve_linear(cx, &self.coordinates(powers, degree)?, &self.coordinates(wanted, degree)?)?;
        // Powers that span both generators span a subring that is everything.
        let Some((solution, _)) = solved else { return Ok(None) };
        let column = |j| solution.column(j).map(|c| c.leading_coefficient().cloned().unwrap_or_default());
        let minimal = column(0).map(|c| field.base().neg(&c)).chain([Number::ONE]);
        let target = simple_extension(field.base(), minimal)?;
        let [generator, root] =
            [1, 2].map(|j| target.of_terms(column(j).zip((0..).map(|e| vec![e])).collect()));
        Ok(Some((Embedding::by_root(field, &target, generator), root)))
    }

    /// A column over the prime field for each element.
    fn coordinates(&self, elements: &[Poly], dimension: usize) -> Result<Matrix> {
        let mut entries = vec![Poly::zero(); Matrix::checked_size(dimension, elements.len())?];
        for (j, element) in elements.iter().enumerate() {
            for (coefficient, monomial) in element.terms() {
                for (c, exponents) in self.domain().terms(coefficient)? {
                    let i = monomial.degree() as usize * self.field_degree() + exponents[0] as usize;
                    entries[i * elements.len() + j] = Poly::term(c, &MonomialBuf::one(1));
                }
            }
        }
        Matrix::new(dimension, elements.len(), entries)
    }
}

fn simple_extension(prime_field: &Domain, minimal: impl Iterator<Item = Number>) -> Result<Domain> {
    let terms = minimal.zip((0..).map(|e| vec![e])).filter(|term| !term.0.is_zero()).collect_vec();
    Ok(Domain::algebraic(prime_field.characteristic(), GENERATOR.into(), &terms)?)
}
