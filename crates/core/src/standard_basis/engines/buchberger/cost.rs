//! What arithmetic costs, in units of work.

use ecart_numbers::{Domain, Number};

use super::packing::Packing;
use crate::Poly;

/// The machine words of some coefficients. It is their number where all cost the same.
pub(crate) fn weight(domain: &Domain, coefficients: &[Number]) -> usize {
    match domain {
        Domain::Prime(_) | Domain::Galois(_) => coefficients.len(),
        _ => coefficients.iter().map(|c| words(domain, c)).sum(),
    }
}

pub(crate) fn words(domain: &Domain, c: &Number) -> usize {
    if c.to_i64().is_some() { 1 } else { 1 + domain.size(c) as usize / 64 }
}

/// Of finding the numbers of so many monomials.
pub(super) fn of_hashing(packing: &Packing, terms: usize) -> usize {
    terms * (10 + 3 * packing.stride())
}

/// Of adding a multiple of so many coefficients of this weight, by a factor of so many words.
pub(crate) fn of_multiple(domain: &Domain, terms: usize, weight: usize, words: usize) -> usize {
    // Long products take less than quadratic time.
    let products = weight * if words <= 32 { words } else { (32 * words).isqrt() };
    let is_short = weight == terms && words == 1;
    match domain {
        Domain::Prime(_) => 2 * terms,
        Domain::Galois(_) => 15 * terms,
        Domain::Rationals | Domain::Integers | Domain::Residues(_) if is_short => 4 * terms,
        Domain::Rationals | Domain::Integers | Domain::Residues(_) => 30 * terms + 3 * products / 2,
        _ if is_short => 25 * terms,
        Domain::Functions(_) => 350 * terms + 4 * products,
        Domain::Algebraic(_) => 60 * terms + 15 * weight + 3 * products,
        _ => 200 * terms + products,
    }
}

/// Of a product of polynomials without fractions.
pub(crate) fn of_product(domain: &Domain, f: &Poly, g: &Poly) -> usize {
    let [a, b] = [f, g].map(|f| weight(domain, f.coefficients()));
    f.len().saturating_mul(12 * g.len() + of_multiple(domain, g.len(), b, a / f.len().max(1)))
}

/// Of Euclid's division of integers.
pub(super) fn of_division(domain: &Domain, a: &Number, b: &Number) -> usize {
    let [a, b] = [a, b].map(|n| words(domain, n));
    3 * of_multiple(domain, 1, a, b.min(a))
}

/// Of a gcd of each coefficient with a number of their own size, as for removing a content.
pub(crate) fn of_gcds(domain: &Domain, terms: usize, weight: usize) -> usize {
    let words = weight.div_ceil(terms.max(1));
    match domain {
        // Its coordinates become fractions on the way.
        Domain::Algebraic(_) if domain.characteristic() == 0 => {
            terms * (1_000 + 400 * words + 4 * words * words)
        }
        _ => (2 * terms + if words > 1 { 16 } else { 0 }) * of_multiple(domain, 1, words, words),
    }
}
