//! A ring of fractions by generators and relations.
//!
//! Each fraction gets a variable T. The relations are those of the module, which are linear in the T, and one for
//! each product of two T, which writes it as a linear combination.
//!
//! Reference: Greuel and Pfister, A Singular Introduction to Commutative Algebra, section 3.6.

use itertools::Itertools;

use super::fractions::Fractions;
use crate::monomial::{Block, BlockKind, MonomialBuf, MonomialOrder};
use crate::poly::{Module, Poly};
use crate::{Context, Result, Ring, RingMap};

/// A variable stays if its elimination could multiply the number of terms by more than this, beyond a small size.
const GROWTH: f64 = 4.0;
/// Up to this many terms a standard basis of the relations takes no time, and may show more variables to eliminate.
const SMALL: usize = 300;

/// A quotient of a polynomial ring, with a map into it from another ring.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct AffineAlgebra {
    pub ring: Ring,
    pub relations: Module,
    /// The images of the variables of the other ring.
    pub map: Vec<Poly>,
    /// In the other ring: the numerator of each variable as a fraction, and last their denominator.
    pub fractions: Module,
}

/// The structure of a ring of fractions. A vector holds a coefficient for each fraction, and last one for 1.
#[derive(Default)]
pub(super) struct Table {
    pub(super) syzygies: Vec<Poly>,
    /// For each pair that [`pairs`] lists.
    pub(super) products: Vec<Poly>,
}

pub(super) fn pairs(count: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..count).flat_map(move |i| (i..count).map(move |j| (i, j)))
}

impl Table {
    pub(super) fn new(cx: &Context, ring: &Ring, fractions: &Fractions) -> Result<Table> {
        if fractions.is_trivial() {
            return Ok(Table::default());
        }
        Table::modulo(cx, ring, fractions, &Module::ideal(Vec::new()))
    }

    /// The table of the quotient by an ideal, whose coefficients stay far smaller.
    pub(super) fn modulo(cx: &Context, ring: &Ring, fractions: &Fractions, ideal: &Module) -> Result<Table> {
        let numerators = &fractions.numerators;
        let products = pairs(numerators.len()).map(|(i, j)| ring.mul(cx, &numerators[i], &numerators[j]));
        let multiples = fractions.ideal_times(cx, ring, &fractions.denominator)?;
        let modulo_multiples_of = |module: &Module| -> Result<Ring> {
            let factors = ideal.nonzero_generators().cartesian_product(module.generators());
            let multiples = Module::ideal(factors.map(|(f, g)| ring.mul(cx, f, g)).try_collect()?);
            let relations = ring.ambient().standard_basis(cx, &ring.with_relations_added(&multiples))?;
            Ok(ring.ambient().with_relations(relations.into_module().into_generators()))
        };
        Ok(Table {
            syzygies: modulo_multiples_of(&fractions.ideal())?
                .syzygies(cx, &fractions.ideal())?
                .into_generators(),
            products: modulo_multiples_of(&multiples)?
                .lift(cx, &Module::ideal(products.try_collect()?), &multiples)?
                .quotients
                .into_generators(),
        })
    }
}

impl AffineAlgebra {
    /// The ring of the fractions over `base`. The new variables come first, and the old ones are ordered as in `model`.
    pub(super) fn new(
        cx: &Context,
        base: &Ring,
        model: &Ring,
        fractions: &Fractions,
        table: &Table,
    ) -> Result<AffineAlgebra> {
        let count = fractions.numerators.len();
        let ring = with_fraction_variables(model, count)?;
        let inclusion = RingMap::of_variables(base, &ring, (count..ring.variables()).map(Some));
        let linear_form = |vector: &Poly| {
            ring.collect(vector.terms().map(|(c, m)| {
                let new = (0..count).map(|i| u32::from(i == m.component()));
                (c.clone(), MonomialBuf::new(&new.chain(m.exponents().iter().copied()).collect_vec(), 0))
            }))
        };
        let mut relations = table.syzygies.iter().map(linear_form).collect_vec();
        for ((i, j), product) in pairs(count).zip(&table.products) {
            relations
                .push(ring.sub(&ring.mul(cx, &ring.variable(i), &ring.variable(j))?, &linear_form(product)));
        }
        for relation in base.relations() {
            relations.push(inclusion.apply(cx, relation)?);
        }
        let mut numerators = fractions.numerators.clone();
        for x in 0..base.variables() {
            numerators.push(base.mul(cx, &base.variable(x), &fractions.denominator)?);
        }
        numerators.push(fractions.denominator.clone());
        Ok(AffineAlgebra {
            relations: Module::ideal(relations).without_zeros().try_map(|f| ring.primitive(f.clone()))?,
            map: inclusion.images().to_vec(),
            fractions: model.reorder_module(&Module::ideal(numerators)),
            ring,
        })
    }

