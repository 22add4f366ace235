//! Many sums of products at once, each kept in the form that is quickest to add to.
//!
//! Residues are reduced only when a sum is taken, and integers grow in place, so adding a product allocates nothing.

use rug::{Assign, Integer};

use crate::extension::coordinates;
use crate::limits::{checkpoint, huge};
use crate::number::{Large, Repr};
use crate::{AlgebraicField, Domain, Number, PrimeField, rationals};

/// Longer products go through [`huge`], where they can be stopped.
const MOST_LIMBS_IN_PLACE: usize = 1 << 12;

/// Numbered sums over a domain, which start as zero. Over Q and number fields no fraction may be added.
pub struct Sums<'a> {
    domain: &'a Domain,
    values: Values<'a>,
}

enum Values<'a> {
    /// Each is below p².
    Prime(PrimeField, Vec<u64>),
    /// For a modulus n below 2^63. Each is below n².
    Word(u64, Vec<u128>),
    Integers(Vec<IntegerSum>),
    /// Each is a run of sums over the base field, one for each power of the generator in a product. The list is room
    /// for their positions.
    Algebraic(&'a AlgebraicField, Box<Sums<'a>>, Vec<u32>),
    General(Vec<Number>),
}

impl<'a> Sums<'a> {
    pub fn new(domain: &'a Domain) -> Sums<'a> {
        let values = match domain {
            Domain::Prime(field) => Values::Prime(*field, Vec::new()),
            Domain::Residues(ring) if let Some(n) = ring.modulus().to_i64() => {
                Values::Word(n as u64, Vec::new())
            }
            Domain::Rationals | Domain::Integers | Domain::Residues(_) => Values::Integers(Vec::new()),
            Domain::Algebraic(field) if is_short_and_integral(field) => {
                Values::Algebraic(field, Box::new(Sums::new(domain.base())), Vec::new())
            }
            _ => Values::General(Vec::new()),
        };
        Sums { domain, values }
    }

    /// Appends zeros, or drops the last sums.
    pub fn resize(&mut self, count: usize) {
        match &mut self.values {
            Values::Prime(_, sums) => sums.resize(count, 0),
            Values::Word(_, sums) => sums.resize(count, 0),
            Values::Integers(sums) => sums.resize_with(count, IntegerSum::default),
            Values::Algebraic(field, sums, _) => sums.resize(count * powers(field)),
            Values::General(sums) => sums.resize(count, Number::ZERO),
        }
    }

    /// Adds the factor times each number to the sum at its position.
    pub fn add_multiples(&mut self, positions: &[u32], factor: &Number, numbers: &[Number]) {
        let entries = positions.iter().map(|&position| position as usize).zip(numbers);
        match &mut self.values {
            Values::Prime(field, sums) => {
                let (factor, square) = (word(factor), u64::from(field.p()).pow(2));
                for (i, c) in entries {
                    let sum = sums[i] + factor * word(c);
                    sums[i] = sum.min(sum.wrapping_sub(square));
                }
            }
            Values::Word(n, sums) => {
                let (factor, square) = (u128::from(word(factor)), u128::from(*n).pow(2));
                for (i, c) in entries {
                    let sum = sums[i] + factor * u128::from(word(c));
                    sums[i] = sum.min(sum.wrapping_sub(square));
                }
            }
            Values::Integers(sums) => entries.for_each(|(i, c)| sums[i].add_product(factor, c)),
            Values::Algebraic(field, sums, places) => {
                for (i, c) in entries {
                    let (factor, c) = (coordinates(factor), coordinates(c));
                    places.clear();
                    places
                        .extend((i * powers(field)..).take(factor.len() + c.len()).map(|place| place as u32));
                    factor.iter().enumerate().for_each(|(k, a)| sums.add_multiples(&places[k..], a, c));
                }
            }
            Values::General(sums) => {
                entries.for_each(|(i, c)| sums[i] = self.domain.add(&sums[i], &self.domain.mul(factor, c)))
            }
        }
    }

    /// Multiplies the sum at a position.
    pub fn scale(&mut self, position: u32, factor: &Number) {
        if let Values::Integers(sums) = &mut self.values {
            return sums[position as usize].scale(factor);
        }
        let value = self.take(position);
        self.add_multiples(&[position], factor, &[value]);
    }

    /// Leaves zero in its place.
    #[inline]
    pub fn take(&mut self, position: u32) -> Number {
        use std::mem::take;
        let i = position as usize;
        match &mut self.values {
            Values::Prime(field, sums) => Number::from_residue(field.reduce(take(&mut sums[i]))),
            Values::Word(n, sums) => Number(Repr::Small((take(&mut sums[i]) % u128::from(*n)) as i64)),
            Values::Integers(sums) => match (sums[i].take(), self.domain) {
                (sum, Domain::Residues(ring)) => ring.reduce_number(sum),
                (sum, _) => sum,
            },
            Values::Algebraic(field, sums, _) => {
                let places = i * powers(field)..(i + 1) * powers(field);
                field.of_polynomial(places.map(|place| sums.take(place as u32)).collect())
            }
            Values::General(sums) => take(&mut sums[i]),
        }
    }
}

/// Only then do products keep integer coordinates, and is room for all of them worth its memory.
fn is_short_and_integral(field: &AlgebraicField) -> bool {
    const LONGEST: usize = 32;
    field.minimal_polynomial().len() <= LONGEST
        && !field.minimal_polynomial().iter().any(rationals::is_fraction)
}

/// How many powers of the generator a product has.
fn powers(field: &AlgebraicField) -> usize {
    2 * field.minimal_polynomial().len() - 3
}

#[inline]
fn word(residue: &Number) -> u64 {
    residue.to_i64().unwrap_or_default() as u64
}

/// The sum of a machine word and a long integer.
#[derive(Default)]
struct IntegerSum {
    short: i64,
    long: Integer,
}

impl IntegerSum {
    #[inline]
    fn add_product(&mut self, a: &Number, b: &Number) {
        let sum = || a.to_i64()?.checked_mul(b.to_i64()?)?.checked_add(self.short);
        match sum() {
            Some(sum) => self.short = sum,
            None => self.add_long_product(a, b),
        }
    }

