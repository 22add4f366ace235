//! Monomials packed so that comparing them is comparing words, and multiplying them is adding words.
//!
//! An ordering is a sequence of linear forms, and each gets a field of bits, the first one at the top. A single
//! exponent has a lane of up to 32 bits, which counts down if the ordering prefers small exponents. The degree
//! and the component come last. Packing is affine, so the difference of two monomials is a factor that can be added
//! to any other.
//!
//! Reference: Bachmann and Schönemann, Monomial representations for Gröbner bases computations (ISSAC 1998).
//!
//! Invariant: the top bit of each field, its guard, is clear. A product that leaves the range of a field sets one.

use smallvec::SmallVec;

use crate::monomial::{Form, Monomial, MonomialBuf, MonomialOrder};
use crate::poly::Poly;
use crate::standard_basis::grading::Grading;
use crate::standard_basis::work::{Attempt, Stop};
use crate::{Error, Result};

pub(super) type Packed = SmallVec<[u64; 8]>;

/// The narrowest lane that is tried, with its guard.
const NARROWEST_LANE: u32 = 5;
/// About as many lanes as the degrees and the component take.
const LANES_OF_FIELDS: u32 = 5;
/// Weights can be so large that their form outgrows this. Such a monomial counts as an overflow.
const WIDEST_FIELD: u32 = 63;

#[derive(Clone, Copy, Default)]
struct Place {
    word: usize,
    shift: u32,
}

/// A weighted sum of exponents, plus a value for the component, less the least that it can be.
struct Field {
    place: Place,
    bits: u32,
    weights: Vec<(usize, i64)>,
    components: Vec<i64>,
    least: i128,
}

impl Field {
    #[inline]
    fn value(&self, packed: &[u64]) -> i64 {
        (packed[self.place.word] >> self.place.shift & ((1 << self.bits) - 1)) as i64 + self.least as i64
    }
}

/// What the bits of one word are.
#[derive(Clone, Copy, Default)]
struct Masks {
    guards: u64,
    lane_guards: u64,
    exponents: u64,
    counting_down: u64,
}

/// Asks of all lanes of a word whether they reach some exponent.
struct Probe {
    word: usize,
    addend: u64,
    rotation: u32,
}

pub(super) struct Packing {
    lane_bits: u32,
    lanes: Vec<Option<Place>>,
    /// The last two are the degree and the component.
    fields: Vec<Field>,
    masks: Vec<Masks>,
    /// The bits of the last word that are still free.
    room: u32,
    probes: Vec<Probe>,
}

/// Runs a computation with lanes that leave these exponents room to grow, and again with wider ones if it overflows.
pub(super) async fn with_packing<'a, T>(
    order: &MonomialOrder,
    grading: &Grading,
    monomials: impl Iterator<Item = &'a Monomial>,
    computation: impl AsyncFn(&Packing) -> Attempt<T>,
) -> Attempt<T> {
    let highest = monomials.flat_map(Monomial::exponents).copied().max().unwrap_or(0);
    let lanes = (order.variables() as u32).saturating_add(LANES_OF_FIELDS);
    let mut least = (u32::BITS - highest.leading_zeros() + 3).clamp(NARROWEST_LANE, 32);
    loop {
        // The lanes fill the words that they need anyway.
        let words = lanes.div_ceil(u64::BITS / least).max(2);
        let bits = (u64::BITS / lanes.div_ceil(words)).min(32);
        match computation(&Packing::new(order, grading, bits)).await {
            Err(Stop::Failed(Error::ExponentOverflow)) if bits < 32 => least = (bits + bits / 2).min(32),
            outcome => return outcome,
        }
    }
}

pub(super) fn monomials_of(polys: &[Poly]) -> impl Iterator<Item = &Monomial> {
    polys.iter().flat_map(Poly::monomials)
}