    /// Eliminates the variables that a relation expresses by the others, and renames the rest. An ordering that is
    /// not global depends on its variables, so then all stay.
    pub fn with_few_variables(mut self, cx: &Context) -> Result<AffineAlgebra> {
        if !self.ring.order().is_global() {
            return Ok(self);
        }
        let mut kept = (0..self.ring.variables()).collect_vec();
        self = self.restricted_to(cx, &kept)?;
        let mut is_basis = false;
        loop {
            if let Some((x, value)) = self.cheapest_substitution()?.filter(|_| kept.len() > 1) {
                let substitution = self.ring.substitution(x, value);
                self = self.mapped(cx, &substitution)?;
                kept.retain(|&other| other != x);
                is_basis = false;
            } else if !is_basis && self.relations.terms() <= SMALL {
                self.relations = self.ring.standard_basis(cx, &self.relations)?.into_module();
                is_basis = true;
            } else {
                return self.restricted_to(cx, &kept);
            }
        }
    }

    /// A variable, and what it equals modulo the relations. Of equally cheap ones the last goes first.
    fn cheapest_substitution(&self) -> Result<Option<(usize, Poly)>> {
        let (ring, relations) = (&self.ring, self.relations.generators());
        let is_solved = |&(f, x): &(&Poly, usize)| {
            f.monomials().filter(|m| m.exponents()[x] > 0).exactly_one().is_ok_and(|m| m.degree() == 1)
        };
        let terms_after = |(f, x): (&Poly, usize)| -> f64 {
            let monomials = relations.iter().chain(&self.map).flat_map(Poly::monomials);
            monomials.map(|m| ((f.len() - 1) as f64).powf(m.exponents()[x].into())).sum()
        };
        let candidates = relations.iter().cartesian_product((0..ring.variables()).rev()).filter(is_solved);
        let limit = GROWTH * self.relations.terms().max(SMALL) as f64;
        let best = candidates.map(|pair| (terms_after(pair), pair)).min_by(|a, b| a.0.total_cmp(&b.0));
        let Some((_, (f, x))) = best.filter(|best| best.0 <= limit) else { return Ok(None) };
        let variable = ring.variable(x);
        let solved = ring.div_number(f, &ring.coefficient(f, variable.monomial_at(0)))?;
        Ok(Some((x, ring.sub(&variable, &solved))))
    }

    /// In a ring with just these variables, named anew and ordered by degree.
    fn restricted_to(&self, cx: &Context, kept: &[usize]) -> Result<AffineAlgebra> {
        let (domain, order) = (self.ring.domain(), MonomialOrder::simple(BlockKind::DegRevLex, kept.len())?);
        let ring = Ring::new(domain.clone(), fresh_names(domain.parameters(), kept.len()), order)?;
        let places = (0..self.ring.variables()).map(|x| kept.iter().position(|&other| other == x));
        let fractions = kept.iter().copied().chain([self.ring.variables()]);
        Ok(AffineAlgebra {
            fractions: Module::ideal(fractions.map(|x| self.fractions.generators()[x].clone()).collect()),
            ..self.mapped(cx, &RingMap::of_variables(&self.ring, &ring, places))?
        })
    }

    fn mapped(&self, cx: &Context, map: &RingMap) -> Result<AffineAlgebra> {
        let ring = map.target().clone();
        let relations = self.relations.try_map(|f| ring.primitive(map.apply(cx, f)?))?;
        Ok(AffineAlgebra {
            relations: Module::ideal(relations.nonzero_generators().unique().cloned().collect()),
            map: self.map.iter().map(|f| map.apply(cx, f)).try_collect()?,
            fractions: self.fractions.clone(),
            ring,
        })
    }
}

/// The ambient ring with more variables in front, in a block of their own.
fn with_fraction_variables(ring: &Ring, count: usize) -> Result<Ring> {
    let mut blocks = ring.order().blocks().to_vec();
    if count > 0 {
        let first = blocks.iter().take_while(|block| block.kind().orders_components()).count();
        blocks.insert(first, Block::new(BlockKind::DegRevLex, count));
    }
    let names = fresh_names(&[ring.names(), ring.domain().parameters()].concat(), count);
    Ring::new(ring.domain().clone(), [&names, ring.names()].concat(), MonomialOrder::new(blocks)?)
}

/// T(1), T(2) and so on, without the names that are taken.
fn fresh_names(taken: &[String], count: usize) -> Vec<String> {
    (1..).map(|i| format!("T({i})")).filter(|name| !taken.contains(name)).take(count).collect()
}
