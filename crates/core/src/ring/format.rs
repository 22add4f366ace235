//! Polynomials and vectors as users see them: `3x2y` in short notation, `3*x^2*y` in long.

use std::fmt::Write;

use ecart_numbers::Number;
use ecart_numbers::limits::checkpoint;
use itertools::Itertools;

use super::Ring;
use crate::monomial::{BlockKind, Monomial};
use crate::poly::Poly;

impl Ring {
    pub fn format(&self, f: &Poly, short: bool) -> String {
        self.format_terms(f, short, false)
    }

    /// As `[x,0,y]` if the ordering starts with `c`, and otherwise as `x*gen(1)+y*gen(3)`.
    pub fn format_vector(&self, v: &Poly, short: bool) -> String {
        match self.order().blocks()[0].kind() {
            BlockKind::DescendingComponents if !v.is_zero() => self.format_entries(v, short),
            _ => self.format_terms(v, short, true),
        }
    }

    /// As `[x,0,y]`.
    pub fn format_entries(&self, v: &Poly, short: bool) -> String {
        format!("[{}]", v.entries(v.rank().max(1)).iter().map(|f| self.format(f, short)).join(","))
    }

    fn format_terms(&self, f: &Poly, short: bool, is_vector: bool) -> String {
        if f.is_zero() {
            return "0".into();
        }
        let mut text = String::new();
        for (c, m) in f.terms() {
            checkpoint();
            let coefficient = self.format_factor(c, m, short, is_vector);
            if !text.is_empty() && !coefficient.starts_with('-') {
                text.push('+');
            }
            text += &coefficient;
            self.write_powers(&mut text, m, short);
            if is_vector {
                let _ = write!(text, "{}gen({})", if m.is_constant() { "" } else { "*" }, m.component() + 1);
            }
        }
        text
    }

    /// All that precedes the variables of a term.
    fn format_factor(&self, c: &Number, m: &Monomial, short: bool, is_vector: bool) -> String {
        if m.is_constant() && !is_vector {
            return self.domain().format_with(c, short);
        }
        let text = self.domain().format_coefficient(c, short);
        if m.is_constant() && text.ends_with(|last: char| last.is_ascii_digit()) { text + "*" } else { text }
    }

    fn write_powers(&self, text: &mut String, m: &Monomial, short: bool) {
        for (position, variable) in m.support().enumerate() {
            if position > 0 && !short {
                text.push('*');
            }
            text.push_str(&self.names()[variable]);
            if let exponent @ 2.. = m.exponents()[variable] {
                let _ = write!(text, "{}{exponent}", if short { "" } else { "^" });
            }
        }
    }
}
