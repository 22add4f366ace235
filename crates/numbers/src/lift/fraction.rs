//! The fraction behind a residue, without knowing how its size is split between numerator and denominator.
//!
//! Euclid's algorithm on the modulus and the residue passes through every small fraction that has this residue,
//! and the next quotient is the modulus over the fraction's size. So an improbably large quotient marks it.
//!
//! Reference: Monagan, Maximal quotient rational reconstruction (ISSAC 2004); for the steps on leading words,
//! Lehmer's method in Knuth, The Art of Computer Programming, section 4.5.2.
//!
//! Invariant: r = t·residue modulo the modulus, for both pairs (r, t).

use rug::Integer;

/// A fraction is believed if the modulus has this many bits to spare. A batch of steps on leading words cannot
/// skip a quotient so large.
pub(super) const SPARE_BITS: u32 = 36;

/// A numerator and a positive denominator, for a residue in `0..modulus`.
pub(super) fn reconstruct(residue: &Integer, modulus: &Integer) -> Option<(Integer, Integer)> {
    let mut r = [modulus.clone(), residue.clone()];
    let mut t = [Integer::new(), Integer::from(1)];
    while r[1] != 0 {
        if r[0].significant_bits() - r[1].significant_bits() > SPARE_BITS {
            let ([_, numerator], [_, denominator]) = (r, t);
            return Some(if denominator < 0 { (-numerator, -denominator) } else { (numerator, denominator) });
        }
        match steps_on_leading_words(&r) {
            Some(matrix) => [&mut r, &mut t].into_iter().for_each(|pair| apply(matrix, pair)),
            None => {
                let quotient = Integer::from(&r[0] / &r[1]);
                for pair in [&mut r, &mut t] {
                    pair.swap(0, 1);
                    let [first, second] = pair;
                    *second -= &quotient * &*first;
                }
            }
        }
    }
    None
}

/// The product of the steps that the leading words alone decide, if there is one.
fn steps_on_leading_words(r: &[Integer; 2]) -> Option<[[i64; 2]; 2]> {
    let shift = r[0].significant_bits().checked_sub(61)?;
    let [mut u, mut v] = [&r[0], &r[1]].map(|r| Integer::from(r >> shift).to_i64_wrapping());
    let [[mut a, mut b], [mut c, mut d]] = [[1, 0], [0, 1]];
    while v + c > 0 && v + d > 0 && (u + a) / (v + c) == (u + b) / (v + d) {
        let quotient = (u + a) / (v + c);
        (a, c) = (c, a - quotient * c);
        (b, d) = (d, b - quotient * d);
        (u, v) = (v, u - quotient * v);
    }
    (b != 0).then_some([[a, b], [c, d]])
}

fn apply([[a, b], [c, d]]: [[i64; 2]; 2], [x, y]: &mut [Integer; 2]) {
    let part = Integer::from(&*x * c);
    *x *= a;
    *x += &*y * b;
    *y *= d;
    *y += part;
}
