//! θ-subsumption (Plotkin): one clause subsumes another if some substitution θ makes each of its literals one of the
//! other's. It is then at least as general.
//!
//! ```text
//! p(X) :- edge(X,Y), edge(Y,Z).     subsumes     p(X) :- edge(X,X).     with θ = {Y/X, Z/X}
//! ```
//!
//! Here θ maps variables to variables only. `_` matches any term, and a range matches any range within it.

use rustc_hash::FxHashMap;

use super::flat::{FlatLiteral, FlatTerm};

type Substitution = FxHashMap<usize, usize>;

/// Whether the body `general` subsumes the body `specific`, under a head with so many variables.
///
/// The test is NP-complete, so each attempt to match two literals takes one from `attempts`. If they run out the answer
/// is no: a yes is always right. It is quickest if each literal of `general` shares a variable with an earlier one.
pub fn subsumes(
    general: &[&FlatLiteral],
    specific: &[&FlatLiteral],
    head_variables: usize,
    attempts: &mut usize,
) -> bool {
    let mut theta = (0..head_variables).map(|variable| (variable, variable)).collect();
    can_extend(&mut theta, general, specific, attempts)
}

/// Whether `theta` can be extended to map `general` into `specific`. It is left as it was.
fn can_extend(
    theta: &mut Substitution,
    general: &[&FlatLiteral],
    specific: &[&FlatLiteral],
    attempts: &mut usize,
) -> bool {
    let Some((first, rest)) = general.split_first() else { return true };
    for image in specific.iter().filter(|literal| literal.mode == first.mode) {
        *attempts = attempts.saturating_sub(1);
        if *attempts == 0 {
            return false;
        }
        let mut newly_bound = Vec::new();
        let is_extended =
            matches(first, image, theta, &mut newly_bound) && can_extend(theta, rest, specific, attempts);
        for variable in newly_bound {
            theta.remove(&variable);
        }
        if is_extended {
            return true;
        }
    }
    false
}

/// Tries to extend `theta` so that `literal` becomes `image`, and lists the variables that it binds on the way.
fn matches(
    literal: &FlatLiteral,
    image: &FlatLiteral,
    theta: &mut Substitution,
    newly_bound: &mut Vec<usize>,
) -> bool {
    literal.arguments.iter().zip(&image.arguments).all(|pair| match pair {
        (FlatTerm::Anonymous, _) => true,
        (FlatTerm::Variable(variable), FlatTerm::Variable(target)) => match theta.get(variable) {
            Some(bound) => bound == target,
            None => {
                theta.insert(*variable, *target);
                newly_bound.push(*variable);
                true
            }
        },
        (FlatTerm::Range(outer), FlatTerm::Range(inner)) => {
            outer.contains(inner.start()) && outer.contains(inner.end())
        }
        (term, other) => term == other,
    })
}
