//! The prime factors of an integer, by trial division and Lenstra's elliptic curves.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicBool, Ordering};

use rug::Integer;

use crate::limits::huge;
use crate::{NumberError, flint};

/// The size of the factors that elliptic curves look for grows in these steps, up to what FLINT is tuned for.
const BITS_STEP: u32 = 16;
const MAX_BITS: u32 = 96;

/// Bounds up to this one are met by trial division alone.
const TRIAL_LIMIT: u32 = 1 << 24;

/// The primes that divide a non-zero `n`, ascending and with their multiplicities. With a bound, only those up
/// to it.
pub fn prime_factors(
    n: &Integer,
    bound: Option<&Integer>,
    stop: &AtomicBool,
) -> Result<Vec<(Integer, u32)>, NumberError> {
    let n = n.clone().abs();
    if let Some(bound) = bound.filter(|&bound| *bound <= TRIAL_LIMIT) {
        return trial_division(n, bound.to_u32().unwrap_or(0), stop);
    }
    let mut primes = BTreeMap::new();
    let mut waiting = vec![(n, 1, BITS_STEP)];
    while let Some((m, multiplicity, bits)) = waiting.pop() {
        if huge::is_probably_prime(&m) {
            *primes.entry(m).or_insert(0) += multiplicity;
        } else if bits > MAX_BITS {
            return Err(NumberError::CannotFactor(m.to_string()));
        } else if m > 1 && bound.is_none_or(|bound| bits <= bound.significant_bits() + 3 * BITS_STEP) {
            let parts = flint::smooth_factors(&m, bits, stop)?;
            waiting.extend(parts.into_iter().map(|(part, e)| (part, e * multiplicity, bits + BITS_STEP)));
        }
    }
    Ok(primes.into_iter().filter(|(p, _)| bound.is_none_or(|bound| p <= bound)).collect())
}

fn trial_division(mut n: Integer, bound: u32, stop: &AtomicBool) -> Result<Vec<(Integer, u32)>, NumberError> {
    let mut primes = Vec::new();
    for divisor in (2..=bound).filter(|&d| d == 2 || d % 2 == 1) {
        if stop.load(Ordering::Relaxed) {
            return Err(NumberError::Interrupted);
        } else if n < divisor {
            break;
        } else if n.is_divisible_u(divisor) {
            primes.push((divisor.into(), n.remove_factor_mut(&divisor.into())));
        }
    }
    Ok(primes)
}

#[cfg(test)]
mod tests {
    use rug::ops::Pow;

    use super::*;

    #[test]
    fn products_of_known_primes_are_split_again() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..30 {
            let prime = |bits: u32| (Integer::from(rng.u64(..1 << bits)).next_prime(), rng.u32(1..3));
            let known: BTreeMap<Integer, u32> = [3, 10, 20, 30, 36].map(prime).into();
            let n: Integer = known.iter().map(|(p, e)| p.clone().pow(e)).product();
            assert_eq!(
                prime_factors(&n, None, &crate::limits::NEVER).unwrap(),
                Vec::from_iter(known.clone())
            );
            let small = known.into_iter().filter(|(p, _)| *p <= 2000).collect::<Vec<_>>();
            assert_eq!(prime_factors(&n, Some(&2000.into()), &crate::limits::NEVER).unwrap(), small);
        }
    }
}
