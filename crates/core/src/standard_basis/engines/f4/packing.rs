//! Monomials packed into a few machine words, so that one addition multiplies several variables.
//!
//! Each exponent has a lane of 8, 16 or 32 bits. The component follows, spread over as many lanes as it needs.
//!
//! Invariant: the top bit of each lane, its guard, is clear. A product that sets one has overflowed, and
//! subtracting from set guards compares all lanes at once.

use smallvec::SmallVec;

use crate::monomial::{Monomial, MonomialBuf};

pub(super) type Packed = SmallVec<[u64; 4]>;

#[derive(Clone, Copy, Debug)]
pub(super) struct Packing {
    pub(super) variables: usize,
    /// Words in a monomial.
    pub(super) stride: usize,
    bits: usize,
    component_lanes: usize,
    guards: u64,
}

impl Packing {
    /// From narrow to wide, starting with the first that leaves this exponent room to double.
    pub(super) fn candidates(variables: usize, rank: usize, highest: u32) -> impl Iterator<Item = Packing> {
        let component_bits = (usize::BITS - rank.saturating_sub(1).leading_zeros()) as usize;
        [8, 16, 32].into_iter().filter(move |&bits| bits == 32 || highest < 1 << (bits - 2)).map(
            move |bits| {
                let component_lanes = component_bits.div_ceil(bits - 1);
                let stride = ((variables + component_lanes) * bits).div_ceil(64).max(1);
                let guards = (u64::MAX / ((1 << bits) - 1)) << (bits - 1);
                Packing { variables, stride, bits, component_lanes, guards }
            },
        )
    }

    #[inline]
    pub(super) fn lane(&self, packed: &[u64], lane: usize) -> u32 {
        let position = lane * self.bits;
        (packed[position / 64] >> (position % 64) & ((1 << self.bits) - 1)) as u32
    }

    pub(super) fn pack(&self, monomial: &Monomial) -> Packed {
        let digit =
            |i: usize| (monomial.component() >> (i * (self.bits - 1)) & ((1 << (self.bits - 1)) - 1)) as u32;
        let lanes = monomial.exponents().iter().copied().chain((0..self.component_lanes).map(digit));
        let mut packed = Packed::from_elem(0, self.stride);
        for (position, value) in (0..).step_by(self.bits).zip(lanes) {
            packed[position / 64] |= u64::from(value) << (position % 64);
        }
        packed
    }

    pub(super) fn unpack(&self, packed: &[u64]) -> MonomialBuf {
        let mut monomial = MonomialBuf::one(self.variables);
        self.unpack_into(packed, &mut monomial);
        monomial
    }

    #[inline]
    pub(super) fn unpack_into(&self, packed: &[u64], monomial: &mut MonomialBuf) {
        let exponents = monomial.exponents_mut();
        if self.bits == 8 {
            for (eight, word) in exponents.chunks_mut(8).zip(packed) {
                eight.iter_mut().zip(word.to_le_bytes()).for_each(|(e, byte)| *e = byte.into());
            }
        } else {
            exponents.iter_mut().enumerate().for_each(|(i, e)| *e = self.lane(packed, i));
        }
        let digit = |i: usize| (self.lane(packed, self.variables + i) as usize) << (i * (self.bits - 1));
        monomial.set_component((0..self.component_lanes).map(digit).sum());
    }

    #[inline]
    pub(super) fn has_overflowed(&self, packed: &[u64]) -> bool {
        packed.iter().any(|word| word & self.guards != 0)
    }

    /// For monomials of one component.
    #[inline]
    pub(super) fn divides(&self, a: &[u64], b: &[u64]) -> bool {
        a.iter().zip(b).all(|(a, b)| ((b | self.guards) - a) & self.guards == self.guards)
    }

    /// In each lane of one word, by how much `a` exceeds `b`: so lcm(a, b) / b.
    #[inline]
    pub(super) fn excess(&self, a: u64, b: u64) -> u64 {
        let difference = (a | self.guards) - b;
        let not_less = difference & self.guards;
        difference & (not_less - (not_less >> (self.bits - 1)))
    }

    /// If the monomial is a variable, its word and a mask for its lane.
    pub(super) fn as_variable(&self, packed: &[u64]) -> Option<(usize, u64)> {
        let word = packed.iter().position(|&word| word != 0)?;
        let is_variable = packed[word].is_power_of_two()
            && (packed[word].trailing_zeros() as usize).is_multiple_of(self.bits)
            && packed[word + 1..].iter().all(|&word| word == 0);
        is_variable.then(|| (word, packed[word] * ((1 << self.bits) - 1)))
    }
}

#[inline]
pub(super) fn quotient(a: &[u64], divisor: &[u64]) -> Packed {
    let mut quotient = Packed::from_slice(a);
    quotient.iter_mut().zip(divisor).for_each(|(a, b)| *a -= b);
    quotient
}
