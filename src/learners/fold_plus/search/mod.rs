//! The search of fold-plus, on any [`Dataset`](super::dataset::Dataset).
//!
//! | File | Holds |
//! |---|---|
//! | `outline` | the whole: draft, revise, complete, choose, rephrase |
//! | `hypothesis` | the problem, a theory for it, and which of two theories is better |
//! | `state` | the search for one theory, and what all its phases use |
//! | `cover` | sequential covering, which makes a draft |
//! | `revise`, `improve`, `merge` | revision: of a list of rules, of one rule, and of rules that share a test |
//! | `complete` | covers the last errors |
//! | `rephrase` | turns negated tests into exceptions |

mod complete;
mod cover;
mod hypothesis;
mod improve;
mod merge;
mod outline;
mod rephrase;
mod revise;
mod state;

pub use self::hypothesis::Problem;
pub use self::outline::{compression, learn};
