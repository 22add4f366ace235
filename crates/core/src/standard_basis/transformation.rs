//! How standard bases and remainders come from the generators, at about the cost of the basis.
//!
//! Buchberger's engine records each vector as a combination of earlier ones. Substituting forwards gives each vector in
//! terms of the inputs, and substituting backwards gives the results in terms of each vector. The way with the shorter
//! vectors is taken.
//!
//! Reference: Griewank and Walther, Evaluating Derivatives (2008), chapter 3, where these are the two modes.

use ecart_numbers::{Domain, Number};
use itertools::Itertools;

use super::basis::{StandardBasis, order_in_basis};
use super::doors::covered_by_relations;
use super::engines::buchberger::{Depth, Recipe, cost, record};
use super::normal_forms::normal_forms;
use super::work::{Attempt, Meter};
use crate::{Module, MonomialBuf, Poly, Result, Ring};

/// Vectors that are equal, modulo some relations, to combinations of the generators and then the dividends.
pub(crate) struct Derivation {
    pub(crate) results: Vec<Poly>,
    pub(crate) combinations: Vec<Poly>,
}

/// Of weak normal forms of the dividends, or without any of a minimal standard basis.
pub(crate) async fn derivation(
    meter: &Meter<'_>,
    ring: &Ring,
    [generators, relations]: [&Module; 2],
    dividends: Option<&Module>,
) -> Attempt<Derivation> {
    let rank = generators.rank().max(relations.rank()).max(dividends.map_or(0, Module::rank));
    let (count, mut inputs) = (generators.generators().len(), Inputs::default());
    for f in ring.relations_in_rank(rank).chain(relations.nonzero_generators().cloned()) {
        inputs.push(ring, &f, Poly::zero())?;
    }
    (0..).zip(generators.generators()).try_for_each(|(i, f)| inputs.push(ring, f, ring.unit_vector(i)))?;
    let (first_dividend, given) = (inputs.vectors.len(), dividends.map_or(&[][..], Module::generators));
    (count..).zip(given).try_for_each(|(i, f)| inputs.push(ring, f, ring.unit_vector(i)))?;
    let (divisors, nonzero_dividends) = inputs.vectors.split_at(first_dividend);
    let mut record =
        Box::pin(record(meter, ring, rank, divisors, dividends.map(|_| nonzero_dividends))).await?;
    if dividends.is_none() {
        let (is_covered, compare) = (covered_by_relations(ring)?, order_in_basis(ring));
        record.results.retain(|result| !is_covered(&result.0));
        record.results.sort_by(|a, b| compare(&a.0, &b.0));
    }
    let (mut results, numbers): (Vec<Poly>, Vec<usize>) = record.results.into_iter().unzip();
    let width = count + given.len();
    let mut combinations =
        substitute(meter, ring, record.recipes, (inputs.values, first_dividend), &numbers, width).await?;
    for i in given.iter().positions(Poly::is_zero) {
        results.insert(i, Poly::zero());
        combinations.insert(i, ring.unit_vector(count + i));
    }
    Ok(Derivation { results, combinations })
}

/// Primitive vectors that are not zero, and the combinations that they are.
#[derive(Default)]
struct Inputs {
    vectors: Vec<Poly>,
    values: Vec<Poly>,
}

impl Inputs {
    fn push(&mut self, ring: &Ring, f: &Poly, value: Poly) -> Result<()> {
        if !f.is_zero() {
            let content = ring.domain().content(f.coefficients());
            self.vectors.push(ring.div_number(f, &content)?);
            self.values.push(ring.div_number(&value, &content)?);
        }
        Ok(())
    }
}

