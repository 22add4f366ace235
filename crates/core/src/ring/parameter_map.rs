//! Maps that move parameters too.
//!
//! Parameters whose images are constant are evaluated in each coefficient. The others become further variables of
//! the source, so that an ordinary map can finish the job; they must not occur in a denominator.

use ecart_numbers::{Domain, Number, NumberError};

use super::{Ring, RingMap};
use crate::monomial::{BlockKind, MonomialBuf, MonomialOrder};
use crate::poly::Poly;
use crate::{Context, Result};

/// The images of the parameters. One without an image must not occur.
#[derive(Clone, Debug)]
pub(super) struct ParameterImages(Vec<Option<Poly>>);

impl ParameterImages {
    /// None where the natural map of the coefficients does the same.
    pub(super) fn new(
        source: &Ring,
        target: &Ring,
        image: impl Fn(usize, &str) -> Option<Poly>,
    ) -> Option<ParameterImages> {
        let (from, to) = (source.domain(), target.domain());
        let images: Vec<Option<Poly>> =
            from.parameters().iter().enumerate().map(|(i, name)| image(i, name)).collect();
        let is_identity = from == to
            && images.iter().enumerate().all(|(i, image)| *image == Some(target.constant(to.parameter(i))));
        (from.is_exact() && !images.is_empty() && !is_identity).then_some(ParameterImages(images))
    }

    pub(super) fn apply(&self, cx: &Context, map: &RingMap, f: &Poly) -> Result<Poly> {
        let (source, target) = (map.source(), map.target());
        let n = source.variables() + self.0.len();
        let flat = Ring::new(
            target.domain().clone(),
            vec![String::new(); n],
            MonomialOrder::simple(BlockKind::Lex, n)?,
        )?;
        let mut terms = Vec::new();
        for (c, m) in f.terms() {
            let parts = self.expand(source.domain(), target.domain(), c)?.into_iter();
            terms.extend(
                parts.map(|(c, powers)| {
                    (c, MonomialBuf::new(&[m.exponents(), &powers].concat(), m.component()))
                }),
            );
        }
        let images =
            map.images().iter().cloned().chain(self.0.iter().map(|image| image.clone().unwrap_or_default()));
        RingMap::new(&flat, target, images.collect()).apply(cx, &flat.collect(terms))
    }

    /// A coefficient as a polynomial over the target in the parameters whose images are not constant.
    fn expand(&self, from: &Domain, to: &Domain, c: &Number) -> Result<Vec<(Number, Vec<u32>)>> {
        let value = |i: usize| match &self.0[i] {
            Some(image) if image.is_constant() => {
                Ok(image.leading_coefficient().cloned().unwrap_or_default())
            }
            Some(_) => Err(NumberError::ParameterInDenominator),
            None => Err(NumberError::NoImage(from.parameters()[i].clone())),
        };
        let moves = |i: usize| self.0[i].as_ref().is_some_and(|image| !image.is_constant());
        if !(0..self.0.len()).any(moves) {
            return Ok(vec![(to.evaluate(from, c, value)?, vec![0; self.0.len()])]);
        }
        let inverse = to.evaluate(from, &from.inv(&from.denominator(c))?, value)?;
        let mut terms = Vec::new();
        for (c, mut powers) in from.terms(&from.numerator(c))? {
            let mut coefficient = to.mul(&to.map_from(from.base(), &c)?, &inverse);
            for (i, e) in powers.iter_mut().enumerate().filter(|(i, e)| **e > 0 && !moves(*i)) {
                coefficient = to.mul(&coefficient, &to.pow(&value(i)?, std::mem::take(e).into())?);
            }
            terms.push((coefficient, powers));
        }
        Ok(terms)
    }
}

impl Ring {
    /// The variable or parameter of this name.
    pub(super) fn symbol(&self, name: &str) -> Option<Poly> {
        let parameter = || self.domain().parameters().iter().position(|own| own == name);
        let variable = self.names().iter().position(|own| own == name).map(|x| self.variable(x));
        variable.or_else(|| Some(self.constant(self.domain().parameter(parameter()?))))
    }

    /// The map of this ring to itself that replaces one parameter.
    pub fn parameter_substitution(&self, parameter: usize, image: Poly) -> RingMap {
        let own =
            |i: usize| if i == parameter { image.clone() } else { self.constant(self.domain().parameter(i)) };
        RingMap::by_position(self, self).with_parameters(|i, _| Some(own(i)))
    }
}
