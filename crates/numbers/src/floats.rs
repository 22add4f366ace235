//! Real and complex floating-point numbers of any precision.
//!
//! They are computed with guard digits. A sum that cancels beyond the digits asked for counts as zero, since
//! otherwise no leading term would ever vanish.
//!
//! Invariant: zero and one are stored as in every domain, and a complex number has a non-zero imaginary part.

use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

use rug::{Complex, Float, Rational};

use crate::domain::Arithmetic;
use crate::number::Large;
use crate::{Domain, Number, NumberError};

/// One operation cannot be stopped, so it must stay short.
const MAX_DIGITS: u32 = 1 << 20;

/// Reals of at most this precision print with four digits and an exponent.
const SHORT_DIGITS: u32 = 6;

const GUARD_BITS: u32 = 64;

/// Real or complex floats.
#[derive(Debug, PartialEq, Eq)]
pub struct Floats {
    digits: u32,
    inner_digits: u32,
    imaginary_unit: Option<String>,
}

impl Domain {
    /// See [`Floats::new`].
    pub fn floats(
        digits: u32,
        inner_digits: u32,
        imaginary_unit: Option<String>,
    ) -> Result<Domain, NumberError> {
        Ok(Domain::Floats(Arc::new(Floats::new(digits, inner_digits, imaginary_unit)?)))
    }
}

fn bits(digits: u32) -> u32 {
    (f64::from(digits) * std::f64::consts::LOG2_10).ceil() as u32
}

/// Whether `a` is smaller than `b` by more than this many bits.
fn is_negligible(a: &Float, b: &Float, bits: u32) -> bool {
    a.get_exp().zip(b.get_exp()).is_some_and(|(a, b)| i64::from(b) - i64::from(a) > i64::from(bits))
}

impl Floats {
    /// Floats that show `digits` decimal digits and compute with `inner_digits` more. They are complex if the
    /// imaginary unit has a name.
    pub fn new(
        digits: u32,
        inner_digits: u32,
        imaginary_unit: Option<String>,
    ) -> Result<Floats, NumberError> {
        if digits.max(inner_digits) > MAX_DIGITS {
            return Err(NumberError::InvalidDomain(format!("floats have at most {MAX_DIGITS} digits")));
        }
        let digits = digits.max(SHORT_DIGITS);
        Ok(Floats { digits, inner_digits: inner_digits.max(digits), imaginary_unit })
    }

    /// The digits that are shown, and the further ones that are computed.
    pub fn digits(&self) -> (u32, u32) {
        (self.digits, self.inner_digits)
    }

    /// The bits that are computed.
    pub fn precision(&self) -> u32 {
        bits(self.digits + self.inner_digits) + GUARD_BITS
    }

    pub(crate) fn imaginary_unit_name(&self) -> Option<&String> {
        self.imaginary_unit.as_ref()
    }

    pub(crate) fn imaginary_unit(&self) -> Number {
        self.of_complex(Complex::with_val(self.precision(), (0, 1)))
    }

    pub fn to_complex(&self, a: &Number) -> Complex {
        match a.as_large() {
            Some(Large::Float(z)) => Complex::with_val(self.precision(), z.as_complex()),
            _ => Complex::with_val(self.precision(), u32::from(a.is_one())),
        }
    }

    /// The reals keep only the real part.
    pub fn of_complex(&self, mut z: Complex) -> Number {
        z.set_prec(self.precision());
        // Zero has two signs, and only one may be stored.
        if self.imaginary_unit.is_none() || z.imag().is_zero() {
            *z.mut_imag() = Float::new(2);
        }
        if z.real().is_zero() {
            *z.mut_real() = Float::new(2);
        }
        match z {
            _ if z == 0 => Number::ZERO,
            _ if z == 1 => Number::ONE,
            _ => Number::large(Large::Float(Box::new(z.into()))),
        }
    }

    pub(crate) fn round(&self, a: &Number) -> Number {
        self.of_complex(self.to_complex(a))
    }

    pub(crate) fn of_rational(&self, q: &Rational) -> Number {
        self.of_complex(Complex::with_val(self.precision(), q))
    }

    /// The decimal fraction that is shown, if the number is real.
    pub(crate) fn to_rational(&self, a: &Number) -> Option<Rational> {
        let (real, imaginary) = self.to_complex(a).into_real_imag();
        if !imaginary.is_zero() || !real.is_finite() {
            return None;
        }
        let (negative, mantissa, exponent) =
            real.to_sign_string_exp(10, Some((self.digits + self.inner_digits) as usize));
        let shift = exponent.map_or(0, |exponent| exponent - mantissa.len() as i32);
        let magnitude = mantissa.parse::<Rational>().ok()? * rug::ops::Pow::pow(Rational::from(10), shift);
        Some(if negative { -magnitude } else { magnitude })
    }

