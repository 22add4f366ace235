//! Quotients and saturations.
//!
//! M : (g₁, …, gₖ) shrinks from the whole free module, by one kernel for each g that does not already take it into
//! M. A saturation by g eliminates t from M + (tg - 1). For homogeneous M both are cheaper by a variable: if it is
//! the last of a reverse lexicographic ordering, it divides an element once it divides the leading term. A
//! homogeneous g becomes such a variable t through the relation t - g.
//!
//! Reference: Schönemann, Algorithms in Singular, sections 4.5 to 4.7; Bayer and Stillman, A criterion for
//! detecting m-regularity, Invent. Math. 87 (1987).

use itertools::Itertools;

use super::elimination::{plus_relation, rename};
use super::monomial::monomial_colon;
use super::reordering::revlex;
use super::toric;
use crate::monomial::{MAX_EXPONENT, MonomialBuf, MonomialOrder};
use crate::poly::{Module, Poly};
use crate::ring::random_primes;
use crate::{Context, Domain, Result, Ring, RingMap, StandardBasis};

/// How many powers of a polynomial are tried on a saturation before that polynomial gets its own.
const POWERS_TRIED: usize = 8;

impl Ring {
    /// The vectors that the ideal multiplies into the module.
    pub fn quotient(&self, cx: &Context, module: &Module, ideal: &Module) -> Result<StandardBasis> {
        if let Some(quotient) = monomial_colon(cx, self, module, ideal, 1)? {
            return Ok(quotient);
        }
        if let Some(f) = self.as_principal(module) {
            return self.standard_basis(cx, &Module::ideal(vec![self.without_common_factor(cx, f, ideal)?]));
        }
        self.by_degree_order(cx, [module, ideal], |ring, [module, ideal]| {
            let power =
                ring.as_monomials(ideal).and_then(|monomials| monomials.into_iter().exactly_one().ok());
            match power.and_then(|m| Some((m, m.pure_power_of()?))) {
                Some((m, x)) if ring.suits_revlex(module) => {
                    ring.standard_basis(cx, &ring.divided_by_variable(cx, module, x, m.exponents()[x])?)
                }
                _ => ring.colon(cx, module, ideal, module.rank()),
            }
        })
    }

    /// The ideal of the polynomials that multiply `other` into the module.
    pub fn transporter(&self, cx: &Context, module: &Module, other: &Module) -> Result<StandardBasis> {
        if module.rank() == 1 && other.rank() == 1 {
            return self.quotient(cx, module, other);
        }
        let module = Module::new(module.rank().max(other.rank()), module.generators().to_vec());
        self.by_degree_order(cx, [&module, other], |ring, [module, other]| ring.colon(cx, module, other, 1))
    }

    /// The annihilator of the cokernel.
    pub fn annihilator(&self, cx: &Context, module: &Module) -> Result<StandardBasis> {
        self.transporter(cx, module, &self.free_module(module.rank()))
    }

    /// The vectors that some power of the ideal multiplies into the module.
    pub fn saturation(&self, cx: &Context, module: &Module, ideal: &Module) -> Result<StandardBasis> {
        if let Some(saturation) = monomial_colon(cx, self, module, ideal, MAX_EXPONENT)? {
            return Ok(saturation);
        }
        if let Some(f) = self.as_principal(module) {
            let (mut f, mut rest) = (f.clone(), self.without_common_factor(cx, f, ideal)?);
            while rest.degree() < f.degree() {
                (rest, f) = (self.without_common_factor(cx, &rest, ideal)?, rest);
            }
            return self.standard_basis(cx, &Module::ideal(vec![rest]));
        }
        if let Ok(g) = ideal.nonzero_generators().exactly_one()
            && let Some(saturation) = toric::saturation(cx, self, module, g)?
        {
            return Ok(saturation);
        }
        self.by_degree_order(cx, [module, ideal], |ring, [module, ideal]| {
            match ring.order().is_global() && ring.domain().is_field() && !ideal.is_zero() {
                true => ring.saturation_by_each(cx, module, ideal),
                false => ring.saturation_by_quotients(cx, module, ideal),
            }
        })
    }

