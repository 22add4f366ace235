//! The declarations of `bridge.c`.

use std::ffi::{c_int, c_void};

use gmp_mpfr_sys::gmp::mpz_t;

pub(super) type Ring = c_void;

/// FLINT's header of a polynomial. It may move, and it owns the terms.
#[derive(Clone, Copy, Default)]
#[repr(C)]
pub(super) struct Poly([u64; 7]);

pub(super) type Operation = unsafe extern "C" fn(*const Ring, &mut Poly, &Poly, &Poly);
pub(super) type LongOperation = unsafe extern "C" fn(*const Ring, &mut Poly, &Poly, &Poly) -> c_int;
type FactorSink = extern "C" fn(&mut Vec<(Poly, i64)>, &Poly, i64);
type IntegerSink = unsafe extern "C" fn(*mut c_void, *const mpz_t, u64);

// The lists are only handed back to the sinks, so their layout does not matter to C.
#[allow(improper_ctypes)]
unsafe extern "C" {
    pub(super) fn ecart_ring_new(characteristic: u64, variables: i64, by_degree: c_int) -> *mut Ring;
    pub(super) fn ecart_ring_free(r: *mut Ring);
    pub(super) fn ecart_init(r: *const Ring, f: &mut Poly);
    pub(super) fn ecart_clear(r: *const Ring, f: &mut Poly);
    pub(super) fn ecart_copy(r: *const Ring, h: &mut Poly, f: &Poly);
    pub(super) fn ecart_neg(r: *const Ring, h: &mut Poly, f: &Poly);
    pub(super) fn ecart_add(r: *const Ring, h: &mut Poly, f: &Poly, g: &Poly);
    pub(super) fn ecart_mul(r: *const Ring, h: &mut Poly, f: &Poly, g: &Poly);
    pub(super) fn ecart_equal(r: *const Ring, f: &Poly, g: &Poly) -> c_int;
    pub(super) fn ecart_is_one(r: *const Ring, f: &Poly) -> c_int;
    pub(super) fn ecart_is_constant(r: *const Ring, f: &Poly) -> c_int;
    pub(super) fn ecart_length(r: *const Ring, f: &Poly) -> i64;
    pub(super) fn ecart_words(r: *const Ring, f: &Poly) -> i64;
    pub(super) fn ecart_degrees(r: *const Ring, f: &Poly) -> i64;
    pub(super) fn ecart_push(
        r: *const Ring,
        f: &mut Poly,
        small: i64,
        large: *const mpz_t,
        exponents: *const u64,
    );
    pub(super) fn ecart_finish(r: *const Ring, f: &mut Poly);
    pub(super) fn ecart_coefficient(r: *const Ring, f: &Poly, i: i64, small: &mut i64) -> *const mpz_t;
    pub(super) fn ecart_exponents(r: *const Ring, f: &Poly, i: i64, exponents: *mut u64) -> c_int;
    pub(super) fn ecart_product(r: *const Ring, h: &mut Poly, f: &Poly, g: &Poly) -> c_int;
    pub(super) fn ecart_quotient(r: *const Ring, h: &mut Poly, f: &Poly, g: &Poly) -> c_int;
    pub(super) fn ecart_gcd(r: *const Ring, h: &mut Poly, f: &Poly, g: &Poly) -> c_int;
    pub(super) fn ecart_cancel(r: *const Ring, h: &mut [Poly; 3], f: &Poly, g: &Poly) -> c_int;
    pub(super) fn ecart_bezout(r: *const Ring, h: &mut [Poly; 2], f: &Poly, g: &Poly) -> c_int;
    pub(super) fn ecart_resultant(r: *const Ring, h: &mut Poly, f: &Poly, g: &Poly, x: i64) -> c_int;
    pub(super) fn ecart_factor(
        r: *const Ring,
        f: &Poly,
        squarefree: c_int,
        sink: FactorSink,
        list: &mut Vec<(Poly, i64)>,
    ) -> c_int;
    pub(super) fn ecart_extension_gcd(
        r: *const Ring,
        minpoly: &Poly,
        h: &mut Poly,
        f: &Poly,
        g: &Poly,
    ) -> c_int;
    pub(super) fn ecart_extension_factor(
        r: *const Ring,
        minpoly: &Poly,
        f: &Poly,
        squarefree: c_int,
        sink: FactorSink,
        list: &mut Vec<(Poly, i64)>,
    ) -> c_int;
    pub(super) fn ecart_conway_polynomial(coefficients: *mut u32, characteristic: u64, degree: i64);
    pub(super) fn ecart_smooth_factors(n: *const mpz_t, bits: i64, sink: IntegerSink, list: *mut c_void);
}
