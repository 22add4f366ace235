//! FLINT's polynomials as owned values.
//!
//! Invariant: a header was initialised for the ring beside it, and is in canonical form. FLINT never writes to
//! its operands, so threads may share them.

use std::ffi::c_int;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ptr;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use rug::Integer;
use rug::integer::BorrowInteger;

use super::bridge::{self, LongOperation, Operation, Poly};
use crate::limits::{self, NEVER, guard};
use crate::number::{Number, Repr};
use crate::{NumberError, rationals};

/// From this product of their sizes on, multiplying two polynomials makes a long call.
const LONG_PRODUCT: usize = 1 << 22;

/// A polynomial ring over Z or Z/p. Cloning takes constant time.
#[derive(Clone, Debug)]
pub struct Polynomials(Arc<RawRing>);

#[derive(Debug)]
struct RawRing {
    pointer: *mut bridge::Ring,
    characteristic: u32,
    variables: usize,
    by_degree: bool,
}

// SAFETY: the ring is only read after it is made.
unsafe impl Send for RawRing {}
// SAFETY: as above.
unsafe impl Sync for RawRing {}

impl Drop for RawRing {
    fn drop(&mut self) {
        // SAFETY: each polynomial holds the ring alive, so none is left.
        unsafe { bridge::ecart_ring_free(self.pointer) }
    }
}

impl Polynomials {
    /// Over Z for characteristic 0, which must otherwise be prime. Terms are ordered as by `dp` or else by `lp`.
    pub fn new(characteristic: u32, variables: usize, by_degree: bool) -> Polynomials {
        assert!(variables > 0, "FLINT needs a variable");
        limits::install_hooks();
        // SAFETY: the call only reads its arguments.
        let pointer =
            unsafe { bridge::ecart_ring_new(characteristic.into(), variables as i64, by_degree.into()) };
        Polynomials(Arc::new(RawRing { pointer, characteristic, variables, by_degree }))
    }

    pub fn variables(&self) -> usize {
        self.0.variables
    }

    pub(super) fn characteristic(&self) -> u32 {
        self.0.characteristic
    }

    /// Rings of one shape are interchangeable.
    fn shape(&self) -> (u32, usize, bool) {
        (self.0.characteristic, self.0.variables, self.0.by_degree)
    }

    /// The sum of terms in any order, whose coefficients are integers or residues.
    pub fn sum<E: AsRef<[u32]>>(&self, terms: impl IntoIterator<Item = (Number, E)>) -> Polynomial {
        let mut header = self.blank();
        let mut wide = vec![0u64; self.variables()];
        for (coefficient, exponents) in terms {
            wide.iter_mut().zip(exponents.as_ref()).for_each(|(wide, &e)| *wide = e.into());
            let (small, large) = match coefficient.0 {
                Repr::Small(n) => (n, None),
                Repr::Large(_) => (0, rationals::as_integer(&coefficient)),
            };
            let large = large.as_ref().map_or(ptr::null(), |n| n.as_raw());
            // SAFETY: there is an exponent for each variable, and `large` is null or outlives the call.
            unsafe { bridge::ecart_push(self.0.pointer, &mut header, small, large, wide.as_ptr()) }
        }
        // SAFETY: the header belongs to this ring.
        unsafe { bridge::ecart_finish(self.0.pointer, &mut header) };
        self.adopt(header)
    }

    pub(crate) fn constant(&self, value: Number) -> Polynomial {
        self.sum([(value, [])])
    }

    fn blank(&self) -> Poly {
        let mut header = Poly::default();
        // SAFETY: the header has the room that the bridge asserts.
        unsafe { bridge::ecart_init(self.0.pointer, &mut header) };
        header
    }

    pub(super) fn adopt(&self, header: Poly) -> Polynomial {
        Polynomial { header, ring: self.clone() }
    }
}

/// An element of [`Polynomials`].
pub struct Polynomial {
    pub(super) header: Poly,
    pub(super) ring: Polynomials,
}

impl Polynomial {
    pub(super) fn raw_ring(&self) -> *const bridge::Ring {
        self.ring.0.pointer
    }

