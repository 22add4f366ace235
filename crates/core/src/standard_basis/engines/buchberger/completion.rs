//! The main loop: reduce the task of least sugar, and add what remains to the basis.
//!
//! A vector whose sugar would outgrow that of the next task goes back among the tasks and waits, since a better
//! reducer may come. Mora's algorithm is the same loop: where division need not end, a vector becomes a reducer itself
//! before its sugar grows. Once the leading monomials have a highest corner, all below it is dropped.
//!
//! Reference: Mora, Pfister and Traverso, An introduction to the tangent cone algorithm (1992).
//!
//! Invariant: the basis and the waiting vectors generate the module, and each pair that has been treated has a
//! standard representation by them.

use ecart_numbers::{Domain, Number};
use itertools::Itertools;

use super::division::Divider;
use super::normal_form::{division_ends, without_unit};
use super::packing::{Packed, Packing};
use super::pairs::{Pairs, Task, Waiting};
use super::run::Trace;
use super::vector::Vector;
use crate::monomial::{MonomialBuf, colength, highest_corner};
use crate::standard_basis::engines::drive::HilbertDrive;
use crate::standard_basis::engines::{Problem, Variant};
use crate::standard_basis::work::{Attempt, Meter, Stop};
use crate::{Progress, Result};

const Z: &Domain = &Domain::Integers;
/// What a question about the leading monomials costs for each.
const LEAD_COST: usize = 300;

pub(super) struct Completion<'a> {
    problem: &'a Problem<'a>,
    domain: &'a Domain,
    packing: &'a Packing,
    is_global: bool,
    pub(super) divider: Divider<'a>,
    pairs: Pairs<'a>,
    /// The reducers that lead in a component which is set aside, and so form no pairs.
    aside: Vec<usize>,
    /// The sugar that is being treated.
    sugar: Option<i64>,
    drive: Option<HilbertDrive<'a>>,
    pub(super) trace: Trace,
    model: Option<&'a Trace>,
    /// The work of the tasks that vanished.
    pub(super) wasted: u64,
}

impl<'a> Completion<'a> {
    pub(super) fn new(
        domain: &'a Domain,
        packing: &'a Packing,
        problem: &'a Problem,
        model: Option<&'a Trace>,
    ) -> Self {
        let is_global = problem.is_well_ordered();
        Completion {
            problem,
            domain,
            packing,
            is_global,
            divider: Divider::new(domain, packing, problem.grading.rank(), is_global),
            pairs: Pairs::new(packing, problem.grading.rank(), is_global),
            aside: Vec::new(),
            sugar: None,
            drive: problem.drive(),
            trace: Trace::default(),
            model,
            wasted: 0,
        }
    }

    /// A minimal basis, or the vectors that were set aside if those are asked for.
    pub(super) async fn complete(&mut self, meter: &Meter<'_>, inputs: Vec<Vector>) -> Attempt<Vec<Vector>> {
        self.start(inputs)?;
        while self.advance(meter).await? {}
        let mut take = |i: usize| std::mem::take(&mut self.divider.reducers[i].vector);
        Ok(match self.problem.extent.first_aside {
            Some(_) => self.aside.iter().copied().map(take).collect(),
            None => self.pairs.minimal().map(&mut take).collect(),
        })
    }

    pub(super) fn start(&mut self, inputs: Vec<Vector>) -> Result<()> {
        if let Some(corner) = &self.problem.extent.corner {
            self.divider.cut_at(self.packing.pack(corner)?);
        }
        inputs.into_iter().for_each(|vector| self.add_generator(vector, i64::MIN));
        Ok(())
    }

    /// Treats a task, or moves on to the next sugar. False if nothing is left.
    pub(super) async fn advance(&mut self, meter: &Meter<'_>) -> Attempt<bool> {
        let Some(sugar) = self.pairs.next_sugar() else { return Ok(false) };
        if self.sugar < Some(sugar) {
            self.start_degree(meter, sugar).await?;
        } else if let Some(next) = self.pairs.pop().filter(|next| self.may_give_element(next)) {
            self.treat_or_skip(meter, next).await?;
        }
        meter.spend(std::mem::take(&mut self.pairs.work)).await.map(|()| true)
    }

    fn add_generator(&mut self, vector: Vector, sugar: i64) {
        let (sugar, lead) =
            (sugar.max(vector.degree(self.packing)), Packed::from_slice(vector.lead(self.packing)));
        let sugar = if matches!(self.problem.variant, Variant::Checking(_)) { i64::MIN } else { sugar };
        self.pairs.push(Task::Generator(vector), sugar, Number::ONE, lead);
    }

