//! Numbers and domains as users see them.

use std::fmt;

use super::Domain;
use crate::{Number, rationals};

impl Domain {
    /// The number in short notation, if the names of the parameters allow it.
    pub fn format(&self, a: &Number) -> String {
        self.format_with(a, self.parameters().iter().all(|name| name.len() == 1))
    }

    /// The number as it stands in a polynomial: in brackets where it needs them, and with any sign first.
    pub fn format_with(&self, a: &Number, short: bool) -> String {
        crate::limits::checkpoint();
        match self {
            Domain::Rationals => rationals::format(a),
            Domain::Prime(field) => field.symmetric(a.residue()).to_string(),
            _ => self.general().format(a, short),
        }
    }

    /// All that precedes a monomial other than 1: nothing, a sign, or the number and perhaps `*`.
    pub fn format_coefficient(&self, a: &Number, short: bool) -> String {
        if a.is_one() {
            return String::new();
        }
        let text = self.format_with(a, short);
        match text.starts_with('-') && self.neg(a).is_one() {
            true => "-".into(),
            false if short && self.is_bare() => text,
            false => text + "*",
        }
    }

    /// Whether short notation puts a monomial right after its coefficient.
    pub fn is_bare(&self) -> bool {
        self.is_exact() && self.parameters().is_empty()
    }

    /// What [`Display`](fmt::Display) shows, with a minimal polynomial in short or long notation.
    pub fn description(&self, short: bool) -> String {
        match self {
            Domain::Algebraic(_) => format!(
                "{}[{}]/{}",
                self.base(),
                self.parameters()[0],
                self.format_with(&self.unreduced_zero(), short)
            ),
            _ => self.to_string(),
        }
    }

    /// What `charstr` gives.
    pub fn declaration(&self) -> String {
        match self {
            Domain::Galois(field) => format!("{},{}", field.order(), self.parameters()[0]),
            Domain::Algebraic(_) | Domain::Functions(_) => {
                format!("{},{}", self.characteristic(), self.parameters().join(","))
            }
            Domain::Floats(field) => field.declaration(),
            _ => self.to_string(),
        }
    }
}

impl fmt::Display for Domain {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let names = self.parameters().join(", ");
        match self {
            Domain::Rationals => write!(f, "QQ"),
            Domain::Prime(field) => write!(f, "ZZ/{}", field.p()),
            Domain::Integers => write!(f, "ZZ"),
            Domain::Residues(ring) => ring.fmt(f),
            Domain::Galois(field) => write!(f, "ZZ/{}[{names}]", field.order()),
            Domain::Algebraic(_) => f.write_str(&self.description(names.len() == 1)),
            Domain::Functions(_) => write!(f, "{}({names})", self.base()),
            Domain::Floats(field) => field.fmt(f),
        }
    }
}
