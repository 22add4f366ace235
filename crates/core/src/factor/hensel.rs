//! Hensel's lemma: coprime factors modulo x lift to factors modulo every power of x.
//!
//! With s·f + t·g = 1 modulo x, the lowest term x^k·e of the error is made up by adding x^k·(t·e mod f) to f and
//! x^k·(s·e mod g) to g.
//!
//! Reference: von zur Gathen and Gerhard, Modern Computer Algebra, section 15.4.

use crate::{Context, Error, MonomialBuf, Number, Poly, Result, Ring};

impl Ring {
    /// Lifts coprime factors in one other variable, whose product is `h` at x = 0, to factors of `h` up to this
    /// degree in the variable `x`. In the other variable `h` must be monic.
    pub fn hensel_lift(
        &self,
        cx: &Context,
        h: &Poly,
        x: usize,
        degree: u32,
        factors: [Poly; 2],
    ) -> Result<[Poly; 2]> {
        let invalid = |text: &str| Err(Error::InvalidArgument(text.into()));
        let [gcd, s, t] = self.extended_gcd(cx, &factors[0], &factors[1])?;
        let product = self.mul(cx, &factors[0], &factors[1])?;
        let (cut, order) =
            (|f: Poly| f.filter(|m| m.exponents()[x] <= degree), |m: &crate::Monomial| m.exponents()[x]);
        let mut error = self.sub(h, &product);
        if gcd != self.one() || error.monomials().any(|m| order(m) == 0) {
            return invalid("the factors must be coprime, and their product the polynomial at zero");
        } else if self.occurring_variables([h]).len() > 2
            || error.monomials().any(|m| Some(m.degree() - i64::from(order(m))) >= product.degree())
        {
            return invalid("the polynomial must be in two variables, and monic in the second");
        }
        let [mut f, mut g] = factors.clone();
        error = cut(error);
        while let Some(k) = error.monomials().map(order).min() {
            let power = MonomialBuf::power(self.variables(), x, k);
            let lowest = self.collect(
                error.terms().filter(|term| order(term.1) == k).map(|(c, m)| (c.clone(), m.over(&power))),
            );
            let step = |cofactor: &Poly, factor: &Poly| {
                self.mul_term(
                    &self.divide(cx, &self.mul(cx, cofactor, &lowest)?, factor)?.1,
                    &Number::ONE,
                    &power,
                )
            };
            let (df, dg) = (step(&t, &factors[0])?, step(&s, &factors[1])?);
            f = self.add(&f, &df);
            error = cut(self.sub(&error, &self.add(&self.mul(cx, &df, &g)?, &self.mul(cx, &f, &dg)?)));
            g = self.add(&g, &dg);
        }
        Ok([f, g])
    }
}
