//! Seeded random rings and polynomials, and a small reader, for the tests of this crate.

use fastrand::Rng;

use crate::{Block, BlockKind, Context, Domain, Module, MonomialBuf, MonomialOrder, Number, Poly, Ring};

pub(crate) const CHARACTERISTICS: [u32; 7] = [0, 2, 3, 7, 32003, 1073741827, 2147483647];

pub(crate) fn cx() -> Context {
    Context::default()
}

/// Runs the check once for each seed, and names the seed that fails.
pub(crate) fn for_seeds(count: u64, check: impl Fn(&mut Rng)) {
    struct Report(u64);
    impl Drop for Report {
        fn drop(&mut self) {
            if std::thread::panicking() {
                eprintln!("failed at seed {}", self.0);
            }
        }
    }
    for seed in 0..count {
        let _report = Report(seed);
        check(&mut Rng::with_seed(seed));
    }
}

/// Like `ring(0, "xyz", "dp")`. Each letter is a variable.
pub(crate) fn ring(characteristic: u32, letters: &str, order: &str) -> Ring {
    let order = MonomialOrder::simple(BlockKind::from_name(order).unwrap(), letters.len()).unwrap();
    ring_with(Domain::prime_field(characteristic).unwrap(), letters, order)
}

pub(crate) fn ring_with(domain: Domain, letters: &str, order: MonomialOrder) -> Ring {
    Ring::new(domain, letters.chars().map(String::from).collect(), order).unwrap()
}

/// Reads short notation with integer coefficients, like `3x2y-z+1`.
pub(crate) fn poly(ring: &Ring, text: &str) -> Poly {
    let term = |text: &str| {
        let mut pieces = text.split(char::is_alphabetic);
        let coefficient = match pieces.next().unwrap() {
            "" => 1,
            "-" => -1,
            digits => digits.parse().unwrap(),
        };
        let mut monomial = MonomialBuf::one(ring.variables());
        for (letter, exponent) in text.matches(char::is_alphabetic).zip(pieces) {
            let variable = ring.names().iter().position(|name| name == letter).unwrap();
            monomial.exponents_mut()[variable] += exponent.parse().unwrap_or(1);
        }
        (ring.domain().of_i64(coefficient), monomial)
    };
    ring.collect(text.replace(' ', "").replace('-', "+-").split('+').filter(|t| !t.is_empty()).map(term))
}

