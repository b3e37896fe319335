//! The bottom clause (Muggleton, "Inverse entailment and Progol", 1995): the most specific clause for one example that
//! the modes allow. It says all that the background knows near the example, with a variable for each term.
//!
//! ```text
//! grand(ann,cy) :- parent(ann,bob), parent(bob,cy), male(bob).     grand(X,Y) :- parent(X,Z), parent(Z,Y), male(Z).
//! ```
//!
//! [`saturate`] is the algorithm. It asks a [`LiteralSource`] for the true literals, of which there are three kinds:
//!
//! | Where | Its literals are |
//! |---|---|
//! | [`Saturator`] | the instances of a language's modes, as its coverage lists them |
//! | `brave::deduce` | the instances of a space's schemas in one answer set |
//! | `clause::lgg` | the pairs of two clauses' literals |

mod saturation;
mod saturator;
#[cfg(test)]
mod tests;

pub use self::saturation::{LiteralSource, SaturationLimits, TypedValue, saturate, variable_for};
pub use self::saturator::Saturator;
