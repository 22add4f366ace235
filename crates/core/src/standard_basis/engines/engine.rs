//! One door to F4 and Buchberger's algorithm, which race for each problem, and the record of what the winner did.

use ecart_numbers::Domain;

use super::{Problem, Variant, buchberger, f4};
use crate::monomial::{MonomialBuf, MonomialOrder};
use crate::poly::Poly;
use crate::standard_basis::grading::Grading;
use crate::standard_basis::request::Extent;
use crate::standard_basis::work::{Attempt, Entrant, Meter, Share, Stop, race};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::standard_basis) enum Kind {
    /// Over a prime field.
    F4,
    Buchberger,
}

/// The engines that compete for a sequence of problems. At further primes only the winners run.
#[derive(Clone)]
pub(in crate::standard_basis) struct Lineup {
    entrants: Vec<(Kind, Share)>,
    winners: Vec<Kind>,
}

impl Lineup {
    pub(in crate::standard_basis) fn new(entrants: Vec<(Kind, Share)>) -> Lineup {
        Lineup { entrants, winners: Vec::new() }
    }
}

pub(in crate::standard_basis) enum Trace {
    F4(f4::Trace),
    Buchberger(buchberger::Trace),
}

impl Trace {
    /// Roughly what a replay costs.
    pub(in crate::standard_basis) fn work(&self) -> usize {
        match self {
            Trace::F4(trace) => trace.work(),
            Trace::Buchberger(trace) => trace.work,
        }
    }
}

/// The traces of a sequence of runs.
pub(in crate::standard_basis) enum Tape<'a> {
    Off,
    Record(&'a mut Vec<Trace>),
    Replay(std::slice::Iter<'a, Trace>),
}

/// The engines over one domain.
pub(in crate::standard_basis) struct Engine<'a> {
    pub(in crate::standard_basis) meter: &'a Meter<'a>,
    pub(in crate::standard_basis) domain: &'a Domain,
    pub(in crate::standard_basis) tape: Tape<'a>,
    lineup: &'a mut Lineup,
    races: usize,
}

impl<'a> Engine<'a> {
    pub(in crate::standard_basis) fn new(
        meter: &'a Meter<'a>,
        domain: &'a Domain,
        lineup: &'a mut Lineup,
        tape: Tape<'a>,
    ) -> Engine<'a> {
        Engine { meter, domain, tape, lineup, races: 0 }
    }

    /// The selected elements of a minimal basis of these primitive vectors, in the order of the selection. They are
    /// primitive, and under a global ordering reduced.
    pub(in crate::standard_basis) async fn run(
        &mut self,
        problem: &Problem<'_>,
        inputs: &[Poly],
    ) -> Attempt<Vec<Poly>> {
        let entrants = match self.lineup.winners.get(self.races) {
            Some(&winner) => vec![(winner, (|_, _| 1.0) as Share)],
            None => self.lineup.entrants.clone(),
        };
        let (winner, basis) = self.run_among(&entrants, problem, inputs).await?;
        if self.races == self.lineup.winners.len() {
            self.lineup.winners.push(winner);
        }
        self.races += 1;
        Ok(basis)
    }

    /// The same for a problem that only F4 can take.
    pub(in crate::standard_basis) async fn run_f4(
        &mut self,
        problem: &Problem<'_>,
        inputs: &[Poly],
    ) -> Attempt<Vec<Poly>> {
        Ok(self.run_among(&[(Kind::F4, |_, _| 1.0)], problem, inputs).await?.1)
    }

    /// The remainders of non-zero vectors modulo a minimal standard basis for a global ordering, by one matrix.
    pub(in crate::standard_basis) async fn normal_forms(
        &mut self,
        order: &MonomialOrder,
        rank: usize,
        basis: &[Poly],
        vectors: &[Poly],
    ) -> Attempt<Vec<Poly>> {
        // Only tails are reduced, so each vector becomes the tail of a placeholder.
        let as_tail = |f: &Poly| {
            let mut element = Poly::monomial(f.monomial_at(0));
            element.extend_from(f, 0..f.len());
            element
        };
        let inputs: Vec<Poly> = basis.iter().cloned().chain(vectors.iter().map(as_tail)).collect();
        let problem = Problem {
            order,
            grading: &Grading::of_order(order, rank),
            variant: Variant::Dividing(basis.len()),
            extent: &Extent::WHOLE,
            selection: &|leads: &[MonomialBuf]| (0..leads.len()).collect(),
            needs_tails: true,
        };
        Ok(self.run_f4(&problem, &inputs).await?.into_iter().map(|f| f.slice(1..f.len())).collect())
    }

    async fn run_among(
        &mut self,
        kinds: &[(Kind, Share)],
        problem: &Problem<'_>,
        inputs: &[Poly],
    ) -> Attempt<(Kind, Vec<Poly>)> {
        let (meter, domain, is_recording) = (self.meter, self.domain, matches!(self.tape, Tape::Record(_)));
        if let Tape::Replay(traces) = &mut self.tape {
            return replay(meter, domain, problem, inputs, traces.next().ok_or(Stop::UnluckyPrime)?).await;
        }
        let entrant = |&(kind, share): &(Kind, Share)| {
            Entrant::new(meter.cx, share, async move |meter| match (kind, domain) {
                (Kind::F4, Domain::Prime(field)) => {
                    let (basis, trace) = f4::run(meter, *field, problem, inputs, is_recording).await?;
                    Ok((kind, basis, trace.map(Trace::F4)))
                }
                (Kind::F4, _) => Err(Stop::Declined),
                (Kind::Buchberger, _) => {
                    let (basis, trace) = buchberger::run(meter, domain, problem, inputs).await?;
                    Ok((kind, basis, Some(Trace::Buchberger(trace))))
                }
            })
        };
        let (winner, basis, trace) = race(meter, kinds.iter().map(entrant).collect()).await?;
        if let Tape::Record(traces) = &mut self.tape {
            traces.extend(trace);
        }
        Ok((winner, basis))
    }
}

async fn replay(
    meter: &Meter<'_>,
    domain: &Domain,
    problem: &Problem<'_>,
    inputs: &[Poly],
    trace: &Trace,
) -> Attempt<(Kind, Vec<Poly>)> {
    match (trace, domain) {
        (Trace::F4(trace), Domain::Prime(field)) => {
            Ok((Kind::F4, trace.replay(&meter.cx.solver(*field), inputs)?))
        }
        (Trace::F4(_), _) => Err(Stop::Declined),
        (Trace::Buchberger(trace), _) => {
            Ok((Kind::Buchberger, buchberger::replay(meter, domain, problem, inputs, trace).await?))
        }
    }
}