/// Reads polynomials with commas between them.
pub(crate) fn ideal(ring: &Ring, text: &str) -> Module {
    Module::ideal(text.split(',').map(|f| poly(ring, f)).collect())
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum OrderClass {
    Global,
    Local,
    Mixed,
}

/// Over Q or a prime field, in two to four variables, with any kind of block and place for the components.
pub(crate) fn random_ring(rng: &mut Rng, class: OrderClass) -> Ring {
    let domain = Domain::prime_field(rng.choice(CHARACTERISTICS).unwrap()).unwrap();
    let variables = rng.usize(2..=4);
    ring_with(domain, &"xyzw"[..variables], random_order(rng, variables, class))
}

pub(crate) fn random_order(rng: &mut Rng, variables: usize, class: OrderClass) -> MonomialOrder {
    let global = class == OrderClass::Global || class == OrderClass::Mixed && rng.bool();
    let first =
        if class == OrderClass::Mixed || rng.u8(..3) == 0 { rng.usize(1..variables) } else { variables };
    let mut blocks = vec![random_block(rng, first, global)];
    if first < variables {
        blocks.push(random_block(rng, variables - first, global != (class == OrderClass::Mixed)));
    }
    if rng.u8(..6) == 0 {
        let weights = (0..first).map(|_| rng.i64(0..3) * if global { 1 } else { -1 }).collect();
        blocks.insert(0, Block::weighted(BlockKind::ExtraWeight, weights));
    }
    let components = rng.choice([BlockKind::AscendingComponents, BlockKind::DescendingComponents]).unwrap();
    blocks.insert(if rng.bool() { 0 } else { blocks.len() }, Block::new(components, 0));
    MonomialOrder::new(blocks).unwrap()
}

fn random_block(rng: &mut Rng, n: usize, global: bool) -> Block {
    let names = if global {
        ["dp", "dp", "Dp", "lp", "ip", "wp", "Wp", "M"]
    } else {
        ["ds", "ds", "Ds", "ls", "is", "ws", "Ws", "M"]
    };
    let kind = BlockKind::from_name(rng.choice(names).unwrap()).unwrap();
    let sign = if global { 1 } else { -1 };
    match kind {
        BlockKind::Matrix => {
            let entry = |k: usize| if k % n >= k / n { sign * rng.i64(1..3) } else { 0 };
            Block::weighted(kind, (0..n * n).map(entry).collect())
        }
        _ if kind.has_weights() => Block::weighted(kind, (0..n).map(|_| rng.i64(1..4)).collect()),
        _ => Block::new(kind, n),
    }
}

/// At most this many terms, with degrees in this range, in the first `rank` components.
pub(crate) fn random_vector(
    rng: &mut Rng,
    ring: &Ring,
    rank: usize,
    terms: usize,
    degrees: std::ops::RangeInclusive<u32>,
) -> Poly {
    let term = |_| -> (Number, MonomialBuf) {
        let mut monomial = MonomialBuf::one(ring.variables());
        (0..rng.u32(degrees.clone()))
            .for_each(|_| monomial.exponents_mut()[rng.usize(..ring.variables())] += 1);
        monomial.set_component(rng.usize(..rank));
        (ring.domain().of_i64(rng.i64(-9..=9)), monomial)
    };
    ring.collect((0..terms).map(term))
}

/// One field of each kind.
pub(crate) fn exact_fields() -> Vec<Domain> {
    let algebraic = |p: u32, minpoly: &[i64]| {
        let coefficients = minpoly.iter().map(|&c| Domain::prime_field(p).unwrap().of_i64(c));
        Domain::algebraic(p, "a".into(), &coefficients.zip((0..).map(|e| vec![e])).collect::<Vec<_>>())
    };
    let functions = |p: u32, letters: &str| Domain::functions(p, letters.chars().map(String::from).collect());
    let prime_fields = [0, 2, 2147483647].map(Domain::prime_field);
    let extensions = [
        Domain::galois(2, 2, "a".into()),
        Domain::galois(5, 3, "a".into()),
        algebraic(32003, &[1, 0, 1]),
        algebraic(0, &[1, 0, 1]),
        algebraic(0, &[1, -2, 0, 2]),
        functions(0, "t"),
        functions(0, "st"),
        functions(2, "t"),
        functions(32003, "st"),
    ];
    prime_fields.into_iter().chain(extensions).map(Result::unwrap).collect()
}

/// Like [`random_vector`], with parameters in numerators and denominators.
pub(crate) fn random_over(
    rng: &mut Rng,
    ring: &Ring,
    rank: usize,
    terms: usize,
    degrees: std::ops::RangeInclusive<u32>,
) -> Poly {
    let (f, domain) = (random_vector(rng, ring, rank, terms, degrees), ring.domain());
    let vary = |c: &Number| {
        let parameter =
            rng.choice(0..domain.parameters().len()).map_or(domain.of_i64(3), |i| domain.parameter(i));
        match rng.u8(..6) {
            0 => domain.div(c, &parameter),
            1 => Ok(domain.mul(c, &parameter)),
            2 => Ok(domain.add(c, &parameter)),
            _ => Ok(c.clone()),
        }
    };
    f.map_coefficients(vary).unwrap()
}

/// A few short generators of low degree, which vanish at the origin unless the ordering is global.
pub(crate) fn random_module(rng: &mut Rng, ring: &Ring, rank: usize) -> Module {
    let lowest = u32::from(!ring.order().is_global());
    let count = rng.usize(1..=ring.variables() + rank - 1);
    Module::new(rank, (0..count).map(|_| random_vector(rng, ring, rank, 3, lowest..=3)).collect())
}

pub(crate) fn is_same_module(ring: &Ring, a: &Module, b: &Module) -> bool {
    let contains = |a, b| ring.contains(&cx(), &ring.standard_basis(&cx(), a).unwrap(), b).unwrap();
    contains(a, b) && contains(b, a)
}
