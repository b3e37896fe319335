//! Description length: a theory costs the bits to write its rules, and the bits to list its errors.

use super::dataset::{Dataset, Rule};

/// A code for rules wastes bits, since many rules mean the same. Errors weigh more to make up for that.
const ERROR_WEIGHT: f64 = 1.5;
/// Past so many bits, errors count by their logarithm. A test must then remove a share of them and not just
/// a number, so that a theory stays readable however many rows there are.
const MAX_LINEAR_BITS: f64 = 6000.0;
/// To start and end a rule, and to bring in its exceptions.
pub const RULE_BITS: f64 = 2.0;
const EXCEPTION_BITS: f64 = 2.0;
/// What negating a test adds to its length.
pub const NEGATION_BITS: f64 = 2.0;

pub fn sign_bits(negated: bool) -> f64 {
    if negated { NEGATION_BITS } else { 0.0 }
}

fn log2_factorial(number: f64) -> f64 {
    libm::lgamma(number + 1.0) * std::f64::consts::LOG2_E
}

/// The bits to say which `some` of `all` things are meant.
pub fn choice_bits(all: f64, some: f64) -> f64 {
    log2_factorial(all) - log2_factorial(some) - log2_factorial(all - some)
}

/// Past half of the examples the count of choices falls again, but more errors must never cost less.
fn listing_bits(examples: u64, errors: f64) -> f64 {
    let counted = errors.min(examples as f64 / 2.0);
    ERROR_WEIGHT * (choice_bits(examples as f64, counted) + errors - counted)
}

/// The bits to say which of so many `examples` a theory gets wrong.
pub fn error_bits(examples: u64, errors: u64) -> f64 {
    let bits = listing_bits(examples, errors as f64);
    if bits <= MAX_LINEAR_BITS { bits } else { MAX_LINEAR_BITS * (1.0 + libm::log(bits / MAX_LINEAR_BITS)) }
}

/// What one more error costs a theory that makes `errors` already. It stays above zero where the sides balance.
pub fn marginal_error_bits(examples: u64, errors: f64) -> f64 {
    let slope = ERROR_WEIGHT * libm::log2((examples as f64 - errors) / errors.max(0.5)).max(0.5);
    slope * (MAX_LINEAR_BITS / listing_bits(examples, errors).max(MAX_LINEAR_BITS))
}

/// Each test takes a bit to announce. Their order says nothing, so the bits for that are taken off.
pub fn body_bits<D: Dataset>(data: &D, body: &[D::Test], depth: usize) -> f64 {
    let tests = body.len() as f64;
    let guard = data.guard_bits(body, depth == 0);
    RULE_BITS + guard + tests + (data.bits(body) - log2_factorial(tests)).max(0.0)
}

pub fn rule_bits<D: Dataset>(data: &D, rule: &Rule<D::Test>, depth: usize) -> f64 {
    let naming = if rule.exceptions.is_empty() { 0.0 } else { EXCEPTION_BITS };
    body_bits(data, &rule.body, depth) + naming + theory_bits(data, &rule.exceptions, depth + 1)
}

pub fn theory_bits<D: Dataset>(data: &D, rules: &[Rule<D::Test>], depth: usize) -> f64 {
    rules.iter().map(|rule| rule_bits(data, rule, depth)).sum()
}
