//! What only a ring can read: its variables and parameters, `1/2`, `1.5` and `3x2y`.

use ecart_core::limits::huge;
use ecart_core::{Domain, Integer, MAX_EXPONENT, MonomialBuf, Number, NumberError, Poly, Rational};
use ecart_syntax::Name;

use super::RingValue;
use crate::error::{Error, Result};
use crate::value::Value;

impl RingValue {
    /// Whether the name is that of a variable or a parameter.
    pub fn has_symbol(&self, name: Name) -> bool {
        self.variables.contains_key(&name) || self.parameter(name.as_str()).is_some()
    }

    /// The variable, parameter or monomial that a name spells.
    pub fn read_name(&self, name: Name) -> Result<Option<Value>> {
        if let Some(&position) = self.variables.get(&name) {
            return Ok(Some(self.definition.borrow().variable(position).into()));
        }
        match self.parameter(name.as_str()) {
            Some(parameter) => Ok(Some(parameter.into())),
            None => self.read_monomial(name.as_str()),
        }
    }

    fn parameter(&self, name: &str) -> Option<Number> {
        let ring = self.definition.borrow();
        ring.domain()
            .parameters()
            .iter()
            .position(|known| known == name)
            .map(|index| ring.domain().parameter(index))
    }

    /// A coefficient followed by letters with exponents. It is a number if no variable occurs.
    pub fn read_monomial(&self, text: &str) -> Result<Option<Value>> {
        let ring = self.definition.borrow();
        let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
        if let Some((whole, exponent)) = text.split_once('e').filter(|_| !ring.domain().is_exact())
            && is_digits(whole)
            && is_digits(exponent)
            && !self.has_symbol(Name::new("e"))
        {
            return Ok(Some(ring.domain().of_rational(&read_decimal(whole, &text[whole.len()..])?)?.into()));
        }
        let (digits, mut rest) = split_coefficient(text);
        let mut coefficient = read_coefficient(ring.domain(), digits)?;
        let mut monomial = MonomialBuf::one(ring.variables());
        while let Some(first) = rest.chars().next() {
            let (letter, after) = rest.split_at(first.len_utf8());
            let digits;
            (digits, rest) = after.split_at(after.bytes().take_while(u8::is_ascii_digit).count());
            let exponent = if digits.is_empty() { 1 } else { digits.parse().unwrap_or(u32::MAX) };
            if let Some(position) = ring.names().iter().position(|name| name == letter) {
                let total = &mut monomial.exponents_mut()[position];
                *total = within_limit(total.saturating_add(exponent))?;
            } else if let Some(parameter) = self.parameter(letter) {
                let power = ring.domain().pow(&parameter, within_limit(exponent)?.into())?;
                coefficient = ring.domain().mul(&coefficient, &power);
            } else {
                return Ok(None);
            }
        }
        let is_number = coefficient.is_zero() || monomial.is_constant();
        Ok(Some(if is_number { coefficient.into() } else { Poly::term(coefficient, &monomial).into() }))
    }
}

fn within_limit(exponent: u32) -> Result<u32> {
    if exponent <= MAX_EXPONENT { Ok(exponent) } else { Err(ecart_core::Error::ExponentOverflow.into()) }
}

fn split_coefficient(text: &str) -> (&str, &str) {
    let is_decimal = text.contains('.') && text.starts_with(|c: char| c == '.' || c.is_ascii_digit());
    let digits = text.bytes().take_while(|byte| byte.is_ascii_digit() || *byte == b'/').count();
    text.split_at(if is_decimal { text.len() } else { digits })
}

fn read_coefficient(domain: &Domain, text: &str) -> Result<Number> {
    if text.is_empty() {
        return Ok(Number::ONE);
    }
    if let Ok(small) = text.parse() {
        return Ok(domain.of_i64(small));
    }
    if let Some((whole, rest)) = text.split_once('.') {
        return Ok(domain.of_rational(&read_decimal(whole, rest)?)?);
    }
    let (numerator, denominator) = text.split_once('/').unwrap_or((text, "1"));
    let [numerator, denominator] = [read_integer(numerator)?, read_integer(denominator)?];
    if denominator == 0 {
        return Err(NumberError::DivisionByZero.into());
    }
    Ok(domain.div(&domain.of_integer(&numerator), &domain.of_integer(&denominator))?)
}

/// The exact value of `whole.rest`, where `rest` may end with an exponent such as `e-3`.
fn read_decimal(whole: &str, rest: &str) -> Result<Rational> {
    const LARGEST_EXPONENT: u64 = 100_000_000;
    let (decimals, exponent) = rest.split_once('e').unwrap_or((rest, "0"));
    let shift = exponent.parse::<i64>().ok().filter(|exponent| exponent.unsigned_abs() <= LARGEST_EXPONENT);
    let shift = shift.ok_or(NumberError::PowerTooLarge)? - decimals.len() as i64;
    let digits = Rational::from(read_integer(&format!("{whole}{decimals}"))?);
    let scale = huge::power(&10.into(), shift.unsigned_abs() as u32)?;
    Ok(if shift < 0 { digits / scale } else { digits * scale })
}

pub(crate) fn read_integer(digits: &str) -> Result<Integer> {
    huge::of_digits(digits).ok_or_else(|| Error::invalid(format!("`{digits}` is not a number")))
}