    /// Drops the tasks that the degree bound or the Hilbert series makes needless.
    async fn start_degree(&mut self, meter: &Meter<'_>, sugar: i64) -> Attempt<()> {
        let elements = self.divider.reducers.len();
        meter.cx.report(Progress::Pairs { degree: sugar, pairs: self.pairs.len(), elements });
        self.sugar = Some(sugar);
        if let Some(bound) = self.problem.extent.bound
            && sugar > bound.degree
            && !self.pairs.wait_in(bound.components)
        {
            self.pairs.close_above(if bound.components > 0 { sugar - 1 } else { bound.degree });
        }
        let leads = if self.drive.is_some() { self.minimal_leads() } else { Vec::new() };
        let Some(drive) = &mut self.drive else { return Ok(()) };
        self.sugar = drive.advance(meter, &leads).await?;
        self.pairs.retain(|waiting| self.sugar.is_some_and(|sugar| waiting.sugar >= sugar));
        let weight: usize = (0..elements).map(|i| self.divider.reducers[i].weight).sum();
        let pairs = self.sugar.map_or(0, |sugar| self.pairs.count(sugar));
        drive.locate(meter, &leads, pairs, weight / elements.max(1)).await
    }

    fn may_give_element(&self, waiting: &Waiting) -> bool {
        self.drive.as_ref().is_none_or(|drive| drive.admits(|| self.packing.unpack(&waiting.monomial)))
    }

    /// Over Z and Z/n only those with the coefficient one.
    fn minimal_leads(&self) -> Vec<MonomialBuf> {
        let elements = self.pairs.minimal().map(|i| &self.divider.reducers[i].vector);
        let monic = elements.filter(|g| self.domain.has_inverses() || g.coefficients[0].is_one());
        monic.map(|g| self.packing.unpack(g.lead(self.packing))).collect()
    }

    async fn treat_or_skip(&mut self, meter: &Meter<'_>, waiting: Waiting) -> Attempt<()> {
        let expected = self.model.map(|model| model.outcomes.get(self.trace.outcomes.len()));
        let (start, reducers) = (meter.spent(), self.divider.reducers.len());
        let terms = if expected == Some(Some(&None)) { 0 } else { self.treat(meter, waiting).await? };
        let outcome = Some((terms, self.divider.reducers.len())).filter(|&outcome| outcome != (0, reducers));
        if expected.is_some_and(|expected| expected != Some(&outcome)) {
            return Err(Stop::UnluckyPrime);
        }
        self.wasted += if outcome.is_none() { meter.spent() - start } else { 0 };
        self.trace.outcomes.push(outcome);
        meter.count_step();
        Ok(())
    }

    /// Returns the number of terms that joined the basis or went back to wait.
    async fn treat(&mut self, meter: &Meter<'_>, waiting: Waiting) -> Attempt<usize> {
        let mut sugar = self.load(&waiting)?;
        let has_corner = self.divider.corner().is_some();
        let ends =
            self.is_global || division_ends(self.problem.order, self.problem.grading.rank(), has_corner);
        while let Some((term, step)) = self.divider.next_term(meter, sugar).await? {
            let Some(step) = step.filter(|_| !self.is_aside(self.divider.monomial(&term))) else {
                self.divider.dividend.keep(term);
                // Over a function field, reducing a tail swells the coefficients of all terms.
                if self.is_global && !matches!(self.domain, Domain::Functions(_)) {
                    self.divider.reduce_rest(meter, sugar).await?;
                }
                let vector = self.divider.finish(meter).await?;
                return self.enter(meter, vector, sugar).await;
            };
            if step.sugar > waiting.sugar && self.pairs.next_sugar().is_some_and(|next| next < step.sugar) {
                let lead = Packed::from_slice(self.divider.monomial(&term));
                self.divider.dividend.keep(term);
                let vector = self.divider.finish(meter).await?;
                let terms = vector.len();
                self.pairs.push(Task::Postponed(vector, sugar), step.sugar, Number::ONE, lead);
                return Ok(terms);
            } else if ends {
                self.divider.dividend.put_back(term);
            } else {
                self.divider.step_up(meter, term, &step).await?;
            }
            sugar = step.sugar;
        }
        Ok(0)
    }

    fn is_aside(&self, monomial: &[u64]) -> bool {
        self.problem.extent.first_aside.is_some_and(|first| self.packing.component(monomial) >= first)
    }

    /// Starts the division of the task's vector, and returns its sugar.
    fn load(&mut self, Waiting { task, sugar, coefficient, monomial, .. }: &Waiting) -> Result<i64> {
        match task {
            Task::Generator(vector) | Task::Postponed(vector, _) => self.divider.load(vector, 0)?,
            Task::Syzygy(pair) | Task::Gcd(pair) => {
                let [(f, a), (g, b)] = pair.map(|position| self.pairs.element(monomial, position));
                let [u, v] = match task {
                    Task::Gcd(_) => self.in_domain(Z.bezout(a, b))?,
                    _ if self.domain.has_inverses() => self.cancelling_factors([f, g])?,
                    _ => {
                        self.in_domain([Z.div_rem(coefficient, a).0, Z.neg(&Z.div_rem(coefficient, b).0)])?
                    }
                };
                self.divider.load_pair(monomial, [(f, u), (g, v)])?;
            }
        }
        Ok(if let Task::Postponed(_, own) = task { *own } else { *sugar })
    }

