//! Lattice reduction in exact arithmetic.
//!
//! Invariant: the rows before the current one are reduced. Rows need not be independent: one that depends on the
//! earlier ones always fails Lovász's test, and sinks until it is zero.
//!
//! References: Lenstra, Lenstra and Lovász, Factoring polynomials with rational coefficients (1982). Pohst, A
//! modification of the LLL reduction algorithm (1987).

use ecart_numbers::{Integer, Rational};

use crate::{Context, Result};

/// Replaces the rows by zeros and then an LLL-reduced basis of the same lattice.
pub fn reduce_lattice(cx: &Context, rows: &mut [Vec<Integer>]) -> Result<()> {
    // For each finished row, its part that is orthogonal to those before, with its squared length.
    let mut orthogonal: Vec<(Vec<Rational>, Rational)> = Vec::new();
    while orthogonal.len() < rows.len() {
        cx.poll()?;
        let k = orthogonal.len();
        let (earlier, open) = rows.split_at_mut(k);
        let mut part: Vec<Rational> = open[0].iter().map(Rational::from).collect();
        let mut required = Rational::new();
        for (j, (direction, length)) in orthogonal.iter().enumerate().rev().filter(|entry| entry.1.1 != 0) {
            let factors = open[0].iter().zip(direction).filter(|(a, b)| a.cmp0().is_ne() && b.cmp0().is_ne());
            let share = factors.map(|(a, b)| Rational::from(a * b)).sum::<Rational>() / length;
            let (fraction, nearest) = share.fract_round(Integer::new());
            let (shortens, leans) = (nearest != 0, fraction != 0);
            for (i, (entry, other)) in open[0].iter_mut().zip(&earlier[j]).enumerate() {
                if shortens && other.cmp0().is_ne() {
                    let step = Integer::from(&nearest * other);
                    part[i] -= &step;
                    *entry -= step;
                }
                if leans && direction[i].cmp0().is_ne() {
                    part[i] -= Rational::from(&fraction * &direction[i]);
                }
            }
            if j + 1 == k {
                required = (Rational::from((3, 4)) - fraction.square()) * length;
            }
        }
        let length: Rational = part.iter().map(|a| Rational::from(a.square_ref())).sum();
        if length < required {
            rows.swap(k - 1, k);
            orthogonal.pop();
        } else {
            orthogonal.push((part, length));
        }
    }
    Ok(())
}
