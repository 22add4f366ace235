//! Rings and their elements in a dump. Unlike printing, this loses no digit and depends on no setting.

use std::rc::Rc;

use ecart_core::{Domain, Number, Poly, Ring};
use itertools::Itertools;

use super::{Writer, is_identifier};
use crate::error::{Result, bail};
use crate::options::Options;
use crate::printing::{ordering_text, quoted};
use crate::rings::{RingRef, allows_short};

impl Writer<'_> {
    /// Makes the ring the basering of the script.
    pub(super) fn enter(&mut self, ring: &RingRef) {
        if !self.current.as_ref().is_some_and(|current| Rc::ptr_eq(current, ring)) {
            let name = self.ring_name(ring);
            self.lines.push(format!("setring {name};"));
            self.current = Some(ring.clone());
        }
    }

    /// The settings, attributes and variables of a ring.
    pub(super) fn contents_of(&mut self, value: &RingRef) -> Result<()> {
        self.enter(value);
        let (ring, name) = (value.ring(), self.ring_name(value));
        if value.short.get() != allows_short(&ring) {
            self.lines.push("short = 0;".into());
        }
        if !value.noether.borrow().is_zero() {
            self.lines
                .push(format!("noether = {};", Spelling::of(&ring).sum(&value.noether.borrow(), false)?));
        }
        let (options, usual) = (value.options.get().0, Options::for_ring(&ring).0);
        for (sign, changes) in [("", options & !usual), ("no", usual & !options)] {
            self.lines.extend(Options(changes).names().map(|option| format!("option({sign}{option});")));
        }
        self.unless_impossible("an attribute of a ring", |this| {
            this.attributes(&name, &value.attributes.borrow())
        })?;
        self.variables(&value.objects, &self.interpreter.top)
    }
}

/// The statements that declare a ring. Names are strings, which mean the same everywhere.
pub(super) fn declaration(name: &str, ring: &Ring) -> Result<Vec<String>> {
    let (domain, variables) = (ring.domain(), ring.names().iter().map(|x| quoted(x)).join(","));
    let start = match domain {
        Domain::Integers => "integer".into(),
        Domain::Residues(residues) => match residues.base_and_exponent() {
            (base, 1) => format!("integer,{base}"),
            (base, exponent) => format!("integer,{base},{exponent}"),
        },
        Domain::Galois(field) => field.order().to_string(),
        Domain::Floats(floats) => {
            let kind = if domain.parameters().is_empty() { "real" } else { "complex" };
            format!("{kind},{},{}", floats.digits().0, floats.digits().1)
        }
        _ => domain.characteristic().to_string(),
    };
    let coefficients = std::iter::once(start).chain(domain.parameters().iter().map(|a| quoted(a))).join(",");
    let mut lines =
        vec![format!("ring {name} = ({coefficients}), ({variables}), ({});", ordering_text(ring.order()))];
    if let Domain::Algebraic(_) = domain {
        lines.push(format!("minpoly = {};", domain.format_with(&domain.unreduced_zero(), false)));
    }
    if !ring.relations().is_empty() {
        lines.push(format!("ideal @relations = {};", Spelling::of(ring).sums(ring.relations(), false)?));
        lines.push(format!("attrib(@relations, \"isSB\", 1); qring {name} = @relations;"));
    }
    Ok(lines)
}

/// How the elements of a ring are written.
pub(super) struct Spelling {
    ring: Ring,
    variables: Vec<String>,
}

impl Spelling {
    pub fn of(ring: &Ring) -> Spelling {
        let variable = |(position, name): (usize, &String)| match is_readable(name) {
            true => name.clone(),
            false => format!("var({})", position + 1),
        };
        Spelling { ring: ring.clone(), variables: ring.names().iter().enumerate().map(variable).collect() }
    }

    pub fn sums(&self, polys: &[Poly], are_vectors: bool) -> Result<String> {
        Ok(polys.iter().map(|f| self.sum(f, are_vectors)).collect::<Result<Vec<String>>>()?.join(", "))
    }

    pub fn sum(&self, f: &Poly, is_vector: bool) -> Result<String> {
        if f.coefficients().first().is_some_and(|c| self.is_minpoly(c)) {
            return Ok("ringlist(basering)[1][4][1]".into());
        }
        let mut text = String::new();
        for (c, m) in f.terms() {
            let power = |x: usize| match m.exponents()[x] {
                1 => self.variables[x].clone(),
                exponent => format!("{}^{exponent}", self.variables[x]),
            };
            let unit_vector = is_vector.then(|| format!("gen({})", m.component() + 1));
            let monomial = m.support().map(power).chain(unit_vector).join("*");
            let term = match self.number(c)? {
                c if monomial.is_empty() => c,
                c if c == "1" || c == "-1" => c.replace('1', &monomial),
                c => format!("{c}*{monomial}"),
            };
            text += if text.is_empty() || term.starts_with('-') { "" } else { "+" };
            text += &term;
        }
        Ok(if !f.is_zero() {
            text
        } else if is_vector {
            "0*gen(1)".into()
        } else {
            "0".into()
        })
    }

    /// Only `minpoly` and `ringlist` give this number. Written out, it would be zero.
    fn is_minpoly(&self, c: &Number) -> bool {
        matches!(self.ring.domain(), Domain::Algebraic(_) | Domain::Galois(_))
            && *c == self.ring.domain().unreduced_zero()
    }

    pub fn number(&self, c: &Number) -> Result<String> {
        let domain = self.ring.domain();
        Ok(match domain {
            _ if c.is_zero() || c.is_one() => u8::from(c.is_one()).to_string(),
            Domain::Floats(floats) => match floats.to_complex(c).into_real_imag() {
                (real, imaginary) if imaginary.is_zero() => decimal(&real)?,
                (real, imaginary) => format!("({}+({})*par(1))", decimal(&real)?, decimal(&imaginary)?),
            },
            _ if self.is_minpoly(c) => "minpoly".into(),
            _ => domain.format_with(c, false),
        })
    }
}

/// Whether the lexer reads the name of a variable back, as it does `x` and `x(1)(2)`.
fn is_readable(name: &str) -> bool {
    let (stem, indices) = name.split_at(name.find('(').unwrap_or(name.len()));
    is_identifier(stem) && indices.bytes().all(|byte| byte.is_ascii_digit() || b"(),-".contains(&byte))
}

/// With enough digits to give the same float again.
fn decimal(x: &rug::Float) -> Result<String> {
    match x.to_sign_string_exp(10, None) {
        (is_negative, digits, Some(exponent)) => Ok(format!(
            "{}0.{}e{exponent:+}",
            if is_negative { "-" } else { "" },
            digits.trim_end_matches('0')
        )),
        _ if x.is_zero() => Ok("0".into()),
        _ => bail!("a float is out of range"),
    }
}