/// The values of the wanted vectors in a free module of this rank, given those of the inputs, of which the first so
/// many are no dividends.
async fn substitute(
    meter: &Meter<'_>,
    ring: &Ring,
    recipes: Vec<Option<Recipe>>,
    (mut inputs, generators): (Vec<Poly>, usize),
    wanted: &[usize],
    rank: usize,
) -> Attempt<Vec<Poly>> {
    inputs.iter_mut().zip(&recipes).filter(|pair| pair.1.is_none()).for_each(|pair| *pair.0 = Poly::zero());
    let (count, last) = (recipes.len(), recipes.len().saturating_sub(1));
    let factors = recipes.into_iter().map(|recipe| by_source(ring, recipe.unwrap_or_default())).collect_vec();
    // A dividend leads to one result only, and so does not lengthen the vectors.
    if inputs[..generators].iter().filter(|f| !f.is_zero()).count() <= wanted.len() {
        inputs.resize(count, Poly::zero());
        let values = evaluate(meter, ring, factors, inputs, rank).await?;
        return Ok(wanted.iter().map(|&number| values[number].to_poly(ring)).collect());
    }
    let (mut reversed, mut seeds) = (vec![Vec::new(); count], vec![Poly::zero(); count]);
    for (number, factors) in factors.into_iter().enumerate() {
        factors.into_iter().for_each(|(source, f)| reversed[last - source].push((last - number, f)));
    }
    wanted
        .iter()
        .enumerate()
        .for_each(|(i, &number)| ring.add_assign(&mut seeds[last - number], &ring.unit_vector(i)));
    let values = evaluate(meter, ring, reversed, seeds, wanted.len()).await?;
    let rows = (0..inputs.len())
        .map(|i| if inputs[i].is_zero() { Poly::zero() } else { values[last - i].to_poly(ring) });
    let by_inputs = ring.transpose(&Module::new(wanted.len(), rows.collect()));
    Ok(ring.compose(meter.cx, &Module::new(rank, inputs), &by_inputs)?.into_generators())
}

/// The factor of each vector that occurs.
fn by_source(ring: &Ring, mut recipe: Recipe) -> Vec<(usize, Poly)> {
    recipe.sort_by_key(|term| term.1.component());
    let factor = |terms: &[(Number, MonomialBuf)]| {
        (terms[0].1.component(), ring.collect(terms.iter().map(|(c, m)| (c.clone(), m.in_component(0)))))
    };
    recipe.chunk_by(|a, b| a.1.component() == b.1.component()).map(factor).collect()
}

/// A vector without fractions, and the number by which it is to be multiplied.
struct Scaled(Poly, Number);

impl Scaled {
    fn new(ring: &Ring, f: Poly, denominator: &Number) -> Result<Scaled> {
        let domain = ring.domain();
        let content = match domain {
            Domain::Rationals | Domain::Functions(_) => domain.content(f.coefficients()),
            _ => domain.inv(&domain.common_denominator(f.coefficients()))?,
        };
        let scale = domain.div(&content, denominator)?;
        Ok(Scaled(ring.div_number(&f, &content)?, scale))
    }

    fn to_poly(&self, ring: &Ring) -> Poly {
        ring.scale(&self.0, &self.1)
    }
}

/// Each value is its seed plus the multiples of earlier ones by its factors.
async fn evaluate(
    meter: &Meter<'_>,
    ring: &Ring,
    factors: Vec<Vec<(usize, Poly)>>,
    seeds: Vec<Poly>,
    rank: usize,
) -> Attempt<Vec<Scaled>> {
    let (domain, mut values) = (ring.domain(), Vec::<Scaled>::new());
    let nothing = StandardBasis::assume(Module::new(rank, Vec::new()));
    let is_reducible = !ring.relations().is_empty() && ring.order().is_global() && domain.is_field();
    for (factors, seed) in factors.into_iter().zip(seeds) {
        let scaled = |(source, f): &(usize, Poly)| (ring.scale(f, &values[*source].1), &values[*source].0);
        let mut pairs = factors.iter().map(scaled).chain([(ring.one(), &seed)]).collect_vec();
        pairs.retain(|(f, g)| !f.is_zero() && !g.is_zero());
        let coefficients = pairs.iter().flat_map(|pair| pair.0.coefficients()).cloned().collect_vec();
        let denominator = domain.common_denominator(&coefficients);
        pairs.iter_mut().for_each(|pair| pair.0 = ring.scale(&pair.0, &denominator));
        meter.spend(pairs.iter().map(|(f, g)| cost::of_product(domain, f, g)).sum()).await?;
        let mut sum = ring.sum_of_products(meter.cx, pairs.iter().map(|(f, g)| (f, *g)))?;
        if is_reducible && !factors.is_empty() {
            let sums = Module::new(rank, vec![sum]);
            sum = Box::pin(normal_forms(meter, ring, &sums, &nothing, Depth::AllTerms))
                .await?
                .into_generators()
                .remove(0);
        }
        meter.spend(cost::of_gcds(domain, sum.len(), cost::weight(domain, sum.coefficients()))).await?;
        values.push(Scaled::new(ring, sum, &denominator)?);
    }
    Ok(values)
}