    /// The header of a second operand.
    pub(super) fn operand<'a>(&self, other: &'a Polynomial) -> &'a Poly {
        assert_eq!(self.ring.shape(), other.ring.shape(), "operands share their ring");
        &other.header
    }

    /// Runs a guarded call. After a failure its results may be in any state, so they are never freed.
    pub(super) fn guarded<const N: usize>(
        &self,
        is_long: bool,
        stop: &AtomicBool,
        mut call: impl FnMut(&mut [Poly; N]) -> c_int,
    ) -> Result<[Polynomial; N], NumberError> {
        let (mut results, mut has_result) = (std::array::from_fn(|_| self.ring.blank()), false);
        // SAFETY: each call goes straight to the bridge, and writes to the blank results alone.
        unsafe { guard::run(is_long, stop, || has_result = call(&mut results) != 0) }?;
        let results = results.map(|header| self.ring.adopt(header));
        if has_result { Ok(results) } else { Err(NumberError::DegreeTooLarge) }
    }

    /// The size of the coefficients.
    fn words(&self) -> usize {
        // SAFETY: by the invariant.
        unsafe { bridge::ecart_words(self.raw_ring(), &self.header) as usize }
    }

    /// A measure of size for the methods that make a polynomial dense.
    pub(super) fn weight(&self) -> usize {
        // SAFETY: by the invariant.
        let degrees = unsafe { bridge::ecart_degrees(self.raw_ring(), &self.header) };
        self.words() + 8 * degrees as usize + self.ring.variables()
    }

    pub(crate) fn len(&self) -> usize {
        // SAFETY: by the invariant.
        unsafe { bridge::ecart_length(self.raw_ring(), &self.header) as usize }
    }

    pub(crate) fn is_one(&self) -> bool {
        // SAFETY: by the invariant.
        unsafe { bridge::ecart_is_one(self.raw_ring(), &self.header) != 0 }
    }

    pub(crate) fn is_constant(&self) -> bool {
        // SAFETY: by the invariant.
        unsafe { bridge::ecart_is_constant(self.raw_ring(), &self.header) != 0 }
    }

    /// The coefficient of a term, counting from the leading one; zero beyond the last.
    pub(crate) fn coefficient(&self, index: usize) -> Number {
        let mut small = 0;
        if index >= self.len() {
            return Number::ZERO;
        }
        // SAFETY: the term exists, and a large coefficient is copied while the polynomial is borrowed.
        match unsafe {
            bridge::ecart_coefficient(self.raw_ring(), &self.header, index as i64, &mut small).as_ref()
        } {
            // SAFETY: as above.
            Some(large) => Integer::clone(&*unsafe { BorrowInteger::from_raw(*large) }).into(),
            None => Number(Repr::Small(small)),
        }
    }

    /// Visits the terms in descending order. Fails at an exponent above `i32::MAX`.
    pub fn for_each_term(&self, mut visit: impl FnMut(Number, &[u32])) -> Result<(), NumberError> {
        let (mut wide, mut exponents) =
            (vec![0u64; self.ring.variables()], vec![0u32; self.ring.variables()]);
        for i in 0..self.len() {
            limits::checkpoint();
            // SAFETY: the term exists, and there is room for each variable.
            let fits = unsafe {
                bridge::ecart_exponents(self.raw_ring(), &self.header, i as i64, wide.as_mut_ptr())
            };
            if fits == 0 || wide.iter().any(|&e| e > i32::MAX as u64) {
                return Err(NumberError::DegreeTooLarge);
            }
            exponents.iter_mut().zip(&wide).for_each(|(e, &wide)| *e = wide as u32);
            visit(self.coefficient(i), &exponents);
        }
        Ok(())
    }

    pub(crate) fn neg(&self) -> Polynomial {
        let mut header = self.ring.blank();
        // SAFETY: both headers belong to the ring.
        unsafe { bridge::ecart_neg(self.raw_ring(), &mut header, &self.header) };
        self.ring.adopt(header)
    }

    pub(crate) fn add(&self, other: &Polynomial) -> Polynomial {
        self.apply(bridge::ecart_add, other)
    }

    pub(crate) fn mul(&self, other: &Polynomial) -> Polynomial {
        let long = self.has_long_product(other).then(|| self.product(other, &NEVER).ok());
        long.flatten().unwrap_or_else(|| self.apply(bridge::ecart_mul, other))
    }

    /// The product, for factors so large that it should be possible to stop.
    pub fn product(&self, other: &Polynomial, stop: &AtomicBool) -> Result<Polynomial, NumberError> {
        self.apply_guarded(bridge::ecart_product, other, self.has_long_product(other), stop)
    }

    fn has_long_product(&self, other: &Polynomial) -> bool {
        self.words().saturating_mul(other.words()) >= LONG_PRODUCT
    }

    fn apply(&self, operation: Operation, other: &Polynomial) -> Polynomial {
        limits::checkpoint();
        let mut header = self.ring.blank();
        // SAFETY: all three headers belong to the ring.
        unsafe { operation(self.raw_ring(), &mut header, &self.header, self.operand(other)) };
        self.ring.adopt(header)
    }

    pub(super) fn apply_guarded(
        &self,
        operation: LongOperation,
        other: &Polynomial,
        is_long: bool,
        stop: &AtomicBool,
    ) -> Result<Polynomial, NumberError> {
        let other = self.operand(other);
        // SAFETY: all three headers belong to the ring.
        let [result] =
            self.guarded(is_long, stop, |[h]| unsafe { operation(self.raw_ring(), h, &self.header, other) })?;
        Ok(result)
    }
}

impl Drop for Polynomial {
    fn drop(&mut self) {
        // SAFETY: this value alone owns the terms.
        unsafe { bridge::ecart_clear(self.raw_ring(), &mut self.header) }
    }
}

impl Clone for Polynomial {
    fn clone(&self) -> Polynomial {
        let mut header = self.ring.blank();
        // SAFETY: both headers belong to the ring.
        unsafe { bridge::ecart_copy(self.raw_ring(), &mut header, &self.header) };
        self.ring.adopt(header)
    }
}

impl PartialEq for Polynomial {
    fn eq(&self, other: &Polynomial) -> bool {
        // SAFETY: rings of one shape are interchangeable.
        self.ring.shape() == other.ring.shape()
            && unsafe { bridge::ecart_equal(self.raw_ring(), &self.header, &other.header) != 0 }
    }
}

impl Eq for Polynomial {}

impl Hash for Polynomial {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (0..self.len()).for_each(|i| self.coefficient(i).hash(state));
    }
}

impl fmt::Debug for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut list = f.debug_list();
        self.for_each_term(|c, exponents| _ = list.entry(&(c, exponents))).map_err(|_| fmt::Error)?;
        list.finish()
    }
}
