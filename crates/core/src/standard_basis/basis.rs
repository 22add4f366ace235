//! Standard bases as a type, and what can be read off one by division.

use std::borrow::Cow;
use std::ops::Deref;

use ref_cast::{RefCastCustom, ref_cast_custom};

use super::budget::{Budget, unbounded, within};
use super::f4::{Engine, Tape};
use super::plain::{self, Divisors};
use crate::monomial::{MonomialBuf, highest_corner};
use crate::poly::{Module, Poly};
use crate::{Context, Domain, PrimeField, Result, Ring};

/// Beside packing the basis, what a matrix costs before it beats dividing term by term.
const MATRIX_SET_UP: u64 = 5_000;
/// Mora's division counts as stalled after this much work, and so many passes over the basis.
const MORA_PATIENCE: u64 = 1_000_000;
const MORA_PASSES: u64 = 1_000;

/// Generators whose leading monomials, with those of the ring's relations, generate the leading module.
#[derive(Clone, Debug, PartialEq, Eq, Hash, RefCastCustom)]
#[repr(transparent)]
pub struct StandardBasis(Module);

impl StandardBasis {
    /// Takes the caller's word that the generators are a standard basis.
    pub fn assume(module: Module) -> StandardBasis {
        StandardBasis(module)
    }

    /// [`StandardBasis::assume`] for a borrowed module.
    #[ref_cast_custom]
    pub fn assume_ref(module: &Module) -> &StandardBasis;

    pub fn into_module(self) -> Module {
        self.0
    }
}

impl Deref for StandardBasis {
    type Target = Module;

    fn deref(&self) -> &Module {
        &self.0
    }
}

impl Ring {
    /// Generators of the leading module in the ambient ring, so with the relations. They need not be minimal.
    pub fn leading_monomials(&self, basis: &StandardBasis) -> Vec<MonomialBuf> {
        let own = basis.nonzero_generators().map(|g| g.monomial_at(0).to_owned());
        let in_all_components = |q| (0..basis.rank()).map(move |i| Poly::monomial_at(q, 0).in_component(i));
        own.chain(self.relations().iter().flat_map(in_all_components)).collect()
    }

    /// The smallest monomial outside the leading module, if the ordering is local and those outside are finitely
    /// many and not none.
    pub fn highest_corner(&self, cx: &Context, basis: &StandardBasis) -> Result<Option<MonomialBuf>> {
        highest_corner(
            cx,
            self.order(),
            &self.divisors(basis, basis.rank()).leading_monomials(),
            basis.rank(),
        )
    }

    /// The remainder modulo the basis and the relations, which is zero just for the members of the module.
    ///
    /// It is the unique fully reduced one under a global ordering, and under a local degree ordering if the
    /// colength is finite. Otherwise it is a remainder of `f` times a unit with leading term 1.
    pub fn normal_form(&self, cx: &Context, f: &Poly, basis: &StandardBasis) -> Result<Poly> {
        let forms = self.normal_forms(cx, &Module::spanned_by(vec![f.clone()], 1), basis)?;
        Ok(forms.into_generators().swap_remove(0))
    }

    /// The normal form of each generator.
    pub fn normal_forms(&self, cx: &Context, module: &Module, basis: &StandardBasis) -> Result<Module> {
        self.remainders(cx, module, basis, true)
    }

    /// Reduces each generator only until its leading monomial lies outside the leading module.
    pub fn weak_normal_forms(&self, cx: &Context, module: &Module, basis: &StandardBasis) -> Result<Module> {
        self.remainders(cx, module, basis, false)
    }

    /// The normal form over a field, unless it takes more than this much work.
    pub(crate) fn quick_normal_form(
        &self,
        cx: &Context,
        f: &Poly,
        basis: &StandardBasis,
        work: u64,
    ) -> Result<Option<Poly>> {
        let remainder =
            within(cx, work, |budget| self.divisors(basis, basis.rank()).normal_form(budget, f.clone()))?;
        remainder.map(|remainder| self.div_number(&remainder.poly, &remainder.scale)).transpose()
    }

    /// Whether every generator lies in the module of the basis.
    pub fn contains(&self, cx: &Context, basis: &StandardBasis, module: &Module) -> Result<bool> {
        Ok(self.remainders(cx, module, basis, self.order().is_global())?.is_zero())
    }

