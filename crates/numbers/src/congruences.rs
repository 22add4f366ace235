//! Chinese remaindering and rational reconstruction, for moduli that the user chooses.

use rug::{Integer, Rational};

use crate::NumberError;
use crate::limits::huge;

/// Pairwise coprime moduli.
pub struct Moduli {
    product: Integer,
    /// For each modulus, the residue that is one modulo it and zero modulo the others.
    idempotents: Vec<Integer>,
}

impl Moduli {
    pub fn new(moduli: &[Integer]) -> Result<Moduli, NumberError> {
        if moduli.iter().any(|m| *m < 1) {
            return Err(NumberError::InvalidModuli);
        }
        let product: Integer = moduli.iter().fold(1.into(), |product, m| huge::product(&product, m));
        let idempotent = |m: &Integer| {
            let others = huge::quotient(&product, m);
            let [gcd, inverse, _] = huge::extended_gcd(&huge::remainder(&others, m), m);
            (gcd == 1)
                .then(|| huge::product(&huge::remainder(&inverse, m), &others))
                .ok_or(NumberError::InvalidModuli)
        };
        Ok(Moduli {
            idempotents: moduli.iter().map(idempotent).collect::<Result<_, NumberError>>()?,
            product,
        })
    }

    /// The residues times these add up to a solution of the congruences.
    pub fn idempotents(&self) -> &[Integer] {
        &self.idempotents
    }

    /// The least representative modulo the product that is not negative.
    pub fn least(&self, n: Integer) -> Integer {
        huge::remainder(&n, &self.product)
    }

    /// The representative of least absolute value.
    pub fn centred(&self, n: Integer) -> Integer {
        let n = self.least(n);
        if Integer::from(&n * 2) > self.product { n - &self.product } else { n }
    }
}

/// Wang's reconstruction: the fraction with this residue modulo a positive number whose numerator is the first
/// below the root of half the modulus in Euclid's algorithm, or zero if that is not in lowest terms.
pub fn farey(residue: &Integer, modulus: &Integer) -> Rational {
    let bound = huge::square_root(&(Integer::from(modulus - 1) / 2u32));
    let (mut r, mut t) =
        ([modulus.clone(), huge::remainder(residue, modulus)], [Integer::new(), Integer::from(1)]);
    while r[1] > bound {
        let quotient = huge::quotient(&r[0], &r[1]);
        for [first, second] in [&mut r, &mut t] {
            *first -= huge::product(&quotient, second);
            std::mem::swap(first, second);
        }
    }
    let ([_, numerator], [_, denominator]) = (r, t);
    if huge::gcd(&numerator, &denominator) == 1 { (numerator, denominator).into() } else { Rational::new() }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::PrimeField;

    #[test]
    fn small_fractions_come_back_from_their_residues() {
        let (primes, mut rng) = ([32003, 32009, 32027], fastrand::Rng::with_seed(1));
        let moduli = Moduli::new(&primes.map(Integer::from)).unwrap();
        for _ in 0..200 {
            let q = Rational::from((rng.i64(-999_999..999_999), rng.i64(1..30_000)));
            let residues = primes.map(|p| PrimeField::new(p).unwrap().of_rational(&q).unwrap());
            let sum = moduli.idempotents().iter().zip(residues).map(|(e, r)| Integer::from(e * r)).sum();
            assert_eq!(farey(&moduli.centred(sum), &moduli.product), q);
        }
    }
}