    pub(crate) fn is_in_range(&self, a: &Number) -> bool {
        let z = self.to_complex(a);
        z.real().is_finite() && z.imag().is_finite()
    }

    pub(crate) fn compare(&self, a: &Number, b: &Number) -> Ordering {
        let (a, b) = (self.to_complex(a), self.to_complex(b));
        let (a, b) = if a.imag().is_zero() && b.imag().is_zero() { (a, b) } else { (a.abs(), b.abs()) };
        self.add_parts(a.real(), &b.real().as_neg()).cmp0().unwrap_or(Ordering::Equal)
    }

    fn add_parts(&self, a: &Float, b: &Float) -> Float {
        let sum = Float::with_val(self.precision(), a + b);
        if is_negligible(&sum, a, bits(self.digits + self.inner_digits)) { Float::new(2) } else { sum }
    }

    /// Drops a part that is mere rounding error beside the other.
    fn cleaned(&self, z: Complex, digits: u32) -> Complex {
        let keep =
            |a: &Float, b: &Float| if is_negligible(a, b, bits(digits)) { Float::new(2) } else { a.clone() };
        (keep(z.real(), z.imag()), keep(z.imag(), z.real())).into()
    }

    fn is_short(&self) -> bool {
        self.digits <= SHORT_DIGITS && self.imaginary_unit.is_none()
    }

    pub(crate) fn declaration(&self) -> String {
        match &self.imaginary_unit {
            Some(name) => format!("complex,{},{},{name}", self.digits, self.inner_digits),
            None => self.to_string(),
        }
    }

    /// With this positive number of significant digits.
    pub fn format_digits(&self, a: &Number, shown: usize) -> String {
        let (real, imaginary) = self.cleaned(self.to_complex(a), self.digits).into_real_imag();
        let Some(unit) = self.imaginary_unit.as_ref().filter(|_| !imaginary.is_zero()) else {
            return self.format_real(&real, shown);
        };
        let (sign, size) =
            (if imaginary < 0 { "-" } else { "" }, self.format_real(&imaginary.as_abs(), shown));
        match (real.is_zero(), sign) {
            (true, _) if size == "1" => format!("{sign}{unit}"),
            (true, _) => format!("({sign}{unit}*{size})"),
            (false, "") => format!("({}+{unit}*{size})", self.format_real(&real, shown)),
            (false, _) => format!("({}-{unit}*{size})", self.format_real(&real, shown)),
        }
    }

    fn format_real(&self, x: &Float, shown: usize) -> String {
        let (negative, mantissa, exponent) = x.to_sign_string_exp(10, Some(shown));
        let (sign, digits) =
            (if negative && !x.is_zero() { "-" } else { "" }, mantissa.trim_end_matches('0'));
        match exponent {
            _ if self.is_short() && x.is_finite() => {
                let (mantissa, e) = (format!("{mantissa:0<4}"), exponent.map_or(0, |e| e - 1));
                format!("{sign}({}.{}e{e:+03})", &mantissa[..1], &mantissa[1..])
            }
            None => format!("{sign}{mantissa}"),
            Some(e) if e.unsigned_abs() as usize > shown => format!("{sign}0.{digits}e{e:+}"),
            Some(e) if e <= 0 => format!("{sign}0.{}{digits}", "0".repeat(-e as usize)),
            Some(e) if e as usize >= digits.len() => format!("{sign}{}", &mantissa[..e as usize]),
            Some(e) => format!("{sign}{}.{}", &digits[..e as usize], &digits[e as usize..]),
        }
    }
}

impl Arithmetic for Floats {
    fn add(&self, a: &Number, b: &Number) -> Number {
        let (a, b) = (self.to_complex(a), self.to_complex(b));
        self.of_complex((self.add_parts(a.real(), b.real()), self.add_parts(a.imag(), b.imag())).into())
    }

    fn neg(&self, a: &Number) -> Number {
        self.of_complex(-self.to_complex(a))
    }

    fn mul(&self, a: &Number, b: &Number) -> Number {
        self.of_complex(
            self.cleaned(self.to_complex(a) * self.to_complex(b), self.digits + self.inner_digits),
        )
    }

    fn div(&self, a: &Number, b: &Number) -> Result<Number, NumberError> {
        Ok(self.of_complex(
            self.cleaned(self.to_complex(a) / self.to_complex(b), self.digits + self.inner_digits),
        ))
    }

    fn format(&self, a: &Number, _short: bool) -> String {
        self.format_digits(a, if self.is_short() { 4 } else { self.digits as usize })
    }
}

impl fmt::Display for Floats {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let (digits, inner) = self.digits();
        match &self.imaginary_unit {
            Some(i) => write!(f, "real[{i}](complex:{digits} digits, additional {inner} digits)/({i}^2+1)"),
            None if self.is_short() => write!(f, "Float()"),
            None => write!(f, "Float({digits},{inner})"),
        }
    }
}
