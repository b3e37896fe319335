//! The clause and the examples of a step, as they stand in one call of FOLD.

use std::rc::Rc;

use crate::ilp::clause::Clause;
use crate::ilp::coverage::{Covered, ExampleLists};
use crate::ilp::narration::Scene;
use crate::learners::fold::rule::{Body, Call, Rule, head};
use crate::trace::{self, Examples, Step};

/// The most examples that a list of noise shows.
const MAX_MEMBERS: usize = 12;

/// A step in which `clause`, whose last `added` literals are new, covers `covered`.
pub fn step(
    scene: &mut Scene,
    sentence: String,
    call: &Call,
    clause: &Clause,
    added: usize,
    covered: &Covered,
) -> Step {
    let examples = lanes(scene, call, &covered.examples());
    Step {
        sentence,
        clause: Some(unfinished_clause(scene, call, clause, added)),
        examples,
        ..Step::default()
    }
}

/// Where each example stands, when a clause covers these of the call's.
pub fn lanes(scene: &mut Scene, call: &Call, covered: &ExampleLists) -> Option<Rc<Examples>> {
    let is_swapped = call.depth % 2 == 1;
    scene.lanes(&call.examples, covered, is_swapped)
}

pub fn unfinished_clause(scene: &Scene, call: &Call, clause: &Clause, added: usize) -> trace::Clause {
    scene.unfinished(&head(scene.goal, call.exception.as_ref(), Clause::variable), clause, added)
}

pub fn finished_clause(scene: &Scene, call: &Call, rule: &Rule) -> trace::Clause {
    let mut body = match &rule.body {
        Body::Clause(clause) => clause.texts(scene.language),
        Body::Noise if scene.goal.types.is_empty() => Vec::new(),
        Body::Noise => vec![member_literal(scene, &rule.notes.covers)],
    };
    if let Some(name) = &rule.notes.abnormality {
        body.push(format!("not {}", head(scene.goal, Some(name), Clause::variable)));
    }
    let head = head(scene.goal, call.exception.as_ref(), Clause::variable).to_string();
    trace::Clause { head, body, added: 0, finished: true }
}

/// Noise as the paper writes it: `member(X,[jet])`.
fn member_literal(scene: &Scene, examples: &[u32]) -> String {
    let variables: Vec<String> =
        (0..scene.goal.types.len()).map(|place| Clause::variable(place).to_string()).collect();
    let subject =
        if variables.len() == 1 { variables.concat() } else { format!("({})", variables.join(",")) };
    let mut members = Vec::new();
    for &example in examples.iter().take(MAX_MEMBERS) {
        members.push(scene.language.label(scene.goal, example as usize));
    }
    if examples.len() > MAX_MEMBERS {
        members.push("…".into());
    }
    format!("member({subject},[{}])", members.join(","))
}
