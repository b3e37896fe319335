//! The things that a task could give examples about, with what the background says of each.

use rustc_hash::FxHashMap;

use crate::engine::ground::evaluate_atom;
use crate::engine::{Budget, Failure, Relation, Value};
use crate::ilp::background::background;
use crate::ilp::bias::{Goal, Sorts};
use crate::syntax::Span;
use crate::syntax::ast::Signature;
use crate::task::Task;

pub struct Individual {
    /// The target's atom for it.
    pub atom: String,
    pub label: String,
    pub facts: Vec<String>,
}

const MAX_FACTS: usize = 12;

/// Up to `most` individuals for `target`, in the order of their names, and how many there are in all.
pub fn individuals(
    task: &Task,
    target: &Signature,
    most: usize,
    budget: &Budget,
) -> Result<(Vec<Individual>, usize), Failure> {
    let Some(mut background) = background(task, budget)? else { return Ok((Vec::new(), 0)) };
    let (model, mut listed) = (&mut background.model, Relation::new(target.clone()));
    for example in &task.examples {
        if let Some((signature, arguments)) = evaluate_atom(&example.atom, model)
            && signature == *target
        {
            listed.insert(&arguments);
        }
    }
    background.unsettled.insert(target.clone());
    let domains = Sorts::new(model, std::slice::from_ref(&listed), &background.unsettled).domains(target);
    let mut all = Goal::general(target, vec![0; target.arity]);
    for row in listed.rows() {
        all.add(row, true);
    }
    // Where the combinations are too many to list, the examples alone are shown.
    all.close(&domains, Span::default(), budget).ok();
    let mut rows: Vec<&[Value]> = all.examples.rows().collect();
    let total = rows.len();
    rows.truncate(most);
    // Among pairs the few examples would be lost, so they stay first.
    let fixed = if target.arity > 1 { listed.rows().len().min(rows.len()) } else { 0 };
    rows[fixed..].sort_by(|a, b| model.values.compare_tuples(a, b));
    let mut facts: FxHashMap<&[Value], Vec<String>> = rows.iter().map(|&row| (row, Vec::new())).collect();
    for relation in model.visible().filter(|relation| !background.unsettled.contains(&relation.signature)) {
        for row in relation.rows().filter(|row| row.len() >= target.arity) {
            let (subject, rest) = row.split_at(target.arity);
            if let Some(facts) = facts.get_mut(subject)
                && facts.len() < MAX_FACTS
            {
                facts.push(model.values.show_atom(&relation.signature, rest));
            }
        }
    }
    let individual = |row: &[Value]| Individual {
        atom: model.values.show_atom(target, row),
        label: model.values.label(row),
        facts: facts[row].clone(),
    };
    Ok((rows.into_iter().map(individual).collect(), total))
}
