//! Standard bases and divisions, with a record of how the results come from the inputs.

use ecart_numbers::Domain;
use itertools::Itertools;

use super::completion::Completion;
use super::log::{Log, Recipe};
use super::normal_form::{Depth, normal_form};
use super::packing::{Packing, monomials_of, with_packing};
use super::vector::Vector;
use crate::monomial::MonomialBuf;
use crate::standard_basis::engines::{Problem, Variant};
use crate::standard_basis::grading::Grading;
use crate::standard_basis::request::Extent;
use crate::standard_basis::work::{Attempt, Meter};
use crate::{Poly, Ring};

pub(in crate::standard_basis) struct Record {
    /// Primitive vectors, each with its number.
    pub(in crate::standard_basis) results: Vec<(Poly, usize)>,
    /// By number, for the vectors that the results come from. The generators are first, and then the dividends.
    pub(in crate::standard_basis) recipes: Vec<Option<Recipe>>,
}

/// Weak normal forms of the dividends, or without any a minimal standard basis of the generators. All must be
/// primitive and not zero.
pub(in crate::standard_basis) async fn record(
    meter: &Meter<'_>,
    ring: &Ring,
    rank: usize,
    generators: &[Poly],
    dividends: Option<&[Poly]>,
) -> Attempt<Record> {
    let (order, domain) = (ring.order(), ring.domain());
    let inputs = || generators.iter().chain(dividends.unwrap_or_default());
    let problem = &Problem {
        order,
        grading: &Grading::fitted(order.degree_weights(), rank, generators),
        variant: Variant::Plain,
        extent: &Extent::WHOLE,
        selection: &|_: &[MonomialBuf]| Vec::new(),
        needs_tails: false,
    };
    let computation = async |packing: &Packing| {
        let pack = |(origin, f)| Vector::pack(packing, f).map(|vector| Vector { origin, ..vector });
        let mut vectors: Vec<Vector> = inputs().enumerate().map(pack).try_collect()?;
        let mut completion = Completion::new(domain, packing, problem, None);
        completion.divider.log = Some(Log::new(vectors.len()));
        let packed_dividends = vectors.split_off(generators.len());
        let results = match dividends {
            Some(_) => divide(meter, &mut completion, vectors, packed_dividends, order.is_global()).await?,
            None => completion.complete(meter, vectors).await?,
        };
        read(domain, packing, &completion, &results)
    };
    let monomials = monomials_of(generators).chain(monomials_of(dividends.unwrap_or_default()));
    with_packing(order, problem.grading, monomials, computation).await
}

/// Under a global ordering the division goes on whenever the work has grown by a quarter, so that members need only
/// part of the basis.
async fn divide(
    meter: &Meter<'_>,
    completion: &mut Completion<'_>,
    generators: Vec<Vector>,
    mut dividends: Vec<Vector>,
    is_global: bool,
) -> Attempt<Vec<Vector>> {
    completion.start(generators)?;
    let (mut is_complete, start) = (false, meter.spent());
    while !is_complete && dividends.iter().any(|f| !f.is_zero()) {
        let pause = meter.spent() + (meter.spent() - start) / 4;
        while !is_complete && meter.spent() <= pause {
            is_complete = !completion.advance(meter).await?;
        }
        for f in dividends.iter_mut().filter(|f| !f.is_zero()) {
            if is_complete || is_global && completion.divider.reduces(f) {
                *f = normal_form(meter, &mut completion.divider, f, is_global, Depth::LeadingTerm).await?;
            }
        }
    }
    Ok(dividends)
}

fn read(domain: &Domain, packing: &Packing, completion: &Completion, results: &[Vector]) -> Attempt<Record> {
    let numbers = results.iter().map(|f| f.origin).collect_vec();
    let recipes = completion.divider.log.as_ref().map(|log| log.recipes(domain, packing, &numbers));
    Ok(Record {
        results: results.iter().map(|f| (f.unpack(packing), f.origin)).collect(),
        recipes: recipes.transpose()?.unwrap_or_default(),
    })
}
