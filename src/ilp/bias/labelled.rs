//! A task's `#example` atoms, evaluated, and each with one label.

use rustc_hash::FxHashMap;

use crate::engine::ground::evaluate_atom;
use crate::engine::{Budget, Database, Halt, Relation, Value};
use crate::syntax::Span;
use crate::syntax::ast::Signature;
use crate::task::Task;

pub struct Labelled {
    pub signature: Signature,
    pub arguments: Vec<Value>,
    pub positive: bool,
    pub span: Span,
}

/// Where an atom is given on both sides, the side that costs more to miss wins, and else the first.
pub fn labelled_examples(task: &Task, model: &mut Database, budget: &Budget) -> Result<Vec<Labelled>, Halt> {
    let mut examples = Vec::<Labelled>::new();
    let mut seen = FxHashMap::default();
    for example in &task.examples {
        budget.spend(20)?;
        let Some((signature, arguments)) = evaluate_atom(&example.atom, model) else { continue };
        // An example with no penalty must be covered, so it comes before any priority or penalty.
        let weight = (example.penalty.is_none(), example.priority, example.penalty);
        let (place, heaviest) =
            seen.entry((signature.clone(), arguments.clone())).or_insert((examples.len(), weight));
        if *place == examples.len() {
            examples.push(Labelled { signature, arguments, positive: example.positive, span: example.span });
        } else if weight > *heaviest {
            examples[*place].positive = example.positive;
            *heaviest = weight;
        }
    }
    Ok(examples)
}

/// The atoms of the examples, in a relation for each predicate.
pub fn atoms_by_target(task: &Task, examples: &[Labelled]) -> Vec<Relation> {
    let atoms_of = |target: Signature| {
        let mut atoms = Relation::new(target.clone());
        for example in examples.iter().filter(|example| example.signature == target) {
            atoms.insert(&example.arguments);
        }
        atoms
    };
    task.example_predicates().into_iter().map(atoms_of).collect()
}
