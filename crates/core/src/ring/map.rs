//! Ring maps, given by the images of the variables.
//!
//! Variables that go to a single term, or to zero, are mapped term by term, so renaming variables or evaluating
//! at a point takes one pass. The others are substituted by Horner's rule, one after the other.

use std::borrow::Cow;

use ecart_numbers::{Domain, Number};
use rustc_hash::FxHashMap;

use super::Ring;
use super::parameter_map::ParameterImages;
use crate::monomial::{MAX_EXPONENT, Monomial, MonomialBuf};
use crate::poly::{Module, Poly};
use crate::{Context, Error, Result};

/// The powers of a coefficient are tabled up to this exponent.
const TABLED_POWERS: u32 = 256;

/// A homomorphism between the ambient rings, which maps coefficients in the natural way and keeps components.
#[derive(Clone, Debug)]
pub struct RingMap {
    source: Ring,
    target: Ring,
    images: Vec<Poly>,
    parameters: Option<ParameterImages>,
}

impl RingMap {
    /// Variables without an image go to zero, and surplus images are dropped. Parameters go to their namesakes.
    pub fn new(source: &Ring, target: &Ring, mut images: Vec<Poly>) -> RingMap {
        images.resize(source.variables(), Poly::zero());
        let map = RingMap { source: source.clone(), target: target.clone(), images, parameters: None };
        map.with_natural_parameters(|_, name| target.symbol(name))
    }

    /// Sends each parameter, given by position and name, to a polynomial. One without an image must not occur.
    pub fn with_parameters(mut self, image: impl Fn(usize, &str) -> Option<Poly>) -> RingMap {
        self.parameters = ParameterImages::new(&self.source, &self.target, image);
        self
    }

    /// Equal domains and Galois fields have their own way into each other.
    fn with_natural_parameters(self, image: impl Fn(usize, &str) -> Option<Poly>) -> RingMap {
        match (self.source.domain(), self.target.domain()) {
            (Domain::Galois(_), Domain::Galois(_)) => self,
            (from, to) if from == to => self,
            _ => self.with_parameters(image),
        }
    }

    /// Sends each variable to the target's variable at the given position, or to zero.
    pub fn of_variables(
        source: &Ring,
        target: &Ring,
        positions: impl IntoIterator<Item = Option<usize>>,
    ) -> RingMap {
        let image = |position: Option<usize>| position.map(|x| target.variable(x)).unwrap_or_default();
        RingMap::new(source, target, positions.into_iter().map(image).collect())
    }

    /// Sends the first variable to the first, and so on as far as the target has variables. So with parameters.
    pub fn by_position(source: &Ring, target: &Ring) -> RingMap {
        let to = target.domain();
        let parameter = |i: usize| {
            if i < to.parameters().len() { target.constant(to.parameter(i)) } else { Poly::zero() }
        };
        RingMap::of_variables(source, target, (0..target.variables().min(source.variables())).map(Some))
            .with_natural_parameters(|i, _| Some(parameter(i)))
    }

    /// Sends each variable and parameter to its namesake among either, or to zero.
    pub fn by_name(source: &Ring, target: &Ring) -> RingMap {
        let namesake = |name: &str| target.symbol(name).unwrap_or_default();
        RingMap::new(source, target, source.names().iter().map(|name| namesake(name)).collect())
            .with_natural_parameters(|_, name| Some(namesake(name)))
    }

    pub fn source(&self) -> &Ring {
        &self.source
    }

    pub fn target(&self) -> &Ring {
        &self.target
    }

    pub fn images(&self) -> &[Poly] {
        &self.images
    }

    pub fn apply(&self, cx: &Context, f: &Poly) -> Result<Poly> {
        Evaluation::new(cx, self).of(f)
    }

    pub fn apply_to_module(&self, cx: &Context, module: &Module) -> Result<Module> {
        let mut evaluation = Evaluation::new(cx, self);
        module.try_map(|f| evaluation.of(f))
    }
}

impl Ring {
    /// The map of this ring to itself that replaces one variable.
    pub fn substitution(&self, variable: usize, image: Poly) -> RingMap {
        let mut map = RingMap::by_position(self, self);
        map.images[variable] = image;
        map
    }
}

type Term<'a> = (&'a Number, &'a Monomial);

/// A map at work, with the powers that it has met.
struct Evaluation<'a> {
    cx: &'a Context,
    map: &'a RingMap,
    /// The variables whose images have several terms.
    expanding: Vec<usize>,
    /// For each other variable, the variables in its image with their exponents.
    supports: Vec<Vec<(usize, u64)>>,
    coefficient_powers: Vec<Vec<Number>>,
    powers: FxHashMap<(usize, u32), Poly>,
}

