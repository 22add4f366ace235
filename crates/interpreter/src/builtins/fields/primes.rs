//! Divisors and factors of integers.

use ecart_core::limits::huge;
use ecart_core::{Context, Integer, Number, Ring, prime_factors};
use ecart_macros::builtin;

use crate::error::{Cause, Result, bail};
use crate::value::{List, Value, list};

#[builtin(name = "gcd", alias = "GCD")]
fn gcd_of_ints(a: i64, b: i64) -> Result<i64> {
    Ok(gcd_of_bigints(&a.into(), &b.into()).to_i64().ok_or(Cause::Overflow)?)
}

#[builtin(name = "gcd", alias = "GCD")]
fn gcd_of_bigints(a: &Integer, b: &Integer) -> Integer {
    huge::gcd(a, b)
}

#[builtin(name = "extgcd")]
fn extgcd_of_ints(a: i64, b: i64) -> List {
    bezout(&a.into(), &b.into()).into_iter().map(int_if_possible).collect()
}

#[builtin(name = "extgcd")]
fn extgcd_of_bigints(a: &Integer, b: &Integer) -> List {
    bezout(a, b).into_iter().collect()
}

fn bezout(a: &Integer, b: &Integer) -> [Integer; 3] {
    let [gcd, s, t] = huge::extended_gcd(a, b);
    if gcd == 0 { [gcd, 1.into(), t] } else { [gcd, s, t] }
}

fn int_if_possible(n: Integer) -> Value {
    n.to_i32().map_or_else(|| n.into(), |small| i64::from(small).into())
}

/// A list of the prime factors in ascending order, their multiplicities, and what remains: the sign, times any
/// primes above the bound.
///
/// ~~~example
/// > list l = primefactors(-360);
/// > string(l[1]), string(l[2]), l[3];
/// 2,3,5 3,2,1 -1
/// ~~~
#[builtin]
fn primefactors(cx: &Context, n: &Integer, bound: Option<&Integer>) -> Result<List> {
    let primes = if *n == 0 {
        Vec::new()
    } else {
        prime_factors(n, bound.filter(|&bound| *bound != 0), cx.interrupt_flag())?
    };
    // The test for primes is known never to err up to 64 bits.
    if let Some((p, _)) = primes.last().filter(|(p, _)| cx.is_certifying() && p.significant_bits() > 64) {
        bail!("`--certify` asks for a proof that {p} is prime, and Ecart has one only below 2^64");
    }
    let rest = primes.iter().fold(n.clone(), |rest, (p, _)| rest.remove_factor(p).0);
    let multiplicities: List = primes.iter().map(|prime| i64::from(prime.1)).collect();
    Ok(list![
        primes.into_iter().map(|prime| int_if_possible(prime.0)).collect::<List>(),
        multiplicities,
        int_if_possible(rest)
    ])
}

#[builtin(name = "primefactors")]
fn primefactors_of_number(ring: &Ring, cx: &Context, n: &Number, bound: Option<&Integer>) -> Result<List> {
    match ring.domain().to_rational(n) {
        Some(n) if n.is_integer() => primefactors(cx, n.numer(), bound),
        _ => bail!("only an integer has prime factors"),
    }
}

/// The largest prime up to `n`, or 2 if there is none.
///
/// ~~~example
/// > prime(32004);
/// 32003
/// ~~~
#[builtin]
fn prime(n: i64) -> i64 {
    (3..=n).rev().find(|&p| huge::is_probably_prime(&p.into())).unwrap_or(2)
}
