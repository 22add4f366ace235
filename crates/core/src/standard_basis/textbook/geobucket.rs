//! A sum whose leading term is at hand without adding it all up.
//!
//! Division adds many short polynomials to one long one. Keeping summands apart until they are of like length
//! touches each term only a logarithmic number of times.
//!
//! Reference: Yan, The geobucket data structure for polynomials, J. Symbolic Computation 25 (1998).

use ecart_numbers::Number;

use crate::Ring;
use crate::monomial::{Monomial, MonomialBuf};
use crate::poly::Poly;

pub(super) struct Geobucket<'a> {
    ring: &'a Ring,
    /// From long to short.
    buckets: Vec<Bucket>,
}

/// The terms of `poly` from `start` on, of which there is at least one.
struct Bucket {
    poly: Poly,
    start: usize,
}

impl Bucket {
    fn leading(&self) -> &Monomial {
        self.poly.monomial_at(self.start)
    }

    fn into_poly(self) -> Poly {
        if self.start == 0 { self.poly } else { self.poly.slice(self.start..self.poly.len()) }
    }
}

impl<'a> Geobucket<'a> {
    pub(super) fn new(ring: &'a Ring, f: Poly) -> Geobucket<'a> {
        let mut sum = Geobucket { ring, buckets: Vec::new() };
        sum.add(f, 0);
        sum
    }

    /// Adds the terms of `poly` from `start` on.
    pub(super) fn add(&mut self, poly: Poly, start: usize) {
        let mut new = Bucket { poly, start };
        while let Some(top) = self.buckets.pop_if(|top| top.poly.len() - top.start <= 3 * new.poly.len()) {
            new = Bucket { poly: self.ring.add(&top.into_poly(), &new.into_poly()), start: 0 };
        }
        if new.start < new.poly.len() {
            self.buckets.push(new);
        }
    }

    pub(super) fn scale(&mut self, factor: &Number) {
        let scale = |bucket: Bucket| Bucket { poly: self.ring.scale(&bucket.into_poly(), factor), start: 0 };
        self.buckets = std::mem::take(&mut self.buckets).into_iter().map(scale).collect();
    }

    pub(super) fn pop_leading(&mut self) -> Option<(Number, MonomialBuf)> {
        loop {
            let leading =
                self.buckets.iter().map(Bucket::leading).max_by(|a, b| self.ring.compare(a, b))?.to_owned();
            let mut coefficient = Number::ZERO;
            self.buckets.retain_mut(|bucket| {
                if bucket.leading() == &*leading {
                    let summand = &bucket.poly.coefficients()[bucket.start];
                    coefficient = match coefficient.is_zero() {
                        true => summand.clone(),
                        false => self.ring.domain().add(&coefficient, summand),
                    };
                    bucket.start += 1;
                }
                bucket.start < bucket.poly.len()
            });
            if !coefficient.is_zero() {
                return Some((coefficient, leading));
            }
        }
    }
}
