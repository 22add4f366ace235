//! The kinds of domain, and what can be asked about one.

use std::sync::Arc;

use rug::Integer;

use crate::{AlgebraicField, Floats, FunctionField, GaloisField, Number, NumberError, PrimeField, Residues};

/// A commutative ring of coefficients. Cloning takes constant time.
///
/// Z and every extension store the elements of Q or Z/p just as those fields do.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Domain {
    Rationals,
    Prime(PrimeField),
    Integers,
    /// Z/n for any n above one. It never counts as a field.
    Residues(Arc<Residues>),
    /// A small finite field whose elements print as powers of a generator.
    Galois(Arc<GaloisField>),
    /// Q or Z/p with a root of an irreducible polynomial.
    Algebraic(Arc<AlgebraicField>),
    /// Rational functions over Q or Z/p.
    Functions(Arc<FunctionField>),
    /// Real or complex floating-point numbers.
    Floats(Arc<Floats>),
}

impl Domain {
    /// Q for 0, and Z/p for a prime.
    pub fn prime_field(characteristic: u32) -> Result<Domain, NumberError> {
        match characteristic {
            0 => Ok(Domain::Rationals),
            p => PrimeField::new(p).map(Domain::Prime),
        }
    }

    /// For Z/n with n beyond 31 bits this is 0; see [`Domain::modulus`].
    pub fn characteristic(&self) -> u32 {
        match self {
            Domain::Prime(field) => field.p(),
            Domain::Residues(ring) => ring.modulus().to_i32().unwrap_or(0) as u32,
            _ => self.extension().map_or(0, |field| field.base().characteristic()),
        }
    }

    /// The n of Z/n.
    pub fn modulus(&self) -> Option<&Integer> {
        if let Domain::Residues(ring) = self { Some(ring.modulus()) } else { None }
    }

    /// Q or Z/p for a field with exact parameters, and otherwise the domain itself.
    pub fn base(&self) -> &Domain {
        self.extension().map_or(self, |field| field.base())
    }

    /// The number of elements of a finite field.
    pub fn order(&self) -> Option<Integer> {
        let degree = match self {
            Domain::Prime(_) => 1,
            _ => self.minimal_polynomial()?.len() - 1,
        };
        Some(Integer::u_pow_u(self.characteristic(), degree as u32).into()).filter(|order| *order > 0)
    }

    /// Whether this is Q or Z/p.
    pub fn is_prime_field(&self) -> bool {
        matches!(self, Domain::Rationals | Domain::Prime(_))
    }

    pub fn is_field(&self) -> bool {
        !matches!(self, Domain::Integers | Domain::Residues(_))
    }

    /// Whether all but zero can be inverted: in a field, and in Z/n for a prime n.
    pub fn has_inverses(&self) -> bool {
        self.is_field() || matches!(self, Domain::Residues(ring) if ring.is_prime())
    }

    /// Whether products of non-zero elements are known never to vanish.
    pub fn is_domain(&self) -> bool {
        !matches!(self, Domain::Residues(_))
    }

    /// Whether arithmetic is free of rounding.
    pub fn is_exact(&self) -> bool {
        !matches!(self, Domain::Floats(_))
    }

    pub fn is_unit(&self, a: &Number) -> bool {
        if self.is_field() { !a.is_zero() } else { self.inv(a).is_ok() }
    }
}