    /// Divides by the greatest common divisor with all generators of the ideal.
    fn without_common_factor(&self, cx: &Context, f: &Poly, ideal: &Module) -> Result<Poly> {
        let common = ideal.nonzero_generators().try_fold(f.clone(), |common, g| self.gcd(cx, &common, g))?;
        Ok(self.divide(cx, f, &common)?.0)
    }

    /// The elements of a free module of this rank whose products with the divisors lie in the module.
    fn colon(&self, cx: &Context, module: &Module, divisors: &Module, rank: usize) -> Result<StandardBasis> {
        let mut result = self.free_module(rank);
        if let Ok(g) = divisors.nonzero_generators().exactly_one() {
            return self.kernel_on(cx, &self.multiples(cx, &result, g, module.rank())?, &result, module);
        }
        let basis = self.standard_basis(cx, module)?;
        for g in simplest_first(divisors) {
            if result.is_zero() {
                break;
            }
            let images = self.multiples(cx, &result, g, module.rank())?;
            let rests = self.weak_or_full_forms(cx, &images, &basis)?;
            if !rests.is_zero() {
                // In a local ring a normal form belongs to a multiple of the image by an unknown unit.
                let images = if self.order().is_global() { &rests } else { &images };
                result = self.kernel_on(cx, images, &result, &basis)?.into_module();
            }
        }
        Ok(StandardBasis::assume(result))
    }

    fn multiples(&self, cx: &Context, module: &Module, g: &Poly, rank: usize) -> Result<Module> {
        Ok(Module::new(rank, module.generators().iter().map(|f| self.mul(cx, f, g)).try_collect()?))
    }

    fn weak_or_full_forms(&self, cx: &Context, module: &Module, basis: &StandardBasis) -> Result<Module> {
        match self.order().is_global() {
            true => self.normal_forms(cx, module, basis),
            false => self.weak_normal_forms(cx, module, basis),
        }
    }

    fn saturation_by_quotients(
        &self,
        cx: &Context,
        module: &Module,
        ideal: &Module,
    ) -> Result<StandardBasis> {
        let mut saturation = self.standard_basis(cx, module)?;
        loop {
            let larger = self.colon(cx, &saturation, ideal, module.rank())?;
            if self.contains(cx, &saturation, &larger)? {
                return Ok(saturation);
            }
            saturation = larger;
        }
    }

    /// Intersects the saturations by the generators, but for those that would change nothing.
    fn saturation_by_each(&self, cx: &Context, module: &Module, ideal: &Module) -> Result<StandardBasis> {
        let generators = simplest_first(ideal);
        if let [g] = generators[..] {
            return self.saturation_by(cx, module, g);
        }
        let basis = self.standard_basis(cx, module)?;
        let mut result = self.saturation_by(cx, &basis, generators[0])?;
        for g in &generators[1..] {
            if !self.is_soon_absorbed(cx, &result, g, &basis)? {
                result = self.intersect(cx, &result, &*self.saturation_by(cx, &basis, g)?)?;
            }
        }
        Ok(result)
    }

    /// Whether a low power of g is found to multiply the module into that of the basis.
    fn is_soon_absorbed(
        &self,
        cx: &Context,
        module: &Module,
        g: &Poly,
        basis: &StandardBasis,
    ) -> Result<bool> {
        if self.is_ruled_out_modulo_a_prime(cx, module, g, basis) {
            return Ok(false);
        }
        let mut rests = self.normal_forms(cx, module, basis)?.without_zeros();
        for _ in 0..POWERS_TRIED {
            let multiples = self.multiples(cx, &rests, g, basis.rank())?;
            rests = self.normal_forms(cx, &multiples, basis)?.without_zeros();
            if rests.generators().iter().any(|rest| rest.len() > basis.terms()) {
                break;
            }
        }
        Ok(rests.is_zero())
    }

    /// Over Q the remainders swell just when they do not vanish. A wrong answer here costs only time.
    fn is_ruled_out_modulo_a_prime(
        &self,
        cx: &Context,
        module: &Module,
        g: &Poly,
        basis: &StandardBasis,
    ) -> bool {
        let is_absorbed = |field| {
            let ring = self.with_domain(Domain::Prime(field));
            let map = RingMap::by_position(self, &ring);
            let basis = StandardBasis::assume(map.apply_to_module(cx, &self.with_relations_added(basis))?);
            ring.is_soon_absorbed(cx, &map.apply_to_module(cx, module)?, &map.apply(cx, g)?, &basis)
        };
        matches!(self.domain(), Domain::Rationals)
            && matches!(random_primes(basis.generators()).next().map(is_absorbed), Some(Ok(false)))
    }

