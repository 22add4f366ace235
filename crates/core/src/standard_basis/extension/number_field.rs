//! Standard bases over a number field, from primes at which its minimal polynomial splits into linear factors.
//!
//! Each root gives an image over Z/p, and together they give the coordinates of the coefficients modulo p. As over
//! Q, a full run at a prime that takes no part in the lift must confirm the result.
//!
//! Reference: Boku, Decker, Fieker and Steenpaß, Gröbner bases over algebraic number fields, PASCO 2015.

use ecart_numbers::{Number, Reduction};
use itertools::Itertools;

use super::oracle::{Oracle, Specialization, have_same_leads, lift, persevere};
use crate::poly::Poly;
use crate::ring::random_primes;
use crate::standard_basis::budget::{Attempt, Budget, Stop};
use crate::standard_basis::f4::Tape;
use crate::standard_basis::route::{Route, Task};

/// One prime in so many splits, where that is the order of the Galois group. Beyond this the search does not pay.
const LARGEST_GROUP: usize = 400;

/// None if such primes are too rare.
pub(super) fn basis(
    budget: &mut Budget,
    task: &Task,
    mut route: Route,
    inputs: &[Poly],
    leads_suffice: bool,
) -> Attempt<Option<Vec<Poly>>> {
    let (domain, cx) = (task.ring.domain(), budget.cx);
    let mut primes = random_primes(inputs);
    let mut next = |tried: usize| {
        let splits = |prime| {
            Reduction::splits(domain, prime).then(|| Split::new(Reduction::new(domain, prime)?, inputs))?
        };
        primes
            .by_ref()
            .take(tried)
            .take_while(|_| cx.poll().is_ok())
            .find_map(splits)
            .ok_or(Stop::UnluckyPrime)
    };
    let degree = domain.minimal_polynomial().map_or(1, <[Number]>::len);
    let tried = (LARGEST_GROUP * 64 / degree.max(8).pow(2)).max(4 * degree);
    if (0..3).filter(|_| next(tried).is_ok()).count() < 2 {
        return Ok(None);
    }
    persevere(|| {
        let (witness, first) = (next(usize::MAX)?, next(usize::MAX)?);
        let check = witness.images[0].solve(budget, task, &mut route, Tape::Off)?;
        let mut oracle = Oracle::new(budget, task, route, &first.images[0])?;
        if leads_suffice && have_same_leads(&check, &oracle.model) {
            return Ok(check.iter().map(|g| g.slice(0..1)).collect());
        }
        oracle.widen(&check)?;
        let vectors = lift(budget, |budget| {
            let Split { reduction, images } = next(usize::MAX)?;
            let Some(values) = oracle.values(budget, images)?.into_iter().collect::<Option<Vec<_>>>() else {
                return Ok(None);
            };
            let coordinates = |i: usize| {
                reduction.combine_residues(&values.iter().map(|at_root| &at_root[i][..]).collect_vec())
            };
            Ok(Some((reduction.prime(), (0..oracle.model.len()).map(coordinates).collect())))
        })?;
        let basis = task.ring.of_coordinates(&oracle.model, vectors);
        let at_witness = task.ring.with_domain(witness.reduction.field(0)?);
        let image = |g: &Poly| at_witness.monic(&g.map_coefficients(|c| witness.reduction.reduce(c, 0))?);
        if basis.iter().map(image).try_collect::<_, Vec<Poly>, _>()? == check {
            Ok(basis)
        } else {
            Err(Stop::UnluckyPrime)
        }
    })
}

/// The generators at each root modulo one prime.
struct Split {
    reduction: Reduction,
    images: Vec<Specialization>,
}

impl Split {
    /// None if a term vanishes.
    fn new(reduction: Reduction, inputs: &[Poly]) -> Option<Split> {
        let at_root = |root: usize| {
            Some(Specialization {
                field: reduction.prime(),
                inputs: crate::ring::reduce_all(&reduction, root, inputs)?,
            })
        };
        Some(Split { images: (0..reduction.fields()).map(at_root).collect::<Option<_>>()?, reduction })
    }
}
