//! Products of polynomials as convolutions of sequences that are indexed by packed monomials.
//!
//! Each term gets the distance of its key from the leading one, so the product of two terms lies at the sum
//! of their distances. If those sums are crowded, the coefficients are gathered in an array, one window after
//! the other so that it stays in the cache. Otherwise they are gathered in a hash table and sorted. Keys are
//! never unpacked: each sum remembers one pair of terms that fell on it.
//!
//! Reference: Fateman, Comparing the speed of programs for sparse polynomial multiplication (2003).

use ecart_numbers::{Domain, Integer, Number};
use rustc_hash::FxHashMap;

use super::Ring;
use crate::monomial::{Monomial, MonomialBuf};
use crate::poly::Poly;
use crate::{Context, Error, Result};

const WINDOW: usize = 1 << 13;

/// Passing over this many empty places of the array costs as much as one visit to the hash table.
const PLACES_PER_LOOKUP: u128 = 6;

/// A table of this many terms takes some ten gigabytes.
const MAX_TERMS: usize = 1 << 27;

pub(super) struct Convolution<'a> {
    ring: &'a Ring,
    factors: [&'a Poly; 2],
    /// Ascending from zero.
    distances: [Vec<u128>; 2],
}

/// The coefficient of one monomial so far, and the positions of two terms whose product has that monomial.
#[derive(Clone, Default)]
struct Slot<S> {
    sum: S,
    source: Option<(u32, u32)>,
}