    fn add_long_product(&mut self, a: &Number, b: &Number) {
        checkpoint();
        match ((a.to_i64(), in_place(a)), (b.to_i64(), in_place(b))) {
            ((Some(a), _), (Some(b), _)) => self.long += i128::from(a) * i128::from(b),
            ((Some(short), _), (_, Some(long))) | ((_, Some(long)), (Some(short), _)) => {
                self.long += long * short
            }
            ((_, Some(a)), (_, Some(b))) => self.long += a * b,
            _ => self.long += &*rationals::as_integer(&rationals::mul(a, b)).unwrap_or_default(),
        }
    }

    fn scale(&mut self, factor: &Number) {
        match (factor.to_i64(), in_place(factor)) {
            _ if self.long.cmp0().is_eq() => {}
            (Some(factor), _) => self.long *= factor,
            (_, Some(factor)) => self.long *= factor,
            _ => self.long = huge::product(&self.long, &rationals::as_integer(factor).unwrap_or_default()),
        }
        let short = Number(Repr::Small(std::mem::take(&mut self.short)));
        if !short.is_zero() {
            self.add_product(&short, factor);
        }
    }

    #[inline]
    fn take(&mut self) -> Number {
        let short = std::mem::take(&mut self.short);
        if self.long.cmp0().is_eq() {
            return Number(Repr::Small(short));
        }
        self.long += short;
        match self.long.to_i64() {
            Some(sum) => {
                self.long.assign(0);
                Number(Repr::Small(sum))
            }
            None => Number::large(Large::Integer(std::mem::take(&mut self.long))),
        }
    }
}

#[inline]
fn in_place(n: &Number) -> Option<&Integer> {
    match n.as_large()? {
        Large::Integer(n) if n.as_limbs().len() <= MOST_LIMBS_IN_PLACE => Some(n),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sums_agree_with_the_arithmetic_of_the_domain() {
        let rng = &mut fastrand::Rng::with_seed(1);
        let moduli = [12, i128::from(i64::MAX), 1 << 100].map(|n| Domain::residues(n.into(), 1).unwrap());
        let fields = [0, 2, 2147483647].map(|p| Domain::prime_field(p).unwrap());
        let minpoly = [(Number::ONE, vec![3]), (Number::from_residue(2), vec![0])];
        let extensions = [0, 7].map(|p| Domain::algebraic(p, "a".into(), &minpoly).unwrap());
        for domain in fields.iter().chain(&moduli).chain(&extensions).chain([&Domain::Integers]) {
            let generator = if extensions.contains(domain) { domain.parameter(0) } else { Number::ONE };
            let mut random = || {
                let [a, b] = [0; 2].map(|_| domain.of_integer(&(rng.i128(..) >> rng.u32(..128)).into()));
                domain.add(&a, &domain.mul(&b, &domain.pow(&generator, rng.i64(1..3)).unwrap()))
            };
            let (mut sums, mut expected) = (Sums::new(domain), Number::ZERO);
            sums.resize(1);
            for step in 1..500 {
                let (a, b) = (random(), random());
                expected = domain.add(&expected, &domain.mul(&a, &b));
                sums.add_multiples(&[0], &a, &[b]);
                if step % 3 == 0 {
                    sums.scale(0, &a);
                    expected = domain.mul(&expected, &a);
                }
                if step % 7 == 0 {
                    assert_eq!(sums.take(0), std::mem::take(&mut expected), "over {domain}");
                }
            }
        }
    }
}