impl Packing {
    pub(super) fn new(order: &MonomialOrder, grading: &Grading, lane_bits: u32) -> Packing {
        let lanes = vec![None; order.variables()];
        let mut packing =
            Packing { lane_bits, lanes, fields: vec![], masks: vec![], room: 0, probes: vec![] };
        for form in order.forms(grading.rank()) {
            match form {
                Form::Exponents { start, weights } => match occurring(start, &weights)[..] {
                    [(variable, weight)] => packing.add_lane(variable, weight < 0),
                    _ => packing.add_field(occurring(start, &weights), Vec::new()),
                },
                Form::Components(values) => packing.add_field(Vec::new(), values),
            }
        }
        (0..order.variables()).for_each(|variable| packing.add_lane(variable, false));
        packing.add_field(occurring(0, &grading.weights), grading.shifts.clone());
        packing.add_field(Vec::new(), (0..grading.rank() as i64).collect());
        packing.masks.resize(packing.masks.len().max(2), Masks::default());
        packing.add_probes();
        packing
    }

    fn most(&self) -> u64 {
        (1 << (self.lane_bits - 1)) - 1
    }

    /// Room for so many bits and a guard.
    fn allot(&mut self, bits: u32) -> Place {
        let width = if bits == 0 { 0 } else { (bits + 1).next_multiple_of(self.lane_bits).min(u64::BITS) };
        if self.room < width || self.masks.is_empty() {
            self.masks.push(Masks::default());
            self.room = u64::BITS;
        }
        self.room -= width;
        let place = Place { word: self.masks.len() - 1, shift: self.room % u64::BITS };
        self.masks[place.word].guards |= u64::from(bits > 0) << (place.shift + bits);
        place
    }

    fn add_lane(&mut self, variable: usize, counts_down: bool) {
        if self.lanes[variable].is_none() {
            let (place, most) = (self.allot(self.lane_bits - 1), self.most());
            let masks = &mut self.masks[place.word];
            masks.lane_guards |= (most + 1) << place.shift;
            masks.exponents |= most << place.shift;
            masks.counting_down |= (most * u64::from(counts_down)) << place.shift;
            self.lanes[variable] = Some(place);
        }
    }

    fn add_field(&mut self, weights: Vec<(usize, i64)>, components: Vec<i64>) {
        let extreme = |pick: fn(i64, i64) -> i64| {
            let sum: i128 = weights.iter().map(|&(_, weight)| i128::from(pick(weight, 0))).sum();
            let value = sum * i128::from(self.most())
                + i128::from(components.iter().copied().reduce(pick).unwrap_or(0));
            value.clamp(-(1 << (WIDEST_FIELD - 1)), (1 << (WIDEST_FIELD - 1)) - 1)
        };
        let least = extreme(i64::min);
        let bits = i128::BITS - (extreme(i64::max) - least).leading_zeros();
        let place = self.allot(bits);
        self.fields.push(Field { place, bits, weights, components, least });
    }

    /// Each word is asked for the exponents 1, 2, 4 and so on, while the answers fit between the guards.
    fn add_probes(&mut self) {
        let words: Vec<usize> = (0..self.stride()).filter(|&word| self.masks[word].exponents != 0).collect();
        let levels = (self.lane_bits.min(16) as usize / words.len().max(1))
            .clamp(1, self.lane_bits.min(8) as usize - 1);
        for (k, (level, &word)) in itertools::iproduct!(0..levels, &words).enumerate() {
            let guards = self.masks[word].lane_guards;
            let addend = guards - (guards >> (self.lane_bits - 1) << level);
            self.probes.push(Probe { word, addend, rotation: k as u32 % self.lane_bits });
        }
    }

    /// Words in a monomial, at least two.
    #[inline]
    pub(super) fn stride(&self) -> usize {
        self.masks.len()
    }

    pub(super) fn pack(&self, monomial: &Monomial) -> Result<Packed> {
        if u64::from(monomial.exponents().iter().fold(0, |all, e| all | e)) > self.most() {
            return Err(Error::ExponentOverflow);
        }
        let mut packed: Packed = self.masks.iter().map(|masks| masks.counting_down).collect();
        for (place, &exponent) in self.lanes.iter().flatten().zip(monomial.exponents()) {
            packed[place.word] ^= u64::from(exponent) << place.shift;
        }
        for field in &self.fields {
            let products =
                field.weights.iter().map(|&(x, w)| i128::from(w) * i128::from(monomial.exponents()[x]));
            let shift = field.components.get(monomial.component()).copied().unwrap_or(0);
            let value = products.sum::<i128>() + i128::from(shift) - field.least;
            if value >> field.bits != 0 {
                return Err(Error::ExponentOverflow);
            }
            packed[field.place.word] |= (value as u64) << field.place.shift;
        }
        Ok(packed)
    }

