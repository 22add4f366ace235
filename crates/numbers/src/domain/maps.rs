//! The ways into a domain and out of it.

use rug::{Integer, Rational};

use super::Domain;
use crate::number::{Number, Repr};
use crate::{NumberError, rationals};

impl Domain {
    #[inline]
    pub fn of_i64(&self, n: i64) -> Number {
        match self {
            Domain::Rationals => Number(Repr::Small(n)),
            Domain::Prime(field) => Number::from_residue(field.of_i64(n)),
            _ => self.of_integer(&n.into()),
        }
    }

    pub fn of_integer(&self, n: &Integer) -> Number {
        match self.base() {
            Domain::Prime(field) => Number::from_residue(field.of_integer(n)),
            Domain::Residues(ring) => ring.reduce(n.clone()),
            Domain::Floats(field) => field.of_rational(&n.into()),
            _ => n.clone().into(),
        }
    }

    pub fn of_rational(&self, q: &Rational) -> Result<Number, NumberError> {
        match self.base() {
            Domain::Rationals => Ok(q.clone().into()),
            Domain::Prime(field) => field.of_rational(q).map(Number::from_residue),
            Domain::Floats(field) => Ok(field.of_rational(q)),
            ring => Ok(ring.mul(&ring.of_integer(q.numer()), &ring.inv(&ring.of_integer(q.denom()))?)),
        }
    }

    /// The value as a fraction if it lies in the prime field or is real. Residues give the representative that
    /// users see.
    pub fn to_rational(&self, a: &Number) -> Option<Rational> {
        match self {
            Domain::Prime(field) => Some(field.symmetric(a.residue()).into()),
            Domain::Residues(ring) => Some(ring.representative(a).into()),
            Domain::Floats(field) => field.to_rational(a),
            Domain::Galois(_) => Some(a.residue()).filter(|&a| a < self.characteristic()).map(Rational::from),
            _ if !a.is_rational() => None,
            Domain::Algebraic(_) | Domain::Functions(_) => self.base().to_rational(a),
            _ => Some(rationals::as_rational(a).into_owned()),
        }
    }

    /// The natural image here of an element of another domain. Parameters go to those of the same name.
    pub fn map_from(&self, source: &Domain, a: &Number) -> Result<Number, NumberError> {
        match (source, self) {
            _ if source == self => Ok(a.clone()),
            (Domain::Prime(field), _) => Ok(self.of_i64(field.symmetric(a.residue()))),
            (Domain::Floats(_), Domain::Floats(target)) => Ok(target.round(a)),
            (Domain::Galois(field), Domain::Galois(target)) if target.contains(field) => {
                Ok(target.embed(field, a))
            }
            (Domain::Galois(_), _) if source.to_rational(a).is_some() => self.map_from(source.base(), a),
            _ => match source.to_rational(a) {
                Some(q) => self.of_rational(&q),
                None if !source.is_exact() => Err(NumberError::NotReal),
                None => self.evaluate(source, a, |index| {
                    let name = &source.parameters()[index];
                    let own = self.parameters().iter().position(|own| own == name);
                    own.map(|index| self.parameter(index)).ok_or_else(|| NumberError::NoImage(name.clone()))
                }),
            },
        }
    }

    /// The image of an element of another domain when its parameters take these values.
    pub fn evaluate(
        &self,
        source: &Domain,
        a: &Number,
        value: impl Fn(usize) -> Result<Number, NumberError>,
    ) -> Result<Number, NumberError> {
        let polynomial = |f: Number| {
            source.terms(&f)?.into_iter().try_fold(Number::ZERO, |sum, (c, exponents)| {
                let mut term = self.map_from(source.base(), &c)?;
                for (index, &e) in exponents.iter().enumerate().filter(|&(_, &e)| e > 0) {
                    term = self.mul(&term, &self.pow(&value(index)?, e.into())?);
                }
                Ok::<Number, NumberError>(self.add(&sum, &term))
            })
        };
        match polynomial(source.denominator(a))? {
            zero if zero.is_zero() => {
                Err(NumberError::DenominatorMapsToZero(source.format(&source.denominator(a))))
            }
            denominator => self.div(&polynomial(source.numerator(a))?, &denominator),
        }
    }
}
