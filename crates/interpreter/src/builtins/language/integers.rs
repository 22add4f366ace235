//! Integers and truth values

use ecart_core::limits::huge;
use ecart_core::{Integer, NumberError};
use ecart_macros::builtin;

use crate::Interpreter;
use crate::error::{Result, bail};
use crate::value::{Value, checked_size};

/// The int if there is one, and otherwise the exact bigint.
fn fitting(
    interpreter: &mut Interpreter,
    result: Option<i64>,
    exact: impl FnOnce() -> Result<Integer>,
) -> Result<Value> {
    if let Some(small) = result {
        return Ok(small.into());
    }
    let exact = exact()?;
    interpreter.warn("this result does not fit an int, so it is a bigint").map(|()| exact.into())
}

fn nonzero<T: PartialEq<i64>>(divisor: &T) -> Result<&T> {
    if *divisor == 0 { Err(NumberError::DivisionByZero.into()) } else { Ok(divisor) }
}

/// The sum. Where an operation on ints needs more than 64 bits, it warns and gives a bigint.
///
/// ~~~example
/// > 2 + 3, 12345678901234567890 + 1;
/// 5 12345678901234567891
/// ~~~
#[builtin(name = "+")]
fn add(interpreter: &mut Interpreter, a: i64, b: i64) -> Result<Value> {
    fitting(interpreter, a.checked_add(b), || Ok(Integer::from(a) + b))
}

#[builtin(name = "+")]
fn add_big(a: &Integer, b: &Integer) -> Integer {
    Integer::from(a + b)
}

/// The difference, or the negative.
///
/// ~~~example
/// > 2 - 3, -(2 - 3);
/// -1 1
/// ~~~
#[builtin(name = "-")]
fn subtract(interpreter: &mut Interpreter, a: i64, b: i64) -> Result<Value> {
    fitting(interpreter, a.checked_sub(b), || Ok(Integer::from(a) - b))
}

#[builtin(name = "-")]
fn subtract_big(a: &Integer, b: &Integer) -> Integer {
    Integer::from(a - b)
}

#[builtin(name = "-")]
fn negate(interpreter: &mut Interpreter, a: i64) -> Result<Value> {
    subtract(interpreter, 0, a)
}

#[builtin(name = "-")]
fn negate_big(a: &Integer) -> Integer {
    Integer::from(-a)
}

/// The product.
///
/// ~~~example
/// > 6 * 7;
/// 42
/// ~~~
#[builtin(name = "*")]
fn multiply(interpreter: &mut Interpreter, a: i64, b: i64) -> Result<Value> {
    fitting(interpreter, a.checked_mul(b), || Ok(Integer::from(a) * b))
}

#[builtin(name = "*")]
fn multiply_big(a: &Integer, b: &Integer) -> Integer {
    huge::product(a, b)
}

/// The quotient without the remainder. For ints it is rounded towards zero; for bigints, so that the remainder
/// is not negative.
///
/// ~~~example
/// > 17 div 5, -17 div 5, bigint(-17) div 5;
/// 3 -3 -4
/// ~~~
#[builtin]
fn div(interpreter: &mut Interpreter, a: i64, b: i64) -> Result<Value> {
    fitting(interpreter, a.checked_div(*nonzero(&b)?), || Ok(Integer::from(a) / b))
}

#[builtin(name = "div", alias = "/")]
fn div_big(a: &Integer, b: &Integer) -> Result<Integer> {
    Ok(huge::quotient(a, nonzero(b)?))
}

/// The quotient. On ints it is `div`, with a warning, while `7/2` without blanks is a number of the basering.
///
/// ~~~example
/// > ring r = 0, x, dp;
/// > 7/2;
/// 7/2
/// ~~~
#[builtin(name = "/")]
fn divide(interpreter: &mut Interpreter, a: i64, b: i64) -> Result<Value> {
    interpreter.warn("`/` on ints drops the remainder; write `div` for that")?;
    div(interpreter, a, b)
}

/// Where a ring is active, an int and a bigint are divided as numbers.
#[builtin(name = "/")]
fn int_over_bigint(interpreter: &Interpreter, a: i64, b: &Integer) -> Result<Value> {
    mixed_quotient(interpreter, a.into(), b.clone())
}

#[builtin(name = "/")]
fn bigint_over_int(interpreter: &Interpreter, a: &Integer, b: i64) -> Result<Value> {
    mixed_quotient(interpreter, a.clone(), b.into())
}

