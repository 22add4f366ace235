//! Primes that fit 32 bits.

/// Miller and Rabin's test to the bases 2, 7 and 61, which no composite number below 2^32 passes (Jaeschke 1993).
pub fn is_prime(n: u32) -> bool {
    if let Some(&divisor) = [2, 3, 5, 7, 61].iter().find(|&&divisor| n.is_multiple_of(divisor)) {
        return n == divisor;
    }
    n > 1 && [2, 7, 61].into_iter().all(|base| is_strong_probable_prime(n.into(), base))
}

fn is_strong_probable_prime(n: u64, base: u64) -> bool {
    let twos = (n - 1).trailing_zeros();
    let odd = (n - 1) >> twos;
    let square = |a: u64| a * a % n;
    let bits = (0..=odd.ilog2()).rev().map(|bit| odd >> bit & 1);
    let power = bits.fold(1, |power, bit| if bit == 1 { square(power) * base % n } else { square(power) });
    power == 1
        || std::iter::successors(Some(power), |&a| Some(square(a))).take(twos as usize).any(|a| a == n - 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_trial_division() {
        for n in (0..5000).chain(2147483000..2147483700).chain([3215031751, 25326001]) {
            let expected = n > 1 && (2..=u32::isqrt(n)).all(|d| n % d != 0);
            assert_eq!(is_prime(n), expected, "{n}");
        }
    }
}
