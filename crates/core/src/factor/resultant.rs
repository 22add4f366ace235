//! Resultants.
//!
//! The resultant is a polynomial in the coefficients, so it can be taken with the parameters as variables and
//! with integers for residues.

use crate::ring::Bridge;
use crate::{Context, Error, Poly, Result, Ring};

impl Ring {
    /// The determinant of Sylvester's matrix in one variable, and zero if a polynomial is zero.
    pub fn resultant(&self, cx: &Context, f: &Poly, g: &Poly, variable: usize) -> Result<Poly> {
        let domain = self.domain();
        if !domain.is_exact() {
            return Err(Error::InvalidArgument(
                "resultants need exact coefficients, not floating-point numbers".into(),
            ));
        }
        let degree = |f: &Poly| f.monomials().map(|m| m.exponents()[variable]).max();
        let (Some(m), Some(n)) = (degree(f), degree(g)) else { return Ok(Poly::zero()) };
        if m == 0 || n == 0 {
            return self.pow(cx, if m == 0 { f } else { g }, (m + n).into());
        }
        let bridge = Bridge::new(self);
        let ((f, u), (g, v)) = (bridge.export(f)?, bridge.export(g)?);
        let resultant = bridge.import(&f.resultant(&g, variable, cx.interrupt_flag())?)?;
        self.div_number(&resultant, &domain.mul(&domain.pow(&u, n.into())?, &domain.pow(&v, m.into())?))
    }
}