fn mixed_quotient(interpreter: &Interpreter, a: Integer, b: Integer) -> Result<Value> {
    let Ok(ring) = interpreter.ring() else { return Ok(div_big(&a, &b)?.into()) };
    let domain = ring.domain();
    Ok(domain.quotient(&domain.of_integer(&a), &domain.of_integer(&b))?.into())
}

/// The remainder that goes with `div`. It may also be written `%`.
///
/// ~~~example
/// > 17 mod 5, -17 % 5, bigint(-17) mod 5;
/// 2 -2 3
/// ~~~
#[builtin(name = "mod")]
fn remainder(a: i64, b: i64) -> Result<i64> {
    Ok(a.wrapping_rem(*nonzero(&b)?))
}

#[builtin(name = "mod")]
fn remainder_big(a: &Integer, b: &Integer) -> Result<Integer> {
    Ok(huge::remainder(a, nonzero(b)?))
}

/// The power. It may also be written `**`, and `a^b^c` is `(a^b)^c`.
///
/// ~~~example
/// > 2^10, bigint(2)^70;
/// 1024 1180591620717411303424
/// ~~~
#[builtin(name = "^")]
fn power(interpreter: &mut Interpreter, base: i64, exponent: i64) -> Result<Value> {
    fitting(interpreter, base.checked_pow(small_exponent(exponent)?), || power_big(&base.into(), exponent))
}

#[builtin(name = "^")]
fn power_big(base: &Integer, exponent: i64) -> Result<Integer> {
    Ok(huge::power(base, small_exponent(exponent)?)?)
}

/// Beyond 32 bits only 0, 1 and -1 have powers, and for those the parity is all that matters.
fn small_exponent(exponent: i64) -> Result<u32> {
    if exponent < 0 {
        bail!("an integer has no power with the negative exponent {exponent}");
    }
    Ok(u32::try_from(exponent).unwrap_or(u32::MAX - 1 + (exponent % 2) as u32))
}

/// 1 if the values are equal, else 0. `!=` and `<>` say the opposite.
///
/// ~~~example
/// > 1 + 1 == 2, 1 != 1;
/// 1 0
/// ~~~
#[builtin(name = "==")]
fn equal(a: i64, b: i64) -> bool {
    a == b
}

#[builtin(name = "==")]
fn equal_big(a: &Integer, b: &Integer) -> bool {
    a == b
}

/// 1 if the first value is less than the second, else 0. `<=`, `>` and `>=` take the same types.
///
/// ~~~example
/// > 1 < 2, 2 <= 1;
/// 1 0
/// ~~~
#[builtin(name = "<")]
fn less(a: i64, b: i64) -> bool {
    a < b
}

#[builtin(name = "<")]
fn less_big(a: &Integer, b: &Integer) -> bool {
    a < b
}

/// 1 if neither is zero. It may also be written `&&`. Both sides are always evaluated.
///
/// ~~~example
/// > 1 < 2 and 2 < 3;
/// 1
/// ~~~
#[builtin]
fn and(a: bool, b: bool) -> bool {
    a && b
}

/// 1 unless both are zero. It may also be written `||`, and binds as tightly as `and`.
///
/// ~~~example
/// > 1 or 0, 1 or 1 and 0;
/// 1 0
/// ~~~
#[builtin]
fn or(a: bool, b: bool) -> bool {
    a || b
}

/// 1 for zero, else 0. It may also be written `!`, and binds more tightly than a comparison.
///
/// ~~~example
/// > not (1 == 2);
/// 1
/// ~~~
#[builtin]
fn not(a: bool) -> bool {
    !a
}

/// The ints from `first` to `last`, upwards or downwards.
///
/// ~~~example
/// > 1..3, 3..1;
/// 1,2,3 3,2,1
/// ~~~
#[builtin(name = "..")]
fn range(first: i64, last: i64) -> Result<Vec<i64>> {
    checked_size(1, first.abs_diff(last) as usize)?;
    Ok(if first <= last { (first..=last).collect() } else { (last..=first).rev().collect() })
}

/// The entry, `count` times.
///
/// ~~~example
/// > 4:3;
/// 4,4,4
/// ~~~
#[builtin(name = ":")]
fn repeat(entry: i64, count: usize) -> Result<Vec<i64>> {
    Ok(vec![entry; checked_size(1, count)?])
}
