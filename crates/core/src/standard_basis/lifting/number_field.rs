//! Standard bases over a number field, from primes at which its minimal polynomial splits into linear factors.
//!
//! Each root gives an image over Z/p, and together they give the coordinates of the coefficients modulo p. As over
//! Q, a full run at a prime that takes no part in the lift must confirm the result.
//!
//! Reference: Boku, Decker, Fieker and Steenpaß, Gröbner bases over algebraic number fields, PASCO 2015.

use ecart_numbers::{Number, Reduction};
use itertools::Itertools;

use super::primes::{lift, persevere};
use super::replay::{Recording, Specialization};
use crate::poly::Poly;
use crate::ring::random_primes;
use crate::standard_basis::reductions::{Portfolio, Task};
use crate::standard_basis::work::{Attempt, Meter, Stop};

/// One prime in so many splits, where that is the order of the Galois group. Beyond this the search does not pay.
const LARGEST_GROUP: usize = 400;

/// The work of asking whether a prime splits, for each degree.
const SPLIT_WORK: usize = 8_000;

/// Declines if such primes are too rare.
pub(super) async fn basis(
    meter: &Meter<'_>,
    task: Task<'_>,
    portfolio: &Portfolio,
    inputs: &[Poly],
) -> Attempt<Vec<Poly>> {
    let (domain, cx) = (task.ring.domain(), meter.cx);
    let degree = domain.minimal_polynomial().map_or(1, <[Number]>::len);
    let mut primes = random_primes(inputs);
    let mut next = async |tried: usize| {
        for prime in primes.by_ref().take(tried) {
            meter.spend(SPLIT_WORK * degree).await?;
            let reduction = Reduction::splits(domain, prime).then(|| Reduction::new(domain, prime)).flatten();
            if let Some(split) = reduction.and_then(|reduction| Split::new(reduction, inputs)) {
                return Ok(split);
            }
        }
        Err(Stop::Declined)
    };
    let tried = 2 * (LARGEST_GROUP * 64 / degree.max(8).pow(2)).max(4 * degree);
    persevere(async || {
        let (witness, first) = (next(tried).await?, next(tried).await?);
        let (check, method) = witness.images[0].race(meter, task, portfolio).await?;
        if task.request.leads_suffice {
            return first.images[0].confirm_leads(meter, task, &(check, method)).await;
        }
        let recording = Recording::new(meter, task, (&check, &method), &first.images[0]).await?;
        let vectors = lift(meter, task.is_canonical(), (degree - 1) * recording.work, async |_| {
            let Split { reduction, images } = next(usize::MAX).await?;
            let Some(values) = recording.values(cx, images)?.into_iter().collect::<Option<Vec<_>>>() else {
                return Ok(vec![None]);
            };
            let coordinates = |i: usize| {
                reduction.combine_residues(&values.iter().map(|at_root| &at_root[i][..]).collect_vec())
            };
            Ok(vec![Some((reduction.prime(), (0..recording.model.len()).map(coordinates).collect()))])
        })
        .await?;
        let basis = task.ring.of_coordinates(&recording.model, vectors);
        let at_witness = task.ring.with_domain(witness.reduction.field(0)?);
        let image = |g: &Poly| at_witness.monic(&g.map_coefficients(|c| witness.reduction.reduce(c, 0))?);
        if basis.iter().map(image).try_collect::<_, Vec<Poly>, _>()? == check {
            Ok(basis)
        } else {
            Err(Stop::UnluckyPrime)
        }
    })
    .await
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
