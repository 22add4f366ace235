//! Values as text.

mod display;
mod inline;
mod latex;
mod ring;
mod tables;

pub(crate) use display::{display, pretty};
pub(crate) use inline::{Style, inline, quoted, string};
pub(crate) use latex::{formula_to_show, latex};
pub(crate) use ring::ordering_text;

use ecart_core::{Number, Poly, Ring};

use crate::rings::RingValue;

/// How a ring writes its elements.
struct Notation {
    ring: Ring,
    short: bool,
}

impl Notation {
    fn of(ring: &RingValue) -> Notation {
        Notation { ring: ring.ring(), short: ring.short.get() }
    }

    fn number(&self, number: &Number) -> String {
        self.ring.domain().format_with(number, self.short)
    }

    fn poly(&self, f: &Poly) -> String {
        self.ring.format(f, self.short)
    }

    fn polys(&self, polys: &[Poly]) -> Vec<String> {
        polys.iter().map(|f| self.poly(f)).collect()
    }

    fn vectors(&self, vectors: &[Poly]) -> Vec<String> {
        vectors.iter().map(|v| self.ring.format_vector(v, self.short)).collect()
    }
}

/// One line for each text, like `name[1]=text`.
fn numbered(name: &str, texts: Vec<String>) -> String {
    let lines: Vec<String> = (1..).zip(texts).map(|(k, text)| format!("{name}[{k}]={text}")).collect();
    lines.join("\n")
}
