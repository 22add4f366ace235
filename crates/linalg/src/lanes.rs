//! Sums of products modulo p in 64-bit lanes, reduced late.
//!
//! Invariant: a sum at rest is below p·2^32, so its high half is below p. Adding up to 2^32/p products at most
//! doubles that bound, and one subtraction and minimum on the high half restore it. Only a finished sum is
//! reduced in full, by multiplying with precomputed quotients (Shoup's method).

use ecart_numbers::PrimeField;

use crate::simd::{Lanes, Line};

#[derive(Clone, Copy)]
pub(crate) struct Modulus<V> {
    p: V,
    /// p in the high halves alone.
    high_p: V,
    low_mask: V,
    /// 2^32 mod p.
    radix: V,
    radix_quotient: V,
    one_quotient: V,
}

/// How many products a sum at rest can take before it must be folded.
pub(crate) fn headroom(field: PrimeField) -> usize {
    ((1u64 << 32) / u64::from(field.p())) as usize
}

impl<V: Lanes> Modulus<V> {
    #[inline(always)]
    pub(crate) fn new(field: PrimeField) -> Modulus<V> {
        let (p, radix) = (u64::from(field.p()), field.reduce(1 << 32));
        Modulus {
            p: V::load(&Line([p; 8])),
            high_p: V::load(&Line([p << 32; 8])),
            low_mask: V::load(&Line([u32::MAX.into(); 8])),
            radix: V::splat(radix),
            radix_quotient: V::splat(((u64::from(radix) << 32) / p) as u32),
            one_quotient: V::splat(((1 << 32) / p) as u32),
        }
    }

    /// Brings a sum back to rest.
    #[inline(always)]
    pub(crate) fn fold(&self, sum: V) -> V {
        sum.min_halves(sum.sub_halves(self.high_p))
    }

    /// The residues of sums at rest.
    #[inline(always)]
    pub(crate) fn reduce(&self, sum: V) -> V {
        let high = sum.shift_down();
        let high_multiple = high.mul_low(self.radix_quotient).shift_down().mul_low(self.p);
        let low_multiple = sum.mul_low(self.one_quotient).shift_down().mul_low(self.p);
        let high = self.below_p(high.mul_low(self.radix).sub_halves(high_multiple));
        self.low(self.below_p(high.add(self.below_p(sum.sub_halves(low_multiple)))))
    }

    /// The residues of the negatives of sums at rest.
    #[inline(always)]
    pub(crate) fn negate(&self, sum: V) -> V {
        self.below_p(self.p.sub_halves(self.reduce(sum)))
    }

    #[inline(always)]
    pub(crate) fn low(&self, lanes: V) -> V {
        lanes.and(self.low_mask)
    }

    /// For low halves below 2p.
    #[inline(always)]
    fn below_p(&self, lanes: V) -> V {
        lanes.min_halves(lanes.sub_halves(self.p))
    }
}
