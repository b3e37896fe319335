//! Heuristics: what a literal is worth, given the counts before and after it. Each is a function of counts alone.
//!
//! A candidate's `score` starts as its [`gain`], which also places its threshold. To rank by another heuristic, a learner
//! sets each `score` before it ranks the candidates. One whose score is not above 0 is never chosen.

use crate::trace::Counts;

/// FOIL's information gain, `t * (log2(p1 / (p1 + n1)) - log2(p0 / (p0 + n0)))`, where `t` is the number of positive
/// bindings that are `kept`. It is exactly 0 where the share of positives is unchanged.
pub fn gain(before: Counts, after: Counts, kept: u64) -> f64 {
    if kept == 0 || !(is_purer(after, before) || is_purer(before, after)) {
        return 0.0;
    }
    let bits =
        |counts: Counts| libm::log2(counts.positive as f64 / (counts.positive + counts.negative) as f64);
    kept as f64 * (bits(after) - bits(before))
}

/// Laplace's estimate of a clause's accuracy, `(p + 1) / (p + n + 2)`.
pub fn laplace(counts: Counts) -> f64 {
    (counts.positive + 1) as f64 / (counts.positive + counts.negative + 2) as f64
}

/// Whether `a` has the larger share of positives, decided exactly.
pub fn is_purer(a: Counts, b: Counts) -> bool {
    u128::from(a.positive) * u128::from(b.negative) > u128::from(b.positive) * u128::from(a.negative)
}
