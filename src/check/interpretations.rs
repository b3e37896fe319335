//! Judges partial interpretations: some answer set extends each positive one, and none a negative one.

use super::Miss;
use crate::engine::{Budget, Failure, Prover};
use crate::task::Interpretation;

pub fn judge(examples: &[Interpretation], mut prover: Prover, budget: &Budget) -> Result<Vec<Miss>, Failure> {
    let mut misses = Vec::new();
    for Interpretation { name, positive, included, excluded, context, penalty, span } in examples {
        if prover.with(&context.rules, budget)?.extend(included, excluded, budget)? != *positive {
            let reason = if *positive { "no answer set extends it" } else { "an answer set extends it" };
            misses.push(Miss { example: name.clone(), reason, penalty: *penalty, span: *span });
        }
    }
    Ok(misses)
}