    fn in_domain(&self, [a, b]: [Number; 2]) -> Result<[Number; 2]> {
        Ok([self.domain.map_from(Z, &a)?, self.domain.map_from(Z, &b)?])
    }

    /// Over a field, those that cancel the leading coefficients of two reducers.
    fn cancelling_factors(&self, pair: [usize; 2]) -> Result<[Number; 2]> {
        let [a, b] = pair.map(|reducer| &self.divider.reducers[reducer].vector.coefficients[0]);
        let (u, v) = self.domain.cofactors(a, b)?;
        Ok([u, self.domain.neg(&v)])
    }

    /// Adds a primitive vector whose leading term no reducer divides.
    async fn enter(&mut self, meter: &Meter<'_>, mut vector: Vector, mut sugar: i64) -> Attempt<usize> {
        let (packing, terms) = (self.packing, vector.len());
        let may_drop_terms = self.divider.log.is_none();
        if matches!(self.problem.variant, Variant::Checking(inputs) if self.divider.reducers.len() == inputs)
        {
            return Err(Stop::Declined);
        } else if self.is_aside(vector.lead(packing)) {
            self.aside.push(self.divider.reducers.add_plain(vector));
            return Ok(terms);
        } else if !self.is_global {
            if may_drop_terms {
                without_unit(self.domain, packing, &mut vector);
            }
            sugar = i64::MIN;
        }
        sugar = sugar.max(vector.degree(packing));
        let coefficient =
            if self.domain.has_inverses() { Number::ONE } else { vector.coefficients[0].clone() };
        let is_unit =
            coefficient.is_one() && packing.exponents(vector.lead(packing)).iter().all(|&word| word == 0);
        if let Some(multiple) = self.without_leading_term(&vector, &coefficient)? {
            self.add_generator(multiple, sugar);
        }
        meter.count_elements(1);
        let number = self.divider.reducers.add(vector, sugar);
        let reducer = &self.divider.reducers[number];
        self.pairs.add_element(number, coefficient, reducer.vector.lead(packing), reducer.ecart)?;
        let lead = || packing.unpack(reducer.vector.lead(packing));
        if is_unit && self.problem.grading.rank() == 1 {
            self.pairs.retain(|_| false);
        } else if self.drive.as_mut().is_some_and(|drive| drive.completes(lead)) {
            self.pairs.retain(|waiting| waiting.sugar > sugar);
        } else if self.problem.order.is_local() && may_drop_terms {
            self.watch_colength(meter, number).await?;
        }
        Ok(terms)
    }

    /// Over Z/n, the multiple whose leading coefficient vanishes, unless all do.
    fn without_leading_term(&mut self, vector: &Vector, leading: &Number) -> Result<Option<Vector>> {
        let Some(modulus) = self.domain.modulus().filter(|_| !leading.is_one()) else { return Ok(None) };
        let (annihilator, mut multiple) = (Z.div(&Z.of_integer(modulus), leading)?, Vector::default());
        let products = vector.coefficients.iter().map(|c| self.domain.mul(c, &annihilator));
        products
            .zip(vector.monomials(self.packing))
            .filter(|term| !term.0.is_zero())
            .for_each(|(c, m)| multiple.push(c, m));
        if let Some(log) = &mut self.divider.log {
            log.start();
            log.add(vector, annihilator, vector.lead(self.packing), Number::ONE);
            multiple.origin = log.finish(Number::ONE);
        }
        Ok(Some(multiple).filter(|multiple| !multiple.is_zero()))
    }

    /// Under a local ordering, raises the corner after a new element, and stops below a bound on the colength.
    async fn watch_colength(&mut self, meter: &Meter<'_>, new: usize) -> Attempt<()> {
        let (packing, Problem { order, grading, extent, .. }) = (self.packing, self.problem);
        let lead = packing.unpack(self.divider.reducers[new].vector.lead(packing));
        let matters = match self.divider.corner().filter(|_| extent.corner.is_none()) {
            Some(corner) => lead.divides(&packing.unpack(corner)),
            None => lead.support().count() <= 1 || extent.corner.is_some(),
        };
        if !matters && extent.colength.is_none() {
            return Ok(());
        }
        let leads = self.minimal_leads();
        let leads = leads.iter().map(|lead| &**lead).collect_vec();
        meter.spend(leads.len() * LEAD_COST).await?;
        if let Some(corner) = highest_corner(meter.cx, order, &leads, grading.rank())? {
            let corner = packing.pack(&corner)?;
            if self.divider.corner().is_none_or(|old| *old < *corner) {
                self.divider.cut_at(corner);
            }
        }
        if let Some(bound) = extent.colength
            && colength(meter.cx, &leads, order.variables(), grading.rank())?
                .is_some_and(|count| count < bound)
        {
            self.pairs.close_above(i64::MIN);
        }
        Ok(())
    }
}
