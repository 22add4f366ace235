//! Forcing a method, to test it or to find out why a job is slow.

use crate::standard_basis::engines::Kind;
use crate::{Error, Result};

/// One choice that the planner makes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Choice {
    Engine(Kind),
    Binomial,
    Direct,
    Converted,
    Homogenized,
    Truncated,
    Exact,
    Lifted,
    Flattened,
}

const NAMES: [(&str, Choice); 10] = [
    ("buchberger", Choice::Engine(Kind::Buchberger)),
    ("f4", Choice::Engine(Kind::F4)),
    ("binomial", Choice::Binomial),
    ("direct", Choice::Direct),
    ("converted", Choice::Converted),
    ("homogenized", Choice::Homogenized),
    ("truncated", Choice::Truncated),
    ("exact", Choice::Exact),
    ("lifted", Choice::Lifted),
    ("flattened", Choice::Flattened),
];

/// The choices that the user has made. Each holds wherever it can, and the earlier ones take precedence.
#[derive(Clone, Debug, Default)]
pub(crate) struct Forced(Vec<Choice>);

impl Forced {
    /// From names with commas between them.
    pub(crate) fn parse(text: &str) -> Result<Forced> {
        let choice = |word: &str| {
            NAMES.iter().find(|name| name.0 == word).map(|name| name.1).ok_or_else(|| {
                let names = NAMES.map(|name| name.0).join(", ");
                Error::InvalidArgument(format!("there is no method `{word}`; there are {names}"))
            })
        };
        text.split(',')
            .map(str::trim)
            .filter(|word| !word.is_empty())
            .map(choice)
            .collect::<Result<_>>()
            .map(Forced)
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether nothing is forced, or this first of all.
    pub(super) fn admits(&self, choice: Choice) -> bool {
        self.0.first().is_none_or(|&first| first == choice)
    }

    /// Narrows the candidates to those that make each choice, unless none does.
    pub(super) fn narrow<T>(&self, candidates: &mut Vec<T>, makes: impl Fn(&T, Choice) -> bool) {
        for &choice in &self.0 {
            if candidates.iter().any(|candidate| makes(candidate, choice)) {
                candidates.retain(|candidate| makes(candidate, choice));
            }
        }
    }
}