impl<'a> Convolution<'a> {
    /// For non-zero factors. None if their monomials cannot be packed.
    pub(super) fn new(ring: &'a Ring, short: &'a Poly, long: &'a Poly) -> Result<Option<Convolution<'a>>> {
        let bound = ring.exponent_bound(short).times(&ring.exponent_bound(long))?;
        Ok(ring.order().packing(&bound).map(|packing| {
            let distances = |f: &Poly| {
                let top = packing.key(f.monomial_at(0));
                f.monomials().map(|m| top.abs_diff(packing.key(m))).collect()
            };
            Convolution { ring, factors: [short, long], distances: [distances(short), distances(long)] }
        }))
    }

    pub(super) fn product(&self, cx: &Context) -> Result<Poly> {
        let domain = self.ring.domain();
        let [a, b] = self.factors.map(Poly::coefficients);
        match domain {
            Domain::Prime(field) => {
                let [a, b] = [a, b].map(|c| c.iter().map(Number::residue).collect::<Vec<u32>>());
                // Sums stay below 2^63 by shedding a multiple of p whenever they reach it.
                let excess = (1 << 63) / u64::from(field.p()) * u64::from(field.p());
                let add = |sum: &mut u64, &a: &u32, &b: &u32| {
                    let total = *sum + u64::from(a) * u64::from(b);
                    *sum = total.min(total.wrapping_sub(excess));
                };
                self.gather(cx, &a, &b, add, |sum| Number::from_residue(field.reduce(sum)))
            }
            Domain::Rationals | Domain::Integers => self.rational_product(cx),
            _ => self.gather(cx, a, b, |sum, a, b| *sum = domain.add(sum, &domain.mul(a, b)), |sum| sum),
        }
    }

    /// Multiplies without fractions, and in machine words if no sum can overflow them.
    fn rational_product(&self, cx: &Context) -> Result<Poly> {
        let domain = self.ring.domain();
        let [(a, u), (b, v)] = self.factors.map(|f| without_fractions(domain, f.coefficients()));
        let unit = domain.mul(&u, &v);
        let scaled = |n: Number| if unit.is_one() { n } else { domain.mul(&n, &unit) };
        let bits = |c: &[Number]| c.iter().map(|c| domain.size(c)).max().unwrap_or(0);
        let words = |c: &[Number]| c.iter().map(Number::to_i64).collect::<Option<Vec<i64>>>();
        if bits(&a) + bits(&b) + u64::from(a.len().ilog2()) < 126
            && let (Some(a), Some(b)) = (words(&a), words(&b))
        {
            let add = |sum: &mut i128, &a: &i64, &b: &i64| *sum += i128::from(a) * i128::from(b);
            let number = |n| i64::try_from(n).map_or_else(|_| Integer::from(n).into(), |n| domain.of_i64(n));
            return self.gather(cx, &a, &b, add, |sum| scaled(number(sum)));
        }
        let integer = |c: &Number| domain.to_rational(c).unwrap_or_default().into_numer_denom().0;
        let [a, b] = [a, b].map(|c| c.iter().map(integer).collect::<Vec<Integer>>());
        self.gather(cx, &a, &b, |sum: &mut Integer, a, b| *sum += a * b, |sum| scaled(sum.into()))
    }

    /// The product, for coefficients in a form of the caller's choice.
    fn gather<C, S: Clone + Default>(
        &self,
        cx: &Context,
        a: &[C],
        b: &[C],
        add_product: impl Fn(&mut S, &C, &C),
        finish: impl Fn(S) -> Number,
    ) -> Result<Poly> {
        let (mut coefficients, mut words) = (Vec::new(), Vec::new());
        let emit = |Slot { sum, source }| {
            let Some((i, j)) = source else { return };
            let [m, n] = [self.factors[0].monomial_at(i as usize), self.factors[1].monomial_at(j as usize)];
            let coefficient = finish(sum);
            if !coefficient.is_zero() {
                coefficients.push(coefficient);
                words.extend(m.words().iter().zip(n.words()).map(|(d, e)| d + e));
            }
        };
        let places = self.distances[0][a.len() - 1] + self.distances[1][b.len() - 1] + 1;
        if places <= PLACES_PER_LOOKUP * a.len() as u128 * b.len() as u128 {
            self.gather_in_array(cx, a, b, add_product, emit)?;
        } else {
            self.gather_in_table(cx, a, b, add_product, emit)?;
        }
        Ok(Poly::of_parts(coefficients, words))
    }

    fn gather_in_array<C, S: Clone + Default>(
        &self,
        cx: &Context,
        a: &[C],
        b: &[C],
        add_product: impl Fn(&mut S, &C, &C),
        mut emit: impl FnMut(Slot<S>),
    ) -> Result<()> {
        let [x, y] = self.distances.each_ref().map(|d| d.iter().map(|&d| d as usize).collect::<Vec<usize>>());
        let places = x[a.len() - 1] + y[b.len() - 1] + 1;
        let mut window = vec![Slot::<S>::default(); places.min(WINDOW)];
        // For each term of the first factor, how many terms of the second it has met.
        let mut done = vec![0; a.len()];
        for start in (0..places).step_by(WINDOW) {
            for i in (0..a.len()).take_while(|&i| x[i] < start + WINDOW) {
                cx.poll()?;
                let (shift, mut j) = (x[i].wrapping_sub(start), done[i]);
                for (distance, c) in y[j..].iter().zip(&b[j..]) {
                    let Some(slot) = window.get_mut(distance.wrapping_add(shift)) else { break };
                    add_product(&mut slot.sum, &a[i], c);
                    slot.source = Some((i as u32, j as u32));
                    j += 1;
                }
                done[i] = j;
            }
            window
                .iter_mut()
                .filter(|slot| slot.source.is_some())
                .for_each(|slot| emit(std::mem::take(slot)));
        }
        Ok(())
    }

    fn gather_in_table<C, S: Clone + Default>(
        &self,
        cx: &Context,
        a: &[C],
        b: &[C],
        add_product: impl Fn(&mut S, &C, &C),
        emit: impl FnMut(Slot<S>),
    ) -> Result<()> {
        let mut table: FxHashMap<u128, Slot<S>> = FxHashMap::default();
        table.reserve((a.len() * b.len()).min(WINDOW));
        for (i, (x, c)) in self.distances[0].iter().zip(a).enumerate() {
            cx.poll()?;
            if table.len() > MAX_TERMS || table.try_reserve(b.len()).is_err() {
                return Err(Error::TooLarge("the product".into()));
            }
            for (j, (y, d)) in self.distances[1].iter().zip(b).enumerate() {
                let fresh = || Slot { sum: S::default(), source: Some((i as u32, j as u32)) };
                add_product(&mut table.entry(x + y).or_insert_with(fresh).sum, c, d);
            }
        }
        let mut entries: Vec<(u128, Slot<S>)> = table.into_iter().collect();
        entries.sort_unstable_by_key(|entry| entry.0);
        entries.into_iter().map(|entry| entry.1).for_each(emit);
        Ok(())
    }
}

/// Integers, and the rational number by which they are to be multiplied.
fn without_fractions(domain: &Domain, coefficients: &[Number]) -> (Vec<Number>, Number) {
    if coefficients.iter().all(|c| c.to_i64().is_some()) {
        return (coefficients.to_vec(), Number::ONE);
    }
    let content = domain.content(coefficients);
    (coefficients.iter().map(|c| domain.div(c, &content).unwrap_or_default()).collect(), content)
}

impl Ring {
    /// The highest exponent of each variable, in the last component that occurs.
    pub fn exponent_bound(&self, f: &Poly) -> MonomialBuf {
        self.common_exponent_bound([f])
    }

    pub(super) fn common_exponent_bound<'a>(&self, polys: impl IntoIterator<Item = &'a Poly>) -> MonomialBuf {
        let mut bound = vec![0; self.variables() + 1];
        for m in polys.into_iter().flat_map(Poly::monomials) {
            bound.iter_mut().zip(m.words()).for_each(|(highest, &e)| *highest = e.max(*highest));
        }
        Monomial::of_words(&bound).to_owned()
    }
}
