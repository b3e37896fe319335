//! What a call of FOLD is given, and the rules that it returns.

use crate::ilp::bias::{Goal, fill};
use crate::ilp::clause::Clause;
use crate::ilp::coverage::{Covered, ExampleLists};
use crate::ilp::defaults::DefaultRule;
use crate::syntax::ast::{Name, Term};

/// One call of FOLD: for the goal, or with the examples swapped, for an exception.
#[derive(Clone)]
pub struct Call {
    /// The predicate `abN` that it defines, unless it defines the goal.
    pub exception: Option<Name>,
    /// A positive leaves these once a rule of this call covers it.
    pub examples: ExampleLists,
    /// How many swaps led to it.
    pub depth: usize,
}

impl Call {
    pub fn for_goal(examples: ExampleLists) -> Call {
        Call { exception: None, examples, depth: 0 }
    }

    /// The call that learns the exceptions to a clause of this one.
    pub fn swapped(&self, covered: &Covered) -> Call {
        Call {
            exception: self.exception.clone(),
            examples: covered.examples().swapped(),
            depth: self.depth + 1,
        }
    }
}

pub type Rule = DefaultRule<Body, Notes>;

pub enum Body {
    Clause(Clause),
    /// The paper's `member(X,[jet])`: the rule only lists the examples that it covers.
    Noise,
}

/// What the search keeps with a rule, beside its body and its exceptions.
#[derive(Default)]
pub struct Notes {
    /// The predicate of the rule's exceptions, if it has any.
    pub abnormality: Option<Name>,
    /// The positives that it was the first to cover.
    pub covers: Vec<u32>,
    /// The clause as it grew, if pruning shortened it.
    pub unpruned: Option<Clause>,
}

/// The paper's ENUMERATE: the rule that lists the covered positives as noise.
pub fn enumerate(covered: &Covered) -> Rule {
    let notes = Notes { covers: covered.positives.examples(), ..Notes::default() };
    Rule { notes, ..Rule::new(Body::Noise, Vec::new()) }
}

/// The head of a rule for the goal or for one of its exceptions, with `argument(place)` for each variable.
pub fn head(goal: &Goal, exception: Option<&Name>, argument: impl Fn(usize) -> Term) -> Term {
    match exception {
        Some(name) => Term::function(name, (0..goal.types.len()).map(argument).collect()),
        None => fill(&goal.template, argument),
    }
}