    fn saturation_by(&self, cx: &Context, module: &Module, g: &Poly) -> Result<StandardBasis> {
        if let Some(saturation) = toric::saturation(cx, self, module, g)? {
            return Ok(saturation);
        }
        let weights = self.order().degree_weights();
        let saturation = match g.weighted_degree(weights) {
            Some(0) => module.clone(),
            Some(degree) if self.suits_revlex(module) && g.is_homogeneous(weights) => match g.len() {
                1 => g.monomial_at(0).support().try_fold(module.clone(), |module, x| {
                    self.divided_by_variable(cx, &module, x, MAX_EXPONENT)
                })?,
                _ => self.saturation_by_form(cx, module, g, degree)?,
            },
            _ => return self.saturation_by_inverse(cx, module, g),
        };
        self.standard_basis(cx, &saturation)
    }

    /// Whether the module and the relations are homogeneous with all unit vectors in degree zero.
    fn suits_revlex(&self, module: &Module) -> bool {
        let is_form = |f: &Poly| f.is_homogeneous(self.order().degree_weights());
        let are_forms = module.generators().iter().chain(self.relations()).all(is_form);
        are_forms && self.order().is_global() && self.domain().is_field()
    }

    /// Generators of the quotient by a power of a variable.
    fn divided_by_variable(
        &self,
        cx: &Context,
        module: &Module,
        variable: usize,
        power: u32,
    ) -> Result<Module> {
        let last = self.variables() - 1;
        let mut swap = (0..=last).map(Some).collect_vec();
        swap.swap(variable, last);
        let mut weights = self.order().degree_weights().to_vec();
        weights.swap(variable, last);
        let ring = self.with_order(MonomialOrder::new(vec![revlex(weights)])?)?;
        let basis =
            ring.standard_basis(cx, &rename(cx, self, &ring, &swap, &self.with_relations_added(module))?)?;
        let divide = |f: &Poly| {
            let divisor = MonomialBuf::power(last + 1, last, f.monomial_at(0).exponents()[last].min(power));
            ring.collect(f.terms().map(|(c, m)| (c.clone(), m.over(&divisor))))
        };
        rename(cx, &ring, self, &swap, &basis.map(divide))
    }

    fn saturation_by_form(&self, cx: &Context, module: &Module, g: &Poly, degree: i64) -> Result<Module> {
        let weights = [self.order().degree_weights(), &[degree]].concat();
        let ring = self.with_new_variables(MonomialOrder::new(vec![revlex(weights)])?)?;
        let (t, inclusion) = (self.variables(), RingMap::by_position(self, &ring));
        let relation = ring.sub(&ring.variable(t), &inclusion.apply(cx, g)?);
        let extended = inclusion.apply_to_module(cx, &self.with_relations_added(module))?;
        let saturated = ring.divided_by_variable(cx, &plus_relation(extended, &relation), t, MAX_EXPONENT)?;
        let images = (0..t).map(|x| self.variable(x)).chain([g.clone()]).collect();
        let substitution = RingMap::new(&ring, self, images);
        substitution.apply_to_module(cx, &saturated)
    }

    fn saturation_by_inverse(&self, cx: &Context, module: &Module, g: &Poly) -> Result<StandardBasis> {
        let ring = self.with_eliminable_variable()?;
        let inclusion = RingMap::of_variables(self, &ring, (1..=self.variables()).map(Some));
        let relation = ring.sub(&ring.mul(cx, &ring.variable(0), &inclusion.apply(cx, g)?)?, &ring.one());
        let extended = inclusion.apply_to_module(cx, &self.with_relations_added(module))?;
        self.contraction(cx, &ring, &plus_relation(extended, &relation))
    }
}

/// Among equals the smallest goes first, since the last variable is the cheapest to divide by.
fn simplest_first(module: &Module) -> Vec<&Poly> {
    let last_variable = |f: &Poly| std::cmp::Reverse(f.monomial_at(0).support().last());
    module.nonzero_generators().sorted_by_key(|f| (f.degree(), f.len(), last_variable(f))).collect()
}
