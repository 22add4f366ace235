//! From images over prime fields to Q, number fields and function fields.

pub(super) mod certified;
mod function_field;
mod interpolation;
mod line;
mod number_field;
mod primes;
mod rationals;
mod replay;

pub(super) use function_field::Witness;
pub(crate) use primes::{lift, reduces_to};

use super::reductions::{Portfolio, Task};
use super::work::{Attempt, Meter};
use crate::{Domain, Poly};

/// The wanted elements of a minimal basis, from the method of the portfolio that wins at the first prime.
pub(super) async fn basis(
    meter: &Meter<'_>,
    task: Task<'_>,
    portfolio: &Portfolio,
    inputs: &[Poly],
) -> Attempt<Vec<Poly>> {
    match task.ring.domain() {
        Domain::Functions(_) => function_field::basis(meter, task, portfolio, inputs).await,
        Domain::Algebraic(_) => number_field::basis(meter, task, portfolio, inputs).await,
        _ => rationals::basis(meter, task, portfolio, inputs).await,
    }
}
