//! Roots of polynomials and of systems.

use std::sync::Arc;

use ecart_core::{Context, Domain, Floats, Matrix, Number, Poly, Ring};
use ecart_macros::builtin;

use crate::error::{Result, bail};
use crate::value::{Ideal, List, Value, list};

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
    Ok(display.values(ring.complex_roots(cx, f, &display.floats)?))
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

/// The distinct complex solutions of a system that has finitely many, each as a list of coordinates in the form
/// that `laguerre` gives. The second and the last argument have no effect.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > list points = uressolve(ideal(x2 - 2, xy - 1), 0, 5, 1);
/// > string(points[1]), string(points[2]);
/// -1.4142,-0.70711 1.4142,0.70711
/// ~~~
#[builtin]
fn uressolve(
    ring: &Ring,
    cx: &Context,
    system: &Ideal,
    _method: i64,
    digits: usize,
    _polish: i64,
) -> Result<List> {
    let display = Display::new(ring, digits)?;
    let precedence: Vec<usize> = (0..ring.variables()).collect();
    let points = ring.complex_points(cx, system, &display.floats, &precedence)?;
    Ok(points.into_iter().map(|point| display.values(point.coordinates)).collect())
}

/// The distinct complex solutions of a system that has finitely many, sorted from the last coordinate on. Each is a
/// list of its coordinates and its multiplicity. The coordinates are strings of so many digits, which are all right,
/// with `I` for the imaginary unit. `solve` in `solve.lib` makes numbers of them.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > list points = complexZeros(ideal(x3 + x, y2 - x2 - 1), 5);
/// > string(points[1][1]), points[1][2], string(points[2][1]), points[2][2];
/// 0,-1 1 I,0 2
/// ~~~
#[builtin(name = "complexZeros")]
fn complex_zeros(ring: &Ring, cx: &Context, system: &Ideal, digits: usize) -> Result<List> {
    let display = Display::as_text(digits)?;
    let precedence: Vec<usize> = (0..ring.variables()).rev().collect();
    let points = ring.complex_points(cx, system, &display.floats, &precedence)?;
    Ok(points.into_iter().map(|point| list![display.values(point.coordinates), point.multiplicity]).collect())
}

/// The eigenvalues of a matrix over the complex numbers: a list of the distinct ones and a list of their
/// multiplicities. Those closer than the last argument count as one; the two before it have no effect.
///
/// ~~~example
/// > ring r = (complex,10,i), x, dp;
/// > matrix m[2][2] = 1, -2, 2, 1;
/// > string(qrds(m, 0, 0, 0.001)[1]);
/// (1+i*2),(1-i*2)
/// ~~~
#[builtin]
fn qrds(
    ring: &Ring,
    cx: &Context,
    matrix: &Matrix,
    _deflation: &Number,
    _square_roots: &Number,
    distance: &Number,
) -> Result<List> {
    let (domain, display) = (ring.domain(), Display::new(ring, 0)?);
    if display.digits.is_some() {
        bail!("eigenvalues need a ring over the complex numbers");
    }
    let mut found: Vec<(Number, usize)> = Vec::new();
    for z in ring.complex_eigenvalues(cx, matrix, &display.floats)? {
        let is_near = |w: &Number| {
            let (re, im) = domain.real_and_imaginary_parts(&domain.sub(&z, w));
            domain
                .compare(
                    &domain.add(&domain.mul(&re, &re), &domain.mul(&im, &im)),
                    &domain.mul(distance, distance),
                )
                .is_le()
        };
        match found.iter_mut().find(|known| is_near(&known.0)) {
            Some(known) => known.1 += 1,
            None => found.push((z, 1)),
        }
    }
    Ok(list![
        found.iter().map(|z| z.0.clone()).collect::<List>(),
        found.iter().map(|z| z.1).collect::<List>()
    ])
}

/// How complex numbers are handed to a script.
struct Display {
    floats: Arc<Floats>,
    /// None where the ring can hold them as numbers.
    digits: Option<usize>,
}

impl Display {
    fn new(ring: &Ring, digits: usize) -> Result<Display> {
        match ring.domain() {
            Domain::Floats(floats) if !ring.domain().parameters().is_empty() => {
                Ok(Display { floats: floats.clone(), digits: None })
            }
            Domain::Floats(floats) => Display::as_text(floats.digits().0 as usize),
            _ => Display::as_text(digits),
        }
    }

    fn as_text(digits: usize) -> Result<Display> {
        let digits = digits.clamp(1, u32::MAX as usize) as u32;
        Ok(Display {
            floats: Arc::new(Floats::new(digits, digits, Some("I".into()))?),
            digits: Some(digits as usize),
        })
    }

    fn values(&self, numbers: Vec<Number>) -> List {
        numbers.into_iter().map(|z| self.value(z)).collect()
    }

    fn value(&self, z: Number) -> Value {
        self.digits.map_or_else(|| z.clone().into(), |digits| self.floats.format_digits(&z, digits).into())
    }
}
