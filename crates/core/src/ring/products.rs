//! Sums of many products, as in a product of matrices.
//!
//! Each factor is packed and cleared of fractions once, however often it occurs. All products of one sum then go into
//! one hash table, so no product is sorted on its own, and no fraction is added.

use std::borrow::Cow;

use ecart_numbers::{Number, Sums};
use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::Ring;
use crate::monomial::{Monomial, Packing};
use crate::poly::Poly;
use crate::{Context, Result};

/// With this many terms in both factors a product has quicker methods of its own.
const LONG_FACTOR: usize = 24;

pub(crate) struct Products<'a> {
    ring: &'a Ring,
    /// None if the products cannot be packed, or the arithmetic is not exact.
    packing: Option<Packing>,
    /// The place of each key among the sums.
    places: FxHashMap<i128, u32>,
    sums: Sums<'a>,
    /// For each place its key, and two monomials whose product that is.
    sources: Vec<(i128, [&'a Monomial; 2])>,
}

pub(crate) struct Factor<'a> {
    poly: &'a Poly,
    keys: Vec<i128>,
    numerators: Cow<'a, [Number]>,
    denominator: Number,
}

impl<'a> Products<'a> {
    /// For products of one of the first polynomials with one of the second.
    pub(crate) fn new(
        ring: &'a Ring,
        left: impl IntoIterator<Item = &'a Poly>,
        right: impl IntoIterator<Item = &'a Poly>,
    ) -> Products<'a> {
        let bound = ring.common_exponent_bound(left).times(&ring.common_exponent_bound(right)).ok();
        let packing =
            bound.filter(|_| ring.domain().is_exact()).and_then(|bound| ring.order().packing(&bound));
        Products {
            ring,
            packing,
            places: FxHashMap::default(),
            sums: Sums::new(ring.domain()),
            sources: vec![],
        }
    }

    /// They have one denominator.
    pub(crate) fn factors(&self, polys: impl Iterator<Item = &'a Poly> + Clone) -> Vec<Factor<'a>> {
        let coefficients = polys
            .clone()
            .flat_map(Poly::coefficients)
            .filter(|c| c.to_i64().is_none())
            .cloned()
            .collect_vec();
        let denominator = self.ring.domain().common_denominator(&coefficients);
        polys.map(|f| self.factor_over(f, denominator.clone())).collect()
    }

    fn factor_over(&self, poly: &'a Poly, denominator: Number) -> Factor<'a> {
        let (domain, coefficients) = (self.ring.domain(), poly.coefficients());
        let keys = self.packing.iter().flat_map(|packing| poly.monomials().map(|m| packing.key(m))).collect();
        let numerators = match denominator.is_one() {
            true => Cow::Borrowed(coefficients),
            false => coefficients.iter().map(|c| domain.mul(c, &denominator)).collect(),
        };
        Factor { poly, keys, numerators, denominator }
    }

    /// The first factors must share their denominator, and so must the second. At most one of a pair may be a vector.
    pub(crate) fn sum<'f>(
        &mut self,
        cx: &Context,
        pairs: impl Iterator<Item = (&'f Factor<'a>, &'f Factor<'a>)>,
    ) -> Result<Poly>
    where
        'a: 'f,
    {
        let mut gathered =
            pairs.map(|(f, g)| [f, g]).filter(|pair| pair.iter().all(|f| !f.poly.is_zero())).collect_vec();
        let are_all_apart = self.packing.is_none() || gathered.len() == 1;
        let apart =
            gathered.extract_if(.., |[f, g]| are_all_apart || f.poly.len().min(g.poly.len()) >= LONG_FACTOR);
        let mut summands: Vec<Poly> = apart.map(|[f, g]| self.ring.mul(cx, f.poly, g.poly)).try_collect()?;
        if !gathered.is_empty() {
            summands.push(self.gather(cx, &gathered)?);
        }
        Ok(self.ring.sum(summands))
    }

    fn gather(&mut self, cx: &Context, pairs: &[[&Factor<'a>; 2]]) -> Result<Poly> {
        let (domain, mut places) = (self.ring.domain(), Vec::new());
        for &[f, g] in pairs {
            let (short, long) = if f.poly.len() <= g.poly.len() { (f, g) } else { (g, f) };
            for (i, c) in short.numerators.iter().enumerate() {
                cx.poll()?;
                self.find_places((short.keys[i], short.poly.monomial_at(i)), long, &mut places);
                self.sums.add_multiples(&places, c, &long.numerators);
            }
        }
        let (sum, denominator) =
            (self.take(), domain.mul(&pairs[0][0].denominator, &pairs[0][1].denominator));
        if denominator.is_one() { Ok(sum) } else { self.ring.div_number(&sum, &denominator) }
    }

    /// Of the products of a monomial with those of a factor.
    fn find_places(&mut self, (key, monomial): (i128, &'a Monomial), g: &Factor<'a>, places: &mut Vec<u32>) {
        places.clear();
        for (j, key) in g.keys.iter().map(|other| key + other).enumerate() {
            places.push(*self.places.entry(key).or_insert_with(|| {
                self.sources.push((key, [monomial, g.poly.monomial_at(j)]));
                self.sources.len() as u32 - 1
            }));
        }
        self.sums.resize(self.sources.len());
    }

    /// The sum so far. Leaves zero.
    fn take(&mut self) -> Poly {
        let sums = (0..self.sources.len()).map(|place| (self.sums.take(place as u32), &self.sources[place]));
        let mut terms = sums.filter(|term| !term.0.is_zero()).collect_vec();
        terms.sort_unstable_by_key(|term| -term.1.0);
        let mut words = Vec::with_capacity(terms.len() * (self.ring.variables() + 1));
        for (_, (_, [m, n])) in &terms {
            words.extend(m.words().iter().zip(n.words()).map(|(d, e)| d + e));
        }
        let sum = Poly::of_parts(terms.into_iter().map(|term| term.0).collect(), words);
        self.places.clear();
        self.places.shrink_to(4 * self.sources.len());
        self.sources.clear();
        sum
    }
}
