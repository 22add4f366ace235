//! Roots of polynomials.

use ecart_core::{Context, Domain, Number, Poly, Ring};
use ecart_macros::builtin;

use crate::error::{Result, bail};
use crate::value::{List, Value};

const DEFAULT_DIGITS: usize = 10;

/// The roots of a polynomial in one variable, each as often as its multiplicity says.
///
/// In characteristic 0 they are all complex roots, the real ones first, right to the digits of the ring's floats
/// or else to the digits asked for, by default 10. They are numbers in a complex ring and strings elsewhere. In
/// characteristic p they are the distinct roots in the field. The third argument has no effect.
///
/// ~~~example
/// > ring r = 0, x, dp;
/// > laguerre(x3 - 2, 6, 1);
/// [1]:
///    1.25992
/// [2]:
///    (-0.629961+I*1.09112)
/// [3]:
///    (-0.629961-I*1.09112)
/// ~~~
#[builtin]
fn laguerre(
    ring: &Ring,
    cx: &Context,
    f: &Poly,
    digits: Option<usize>,
    _polish: Option<i64>,
) -> Result<List> {
    if ring.domain().characteristic() > 0 {
        return roots_in_field(ring, cx, f);
    }
    let display = Display::new(ring, digits.unwrap_or(DEFAULT_DIGITS))?;
    Ok(ring.complex_roots(cx, f, &display.floats)?.into_iter().map(|root| display.value(root)).collect())
}

fn roots_in_field(ring: &Ring, cx: &Context, f: &Poly) -> Result<List> {
    if ring.occurring_variables([f]).len() != 1 {
        bail!("roots need a polynomial of positive degree in one variable");
    }
    let linear = ring.factorize(cx, f)?.factors.into_iter().filter(|factor| factor.0.degree() == Some(1));
    let root = |(factor, _): (Poly, u32)| {
        Ok(ring.domain().neg(&ring.monic(&factor)?.coefficients().get(1).cloned().unwrap_or_default()))
    };
    linear.map(root).collect()
}

/// How complex numbers are handed to a script.
struct Display {
    floats: Domain,
    /// Zero where the ring can hold them as numbers.
    digits: usize,
}

impl Display {
    fn new(ring: &Ring, digits: usize) -> Result<Display> {
        let digits = match ring.domain() {
            Domain::Floats(_) if !ring.domain().parameters().is_empty() => {
                return Ok(Display { floats: ring.domain().clone(), digits: 0 });
            }
            Domain::Floats(floats) => floats.digits().0,
            _ => digits.clamp(1, u32::MAX as usize) as u32,
        };
        Ok(Display { floats: Domain::floats(digits, digits, Some("I".into()))?, digits: digits as usize })
    }

    fn value(&self, z: Number) -> Value {
        match &self.floats {
            Domain::Floats(floats) if self.digits > 0 => floats.format_digits(&z, self.digits).into(),
            _ => z.into(),
        }
    }
}
