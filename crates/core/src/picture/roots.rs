//! Real roots in an interval. Between two roots of its derivative a polynomial is monotone, and has at most one.

use itertools::Itertools;

use super::real::ROUNDING;

const TOLERANCE: f64 = 1e-10;

/// The roots between `-reach` and `reach`, ascending, of the polynomial with these coefficients, lowest first.
pub(super) fn real_roots(p: &[f64], reach: f64) -> Vec<f64> {
    if p.iter().skip(1).all(|&c| c == 0.0) {
        return Vec::new();
    }
    let derivative = p.iter().enumerate().skip(1).map(|(i, c)| c * i as f64).collect_vec();
    let stops = itertools::chain![[-reach], real_roots(&derivative, reach), [reach]];
    let root = |((low, below), (high, above)): ((f64, f64), (f64, f64))| {
        if above == 0.0 {
            return Some(high);
        }
        (below != 0.0 && (below < 0.0) != (above < 0.0)).then(|| root_between(p, low, high, below < 0.0))
    };
    stops.map(|t| (t, rounded_value(p, t))).tuple_windows().filter_map(root).collect()
}

/// Zero if it cannot be told from that, so that two sheets which touch are not lost.
fn rounded_value(p: &[f64], t: f64) -> f64 {
    let (value, size) =
        p.iter().rev().fold((0.0, 0.0), |(value, size), c| (value * t + c, size * t.abs() + c.abs()));
    if value.abs() <= ROUNDING * size { 0.0 } else { value }
}

/// Newton's method, which bisects where a step would leave the interval or gain too little.
fn root_between(p: &[f64], mut low: f64, mut high: f64, is_rising: bool) -> f64 {
    let (mut t, mut last_step) = (f64::midpoint(low, high), high - low);
    while last_step > TOLERANCE {
        let (value, slope) =
            p.iter().rev().fold((0.0, 0.0), |(value, slope), c| (value * t + c, slope * t + value));
        *(if (value < 0.0) == is_rising { &mut low } else { &mut high }) = t;
        let newton = t - value / slope;
        let is_good = (low..=high).contains(&newton) && 2.0 * (newton - t).abs() < last_step;
        let next = if is_good { newton } else { f64::midpoint(low, high) };
        (t, last_step) = (next, (next - t).abs());
    }
    t
}
