//! Description length: a theory costs the bits to write its rules, and the bits to list its errors.

use super::space::{Rule, Space};

/// A code for rules wastes bits, since many rules mean the same. Errors weigh more to make up for that.
const ERROR_WEIGHT: f64 = 1.5;
/// Past so many bits, errors count by their logarithm. A test must then remove a share of them and not just
/// a number, so that a theory stays readable however many rows there are.
const KNEE: f64 = 6000.0;
/// To start and end a rule, and to bring in its exceptions.
pub const RULE_BITS: f64 = 2.0;
const EXCEPTION_BITS: f64 = 2.0;
/// What denying a test adds to its length.
pub const DENIAL_BITS: f64 = 2.0;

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

pub fn error_bits(examples: u64, errors: u64) -> f64 {
    let bits = listing_bits(examples, errors as f64);
    if bits <= KNEE { bits } else { KNEE * (1.0 + libm::log(bits / KNEE)) }
}

/// What one more error costs a theory that makes `errors` already. It stays above zero where the sides balance.
pub fn price(examples: u64, errors: f64) -> f64 {
    let slope = ERROR_WEIGHT * libm::log2((examples as f64 - errors) / errors.max(0.5)).max(0.5);
    slope * (KNEE / listing_bits(examples, errors).max(KNEE))
}

/// Each test takes a bit to announce. Their order says nothing, so the bits for that are taken off.
pub fn body_bits<S: Space>(space: &S, body: &[S::Test], depth: usize) -> f64 {
    let (tests, guard) = (body.len() as f64, space.guard_bits(body, depth == 0));
    RULE_BITS + guard + tests + (space.bits(body) - log2_factorial(tests)).max(0.0)
}

pub fn rule_bits<S: Space>(space: &S, rule: &Rule<S::Test>, depth: usize) -> f64 {
    let naming = if rule.exceptions.is_empty() { 0.0 } else { EXCEPTION_BITS };
    body_bits(space, &rule.body, depth) + naming + theory_bits(space, &rule.exceptions, depth + 1)
}

pub fn theory_bits<S: Space>(space: &S, rules: &[Rule<S::Test>], depth: usize) -> f64 {
    rules.iter().map(|rule| rule_bits(space, rule, depth)).sum()
}
