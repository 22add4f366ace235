//! Division, gcds, resultants and factors.

use std::ffi::{c_int, c_void};
use std::sync::atomic::AtomicBool;

use gmp_mpfr_sys::gmp::mpz_t;
use rug::Integer;
use rug::integer::BorrowInteger;

use super::Polynomial;
use super::bridge::{self, Poly};
use crate::NumberError;
use crate::limits::{self, NEVER, guard};

/// From these weights of its operands on, a call counts as long. Below them it takes milliseconds.
const LONG_GCD: usize = 8000;
const LONG_FACTORING: usize = 1000;
const LONG_RESULTANT: usize = 200;

/// How far to split a polynomial.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Splitting {
    /// Into coprime factors without repeated factors of their own.
    Squarefree,
    Irreducible,
}

impl Polynomial {
    /// The quotient by a non-zero divisor, if the division is exact.
    pub fn quotient(
        &self,
        divisor: &Polynomial,
        stop: &AtomicBool,
    ) -> Result<Option<Polynomial>, NumberError> {
        match self.apply_guarded(bridge::ecart_quotient, divisor, self.weight() >= LONG_GCD, stop) {
            Err(NumberError::DegreeTooLarge) => Ok(None),
            result => result.map(Some),
        }
    }

    /// The gcd, with a leading coefficient that is positive over Z and one over Z/p.
    pub fn gcd(&self, other: &Polynomial, stop: &AtomicBool) -> Result<Polynomial, NumberError> {
        self.apply_guarded(bridge::ecart_gcd, other, self.has_long_gcd(other), stop)
    }

    fn has_long_gcd(&self, other: &Polynomial) -> bool {
        self.len().min(other.len()) > 1 && self.weight() + other.weight() >= LONG_GCD
    }

    /// The gcd, and both polynomials divided by it. Where the gcd is out of reach it counts as one.
    pub(crate) fn cancel(&self, other: &Polynomial) -> [Polynomial; 3] {
        let g = self.operand(other);
        // SAFETY: all headers belong to the ring.
        let result = self.guarded(self.has_long_gcd(other), &NEVER, |h| unsafe {
            bridge::ecart_cancel(self.raw_ring(), h, &self.header, g)
        });
        result.unwrap_or_else(|_| [self.ring.constant(crate::Number::ONE), self.clone(), other.clone()])
    }

    /// For coprime primitive polynomials over Z in one variable, `s` and a constant that `s` times this one is
    /// congruent to.
    pub(crate) fn bezout(
        &self,
        modulus: &Polynomial,
        stop: &AtomicBool,
    ) -> Result<[Polynomial; 2], NumberError> {
        assert_eq!(self.ring.characteristic(), 0);
        let (g, is_long) = (self.operand(modulus), self.weight() + modulus.weight() >= LONG_FACTORING);
        // SAFETY: all headers belong to the ring, which is over Z.
        self.guarded(is_long, stop, |h| unsafe { bridge::ecart_bezout(self.raw_ring(), h, &self.header, g) })
    }

    pub fn resultant(
        &self,
        other: &Polynomial,
        variable: usize,
        stop: &AtomicBool,
    ) -> Result<Polynomial, NumberError> {
        assert!(variable < self.ring.variables());
        let (r, f, g) = (self.raw_ring(), &self.header, self.operand(other));
        let is_long = self.weight() + other.weight() >= LONG_RESULTANT;
        // SAFETY: all headers belong to the ring, and the variable exists.
        let [resultant] = self
            .guarded(is_long, stop, |[h]| unsafe { bridge::ecart_resultant(r, h, f, g, variable as i64) })?;
        Ok(resultant)
    }

    /// The gcd over the finite field that the last variable generates modulo `minpoly`, which must be monic and
    /// irreducible and of higher degree in that variable than both polynomials.
    pub fn gcd_modulo(
        &self,
        other: &Polynomial,
        minpoly: &Polynomial,
        stop: &AtomicBool,
    ) -> Result<Polynomial, NumberError> {
        let (r, m, f, g) = (self.raw_ring(), self.minpoly(minpoly), &self.header, self.operand(other));
        // SAFETY: all headers belong to the ring, which is over Z/p.
        let [gcd] = self.guarded(self.has_long_gcd(other), stop, |[h]| unsafe {
            bridge::ecart_extension_gcd(r, m, h, f, g)
        })?;
        Ok(gcd)
    }

    /// The factors of positive degree with their multiplicities; modulo a `minpoly` as in [`Self::gcd_modulo`].
    pub fn factors(
        &self,
        splitting: Splitting,
        minpoly: Option<&Polynomial>,
        stop: &AtomicBool,
    ) -> Result<Vec<(Polynomial, u32)>, NumberError> {
        extern "C" fn sink(list: &mut Vec<(Poly, i64)>, factor: &Poly, multiplicity: i64) {
            guard::lift();
            list.push((*factor, multiplicity));
        }
        let (r, f, mut list) = (self.raw_ring(), &self.header, Vec::new());
        let squarefree = c_int::from(splitting == Splitting::Squarefree);
        let m = minpoly.map(|minpoly| self.minpoly(minpoly));
        // SAFETY: all headers belong to the ring, and the sink lifts the guard before it allocates.
        let [] = self.guarded(self.weight() >= LONG_FACTORING, stop, |[]| unsafe {
            match m {
                None => bridge::ecart_factor(r, f, squarefree, sink, &mut list),
                Some(m) => bridge::ecart_extension_factor(r, m, f, squarefree, sink, &mut list),
            }
        })?;
        Ok(list.into_iter().map(|(header, e)| (self.ring.adopt(header), e as u32)).collect())
    }

    fn minpoly<'a>(&self, minpoly: &'a Polynomial) -> &'a Poly {
        assert!(self.ring.characteristic() > 0 && self.ring.variables() > 1);
        self.operand(minpoly)
    }
}

/// The coefficients, lowest first, of Conway's polynomial or else of some irreducible one over Z/p.
pub(crate) fn conway_polynomial(p: u32, degree: usize) -> Vec<u32> {
    let mut coefficients = vec![0; degree + 1];
    limits::install_hooks();
    // SAFETY: there is room for all coefficients.
    unsafe { bridge::ecart_conway_polynomial(coefficients.as_mut_ptr(), p.into(), degree as i64) };
    coefficients
}

/// Splits off the primes of up to about this many bits. What remains is among the factors too.
pub(crate) fn smooth_factors(
    n: &Integer,
    bits: u32,
    stop: &AtomicBool,
) -> Result<Vec<(Integer, u32)>, NumberError> {
    unsafe extern "C" fn sink(list: *mut c_void, factor: *const mpz_t, multiplicity: u64) {
        guard::lift();
        // SAFETY: the list is the one below, and the factor lives until this call returns.
        let (list, factor) =
            unsafe { (&mut *list.cast::<Vec<(Integer, u32)>>(), BorrowInteger::from_raw(*factor)) };
        list.push((Integer::clone(&factor), multiplicity as u32));
    }
    let mut list: Vec<(Integer, u32)> = Vec::new();
    let (is_long, target) =
        (n.significant_bits() > 64 && bits > 16 || n.significant_bits() > 256, &raw mut list);
    // SAFETY: the sink expects this type of list, and lifts the guard before it allocates.
    unsafe {
        guard::run(is_long, stop, || {
            bridge::ecart_smooth_factors(n.as_raw(), bits.into(), sink, target.cast())
        })
    }?;
    Ok(list)
}