    pub(super) fn unpack(&self, packed: &[u64]) -> MonomialBuf {
        let mut monomial = self.unpack_exponents(&self.exponents(packed));
        monomial.set_component(self.component(packed));
        monomial
    }

    pub(super) fn unpack_exponents(&self, exponents: &[u64]) -> MonomialBuf {
        let mut monomial = MonomialBuf::one(self.lanes.len());
        for (exponent, place) in monomial.exponents_mut().iter_mut().zip(self.lanes.iter().flatten()) {
            *exponent = (exponents[place.word] >> place.shift & self.most()) as u32;
        }
        monomial
    }

    #[inline]
    pub(super) fn degree(&self, packed: &[u64]) -> i64 {
        self.fields[self.fields.len() - 2].value(packed)
    }

    #[inline]
    pub(super) fn component(&self, packed: &[u64]) -> usize {
        self.fields[self.fields.len() - 1].value(packed) as usize
    }

    #[inline]
    pub(super) fn has_overflowed(&self, words: impl Iterator<Item = u64>) -> bool {
        words.zip(&self.masks).any(|(word, masks)| word & masks.guards != 0)
    }

    /// The lanes alone, all counting up. The functions below take this form.
    #[inline]
    pub(super) fn exponents(&self, packed: &[u64]) -> Packed {
        let mut exponents = Packed::from_slice(packed);
        exponents
            .iter_mut()
            .zip(&self.masks)
            .for_each(|(word, m)| *word = (*word ^ m.counting_down) & m.exponents);
        exponents
    }

    /// A summary in 64 bits: if `a` divides `b`, every bit of `a` is set in `b`.
    #[inline]
    pub(super) fn divisor_mask(&self, exponents: &[u64]) -> u64 {
        let answer = |probe: &Probe| {
            ((exponents[probe.word] + probe.addend) & self.masks[probe.word].lane_guards)
                .rotate_right(probe.rotation)
        };
        self.probes.iter().map(answer).fold(0, |mask, bits| mask | bits)
    }

    #[inline]
    pub(super) fn divides(&self, a: &[u64], b: &[u64]) -> bool {
        a.iter()
            .zip(b)
            .zip(&self.masks)
            .all(|((a, b), m)| ((b | m.lane_guards) - a) & m.lane_guards == m.lane_guards)
    }

    /// If the monomial is a variable, its word and a mask for its lane.
    #[inline]
    pub(super) fn as_variable(&self, exponents: &[u64]) -> Option<(usize, u64)> {
        let word = exponents.iter().position(|&word| word != 0)?;
        let is_variable = exponents[word].is_power_of_two()
            && exponents[word] << (self.lane_bits - 1) & self.masks[word].lane_guards != 0
            && exponents[word + 1..].iter().all(|&word| word == 0);
        is_variable.then(|| (word, exponents[word] * self.most()))
    }

    #[inline]
    pub(super) fn write_excess(&self, a: &[u64], b: &[u64], words: &mut [u64]) {
        words.iter_mut().zip(self.excess(a, b)).for_each(|(word, excess)| *word = excess);
    }

    /// The words of lcm(a, b) / b.
    #[inline]
    pub(super) fn excess(&self, a: &[u64], b: &[u64]) -> impl Iterator<Item = u64> {
        a.iter().zip(b).zip(&self.masks).map(|((a, b), masks)| {
            let difference = (a | masks.lane_guards) - b;
            let not_less = difference & masks.lane_guards;
            difference & (not_less - (not_less >> (self.lane_bits - 1)))
        })
    }
}

/// The factor that takes one packed monomial to another.
#[inline]
pub(super) fn factor(from: &[u64], to: &[u64]) -> Packed {
    let mut factor = Packed::from_slice(to);
    factor.iter_mut().zip(from).for_each(|(a, b)| *a = a.wrapping_sub(*b));
    factor
}

#[inline]
pub(super) fn product(monomial: &[u64], factor: &[u64]) -> impl Iterator<Item = u64> {
    monomial.iter().zip(factor).map(|(a, b)| a.wrapping_add(*b))
}

/// The variables with their weights, unless those are zero.
fn occurring(start: usize, weights: &[i64]) -> Vec<(usize, i64)> {
    (start..).zip(weights.iter().copied()).filter(|pair| pair.1 != 0).collect()
}
