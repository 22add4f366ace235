//! Rings as text.

use ecart_core::{Block, BlockKind, Domain, MonomialOrder, Ring};
use itertools::Itertools;

use super::{Notation, numbered};
use crate::rings::RingValue;

/// Like `(QQ),(x,y),(dp(2),C)`, which declares the ring again.
pub(super) fn declaration_text(ring: &Ring) -> String {
    format!(
        "({}),({}),({})",
        ring.domain().declaration(),
        ring.names().join(","),
        ordering_text(ring.order())
    )
}

/// Like `dp(2),wp(1,3),C`.
pub(crate) fn ordering_text(order: &MonomialOrder) -> String {
    let text = |block: &Block| match block.kind() {
        kind if kind.has_weights() => format!("{}({})", kind.name(), block.weights().iter().join(",")),
        kind if kind.orders_components() => kind.name().to_string(),
        kind => format!("{}({})", kind.name(), block.variables()),
    };
    order.blocks().iter().map(text).join(",")
}

pub(super) fn kind_of(domain: &Domain) -> &'static str {
    match (domain.is_field(), domain.is_domain()) {
        (true, _) => "field",
        (_, true) => "domain",
        _ => "ring (with zero-divisors)",
    }
}

pub(super) fn summary(ring: &Ring) -> String {
    let class = match (ring.order().is_global(), ring.order().is_local()) {
        (true, _) => "global",
        (_, true) => "local",
        _ => "mixed",
    };
    format!("polynomial ring, over a {}, {class} ordering", kind_of(ring.domain()))
}

pub(super) fn description(value: &RingValue) -> String {
    let notation = Notation::of(value);
    let (ring, domain) = (&notation.ring, notation.ring.domain());
    let mut coefficients = format!("// coefficients: {}", domain.description(value.short.get()));
    if let Domain::Galois(_) = domain {
        coefficients += &format!("\n//   minpoly        : {}", domain.format(&domain.unreduced_zero()));
    }
    let mut lines = vec![
        format!("{coefficients} considered as a {}", if domain.is_field() { "field" } else { "non-field" }),
        format!("// number of vars : {}", ring.variables()),
    ];
    let mut names = ring.names();
    for (k, block) in (1..).zip(ring.order().blocks()) {
        lines.push(format!("//        block {k:3} : ordering {}", block.kind().name()));
        lines.extend(block_lines(block, names));
        names = &names[block.variables()..];
    }
    if !ring.relations().is_empty() {
        lines.push("// quotient ring from ideal".into());
        lines.push(numbered("_", notation.polys(ring.relations())));
    }
    lines.join("\n")
}

/// The variables of a block, which are the first of `names`, with their weights below them.
fn block_lines(block: &Block, names: &[String]) -> Vec<String> {
    if block.kind().orders_components() || block.weights().is_empty() {
        return Vec::new();
    }
    let count =
        if block.kind() == BlockKind::ExtraWeight { block.weights().len() } else { block.variables() };
    let width = names[..count].last().map_or(1, String::len);
    let weight_line = |row: &[i64]| {
        format!("//                  : weights  {}", row.iter().map(|w| format!("{w:width$}")).join(" "))
    };
    let mut lines = vec![format!("//                  : names    {}", names[..count].join(" "))];
    if block.kind().has_weights() {
        lines.extend(block.weights().chunks(count).map(weight_line));
    }
    lines
}
