//! Standard bases as a type, and what can be read off one by division.

use std::ops::Deref;

use ref_cast::{RefCastCustom, ref_cast_custom};

use super::engines::buchberger::Depth;
use super::normal_forms::normal_forms;
use super::work::{unbounded, within};
use crate::monomial::{MonomialBuf, highest_corner};
use crate::poly::{Module, Poly};
use crate::{Context, Result, Ring};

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
        let leads = self.leading_monomials(basis);
        highest_corner(cx, self.order(), &leads.iter().map(|lead| &**lead).collect::<Vec<_>>(), basis.rank())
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
        unbounded(cx, async |meter| normal_forms(meter, self, module, basis, Depth::AllTerms).await)
    }

    /// Reduces each generator only until its leading monomial lies outside the leading module.
    pub fn weak_normal_forms(&self, cx: &Context, module: &Module, basis: &StandardBasis) -> Result<Module> {
        let depth = if self.domain().is_field() { Depth::LeadingTerm } else { Depth::AllTerms };
        unbounded(cx, async |meter| normal_forms(meter, self, module, basis, depth).await)
    }

    /// The normal form over a field, unless it takes more than this much work.
    pub(crate) fn quick_normal_form(
        &self,
        cx: &Context,
        f: &Poly,
        basis: &StandardBasis,
        work: u64,
    ) -> Result<Option<Poly>> {
        let dividend = &Module::spanned_by(vec![f.clone()], 1);
        let forms = within(cx, work, async |meter| {
            normal_forms(meter, self, dividend, basis, Depth::AllTerms).await
        })?;
        Ok(forms.and_then(|forms| forms.into_generators().pop()))
    }

    /// Whether every generator lies in the module of the basis.
    pub fn contains(&self, cx: &Context, basis: &StandardBasis, module: &Module) -> Result<bool> {
        let by_matrix = self.order().is_global() && matches!(self.domain(), crate::Domain::Prime(_));
        let forms = if by_matrix { Ring::normal_forms } else { Ring::weak_normal_forms };
        Ok(forms(self, cx, module, basis)?.is_zero())
    }

    pub(crate) fn sort_basis(&self, basis: &mut [Poly]) {
        basis.sort_by(order_in_basis(self));
    }
}

/// Ascending by leading monomial under a global ordering, and otherwise by its degree first.
pub(super) fn order_in_basis(ring: &Ring) -> impl Fn(&Poly, &Poly) -> std::cmp::Ordering {
    let (global, weights) = (ring.order().is_global(), ring.order().degree_weights());
    let degree = |f: &Poly| f.monomial_at(0).weighted_degree(weights);
    move |f, g| match global {
        true => ring.compare_leading(f, g),
        false => degree(f).cmp(&degree(g)).then_with(|| ring.compare_leading(g, f)),
    }
}