impl<'a> Evaluation<'a> {
    fn new(cx: &'a Context, map: &'a RingMap) -> Evaluation<'a> {
        let support = |image: &Poly| match image.leading_monomial() {
            Some(m) if image.len() == 1 => m.support().map(|x| (x, m.exponents()[x].into())).collect(),
            _ => Vec::new(),
        };
        Evaluation {
            cx,
            map,
            expanding: (0..map.images.len()).filter(|&x| map.images[x].len() > 1).collect(),
            supports: map.images.iter().map(support).collect(),
            coefficient_powers: vec![Vec::new(); map.images.len()],
            powers: FxHashMap::default(),
        }
    }

    fn of(&mut self, f: &Poly) -> Result<Poly> {
        if let Some(parameters) = &self.map.parameters {
            return parameters.apply(self.cx, self.map, f);
        }
        let survives = |term: &Term| term.1.support().all(|x| !self.map.images[x].is_zero());
        let mut terms: Vec<Term> = f.terms().filter(survives).collect();
        if !self.expanding.is_empty() {
            let exponents = |m: &'_ Monomial, n: &'_ Monomial| {
                let differences = self.expanding.iter().map(|&x| m.exponents()[x].cmp(&n.exponents()[x]));
                differences.into_iter().find(|ordering| ordering.is_ne())
            };
            terms.sort_by(|a, b| exponents(b.1, a.1).unwrap_or(std::cmp::Ordering::Equal));
        }
        self.horner(&terms, 0)
    }

    /// The image of terms that agree in the first `level` expanding variables, with those left out.
    fn horner(&mut self, terms: &[Term], level: usize) -> Result<Poly> {
        self.cx.poll()?;
        let occurs = |level: &usize| terms.iter().any(|term| term.1.exponents()[self.expanding[*level]] > 0);
        let Some(level) = (level..self.expanding.len()).find(occurs) else { return self.term_by_term(terms) };
        let (target, variable) = (&self.map.target, self.expanding[level]);
        let exponent = |term: &Term| term.1.exponents()[variable];
        let (mut value, mut above) = (Poly::zero(), exponent(&terms[0]));
        for like in terms.chunk_by(|a, b| exponent(a) == exponent(b)) {
            value = self.times_power(value, variable, above - exponent(&like[0]))?;
            value = target.add(&value, &self.horner(like, level + 1)?);
            above = exponent(&like[0]);
        }
        self.times_power(value, variable, above)
    }

    fn times_power(&mut self, f: Poly, variable: usize, exponent: u32) -> Result<Poly> {
        if exponent == 0 || f.is_zero() {
            return Ok(f);
        }
        let (target, key) = (&self.map.target, (variable, exponent));
        if !self.powers.contains_key(&key) {
            self.powers.insert(key, target.pow(self.cx, &self.map.images[variable], exponent.into())?);
        }
        target.mul(self.cx, &f, &self.powers[&key])
    }

    fn term_by_term(&mut self, terms: &[Term]) -> Result<Poly> {
        let target = &self.map.target;
        let (mut coefficients, mut words) = (Vec::<Number>::new(), Vec::new());
        let mut monomial = MonomialBuf::one(target.variables());
        for &(c, m) in terms {
            let coefficient = self.map_term(c, m, &mut monomial)?;
            // Merging like neighbours at once makes evaluation at a point need no memory.
            match coefficients.last_mut() {
                Some(sum) if words.ends_with(monomial.words()) => {
                    *sum = target.domain().add(sum, &coefficient)
                }
                _ => {
                    coefficients.push(coefficient);
                    words.extend_from_slice(monomial.words());
                }
            }
        }
        let unsorted = Poly::of_parts(coefficients, words);
        let descends = unsorted.monomials().is_sorted_by(|m, n| target.compare(m, n).is_gt());
        Ok(if descends { unsorted } else { target.reorder(&unsorted) })
    }

    /// Returns the coefficient of the image and writes its monomial. Expanding variables count as 1.
    fn map_term(&mut self, c: &Number, m: &Monomial, image: &mut MonomialBuf) -> Result<Number> {
        let domain = self.map.target.domain();
        let mut coefficient = domain.map_from(self.map.source.domain(), c)?;
        image.set_component(m.component());
        let exponents = image.exponents_mut();
        exponents.fill(0);
        for variable in m.support() {
            let power = m.exponents()[variable];
            for &(x, e) in &self.supports[variable] {
                let total = u32::try_from(u64::from(exponents[x]) + e * u64::from(power)).ok();
                exponents[x] = total.filter(|&e| e <= MAX_EXPONENT).ok_or(Error::ExponentOverflow)?;
            }
            if let [factor] = self.map.images[variable].coefficients()
                && !factor.is_one()
            {
                coefficient = domain.mul(&coefficient, &*self.coefficient_power(variable, factor, power)?);
            }
        }
        Ok(coefficient)
    }

    fn coefficient_power(
        &mut self,
        variable: usize,
        base: &Number,
        exponent: u32,
    ) -> Result<Cow<'_, Number>> {
        let (domain, table) = (self.map.target.domain(), &mut self.coefficient_powers[variable]);
        if exponent > TABLED_POWERS {
            return Ok(Cow::Owned(domain.pow(base, exponent.into())?));
        }
        while table.len() <= exponent as usize {
            table.push(table.last().map_or(Number::ONE, |last| domain.mul(last, base)));
        }
        Ok(Cow::Borrowed(&table[exponent as usize]))
    }
}
