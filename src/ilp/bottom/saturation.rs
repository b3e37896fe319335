//! Saturation: builds a bottom clause outwards from its head, one layer at a time.
//!
//! The inputs of a literal come only from the head and from earlier layers. So every prefix of the body is a clause
//! that the modes allow, and a clause that is cut short keeps the literals nearest to its head.

use rustc_hash::FxHashSet;

use crate::engine::{Budget, Value};
use crate::ilp::clause::{FlatClause, FlatLiteral};

/// A ground term as a mode sees it. One value under two types gets two variables.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TypedValue {
    pub type_id: usize,
    pub value: Value,
}

/// Where the true literals come from.
pub trait LiteralSource {
    /// What a variable stands for.
    type Term: Copy + PartialEq;
    type Error;

    /// How many queries a layer puts to the source. As a rule there is one for each body mode.
    fn queries(&self) -> usize;

    /// The true literals of one query whose inputs are all `known`, in the order in which the clause should get them.
    /// An answer may be repeated.
    fn answers(
        &mut self,
        query: usize,
        known: &[Self::Term],
        budget: &Budget,
    ) -> Result<Vec<FlatLiteral<Self::Term>>, Self::Error>;
}

#[derive(Clone, Copy)]
pub struct SaturationLimits {
    /// How many layers may bring in new terms: Progol's and GOLEM's `i`.
    pub depth: usize,
    /// Whether one more layer follows, for the literals that test the deepest terms and bring in none.
    pub has_closing_layer: bool,
    /// The most literals in the body.
    pub max_literals: usize,
}

pub struct BottomClause<Term> {
    pub clause: FlatClause,
    /// For each variable, the term that it stands for.
    pub terms: Vec<Term>,
    /// For each literal of the body, the layer that added it, counted from 1.
    pub depths: Vec<usize>,
}

/// The bottom clause whose head has a variable for each term of `head`.
pub fn saturate<Source: LiteralSource>(
    head: Vec<Source::Term>,
    source: &mut Source,
    limits: SaturationLimits,
    budget: &Budget,
) -> Result<BottomClause<Source::Term>, Source::Error> {
    let mut clause = FlatClause { head_variables: head.len(), body: Vec::new(), is_cut: false };
    let mut terms = head;
    let mut depths = Vec::new();
    let mut in_body = FxHashSet::default();
    for depth in 1..=limits.depth + usize::from(limits.has_closing_layer) {
        let known = terms.clone();
        for query in 0..source.queries() {
            for answer in source.answers(query, &known, budget)? {
                if depth > limits.depth && answer.variables().any(|term| !known.contains(&term)) {
                    continue;
                }
                if clause.body.len() == limits.max_literals {
                    // Later queries are still put, and charged for, but add nothing.
                    clause.is_cut = true;
                    break;
                }
                let literal = answer.renamed(|term| variable_for(term, &mut terms));
                if in_body.insert(literal.clone()) {
                    clause.body.push(literal);
                    depths.push(depth);
                }
            }
        }
        // With no new term, another layer would get the same answers.
        if terms.len() == known.len() {
            break;
        }
    }
    Ok(BottomClause { clause, terms, depths })
}

/// The variable that stands for `term`, which is its place in `terms`. A new term is added.
pub fn variable_for<Term: PartialEq>(term: Term, terms: &mut Vec<Term>) -> usize {
    if let Some(variable) = terms.iter().position(|known| *known == term) {
        return variable;
    }
    terms.push(term);
    terms.len() - 1
}