    /// Generators of the same module, of which no leading monomial divides another, ascending.
    pub fn interreduce(&self, cx: &Context, module: &Module) -> Result<Module> {
        if !self.domain().is_field() {
            return self.strong_interreduction(cx, module);
        }
        let mut generators = unbounded(cx, |budget| plain::interreduce(budget, self, module))?;
        self.sort_basis(&mut generators);
        Ok(Module::new(module.rank(), generators))
    }

    fn remainders(
        &self,
        cx: &Context,
        module: &Module,
        basis: &StandardBasis,
        tails: bool,
    ) -> Result<Module> {
        cx.poll()?;
        if !self.domain().is_field() {
            return self.strong_remainders(cx, module, basis);
        }
        let rank = module.rank().max(basis.rank());
        let mut divisors = self.divisors(basis, rank);
        divisors.corner = highest_corner(cx, self.order(), &divisors.leading_monomials(), rank)?;
        let remainder = |budget: &mut Budget, f: &Poly| {
            let content = self.domain().content(f.coefficients());
            let f = self.div_number(f, &content)?;
            let remainder =
                if tails { divisors.normal_form(budget, f) } else { divisors.weak_normal_form(budget, f) }?;
            Ok(self.scale(&remainder.poly, &self.domain().div(&content, &remainder.scale)?))
        };
        let one_by_one =
            |budget: &mut Budget| module.generators().iter().map(|f| remainder(budget, f)).collect();
        let forms = match *self.domain() {
            Domain::Prime(field) if tails && self.order().is_global() => {
                let set_up = MATRIX_SET_UP + basis.generators().iter().map(|g| g.len() as u64).sum::<u64>();
                within(cx, set_up, one_by_one)?
                    .map_or_else(|| self.remainders_by_matrix(cx, field, module, basis), Ok)?
            }
            _ if divisors.division_ends() => unbounded(cx, one_by_one)?,
            _ => {
                let allowance = MORA_PATIENCE + MORA_PASSES * basis.terms() as u64;
                let by_mora = |f: &Poly| match within(cx, allowance, |budget| remainder(budget, f))? {
                    Some(form) => Ok(form),
                    None if self.adds_no_leading_monomial(cx, basis, f)? => Ok(Poly::zero()),
                    None => unbounded(cx, |budget| remainder(budget, f)),
                };
                module.generators().iter().map(by_mora).collect::<Result<_>>()?
            }
        };
        Ok(Module::new(rank, forms))
    }

    /// A test of membership that needs no division, for where Mora's stalls.
    fn adds_no_leading_monomial(&self, cx: &Context, basis: &StandardBasis, f: &Poly) -> Result<bool> {
        let larger = self.leading_module(cx, &basis.sum(&Module::spanned_by(vec![f.clone()], 1)))?;
        let known = self.leading_monomials(basis);
        Ok(larger.nonzero_generators().all(|g| known.iter().any(|m| m.divides(g.monomial_at(0)))))
    }

    fn remainders_by_matrix(
        &self,
        cx: &Context,
        field: PrimeField,
        module: &Module,
        basis: &StandardBasis,
    ) -> Result<Vec<Poly>> {
        let rank = module.rank().max(basis.rank());
        let divisors: Vec<Poly> =
            self.relations_in_rank(rank).chain(basis.nonzero_generators().cloned()).collect();
        let vectors: Vec<Poly> = module.nonzero_generators().cloned().collect();
        let divide = |budget: &mut Budget| {
            Engine { budget, field, tape: Tape::Off }.normal_forms(self.order(), rank, &divisors, &vectors)
        };
        let mut forms = unbounded(cx, divide)?.into_iter();
        Ok(module
            .generators()
            .iter()
            .map(|f| if f.is_zero() { None } else { forms.next() }.unwrap_or_default())
            .collect())
    }

    fn divisors<'a>(&'a self, basis: &'a StandardBasis, rank: usize) -> Divisors<'a> {
        let relations = self.relations_in_rank(rank).map(Cow::Owned);
        Divisors::new(self, basis.generators().iter().map(Cow::Borrowed).chain(relations))
    }

    /// Ascending by leading monomial under a global ordering, and otherwise by its degree first.
    pub(crate) fn sort_basis(&self, basis: &mut [Poly]) {
        let (global, weights) = (self.order().is_global(), self.order().degree_weights());
        let degree = |f: &Poly| f.monomial_at(0).weighted_degree(weights);
        basis.sort_by(|f, g| match global {
            true => self.compare_leading(f, g),
            false => degree(f).cmp(&degree(g)).then_with(|| self.compare_leading(g, f)),
        });
    }
}
