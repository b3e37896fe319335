//! Reads a task as a [`Problem`]. The `#example` atoms make the first window, and the `#pos` examples follow in order.

use rustc_hash::FxHashSet;

use super::abduce::abducible_rules;
use super::problem::{BraveExample, Problem, Window};
use super::writing::holds;
use crate::check::unlisted;
use crate::engine::ground::Compiled;
use crate::engine::{Budget, Failure, Halt};
use crate::ilp::bias::closed_world_fits;
use crate::ilp::bias::modes::{Mode, Modes};
use crate::ilp::space::Vocabulary;
use crate::syntax::Span;
use crate::syntax::ast::{Literal, Name, Rule, Term};
use crate::task::{Example, Interpretation, Task};
use crate::trace::Chip;

/// The room that a written literal takes with its compiled form, in the units of [`Budget::size`].
const SIZE_PER_LITERAL: usize = 5;
/// An example that may be missed takes a rule and a cost in the meta-program.
const LITERALS_PER_EXAMPLE: usize = 4;

pub fn read_problem<'a>(task: &'a Task, budget: &Budget) -> Result<Problem<'a>, Failure> {
    let vocabulary = Vocabulary::new(task, budget)?;
    let mut problem = Problem {
        task,
        predicate_names: predicate_names(task, &vocabulary.modes),
        vocabulary,
        examples: Vec::new(),
        windows: Vec::new(),
        highest_priority: task.examples.iter().map(|example| example.priority).max().unwrap_or(0),
        max_literals: budget.size / SIZE_PER_LITERAL,
    };
    let mut atoms = task.examples.clone();
    if let Some(directive) = task.closed_world {
        atoms.extend(closed_world_negatives(&problem, directive, budget)?);
    }
    if !atoms.is_empty() {
        add_window_of_atoms(&mut problem, &atoms, budget)?;
    }
    for (index, interpretation) in task.interpretations.iter().enumerate() {
        add_window_of_interpretation(&mut problem, index, interpretation);
    }
    Ok(problem)
}

fn explicit_rules(task: &Task) -> impl Iterator<Item = &Rule> {
    task.bias.explicit_rules.iter().map(|explicit| &explicit.rule)
}

fn predicate_names(task: &Task, modes: &Modes) -> FxHashSet<Name> {
    let in_rules = task.rules().chain(explicit_rules(task)).flat_map(Rule::tested_atoms);
    let in_examples = task.interpretations.iter().flat_map(Interpretation::stated).map(|(atom, _)| atom);
    let in_modes = modes.all.iter().flat_map(Mode::predicates);
    let signatures = in_rules.chain(in_examples).flat_map(Term::signatures).chain(in_modes);
    signatures.chain(task.defined()).map(|signature| signature.name).collect()
}

/// A negative example for each atom of the examples' predicates that is not listed, and that a hypothesis could derive.
fn closed_world_negatives(
    problem: &Problem,
    directive: Span,
    budget: &Budget,
) -> Result<Vec<Example>, Failure> {
    let task = problem.task;
    let compiled = Compiled::new(&task.background, explicit_rules(task).cloned(), budget)?;
    let (possible, _) =
        compiled.ground(&abducible_rules(problem), 0..task.bias.explicit_rules.len(), budget)?;
    let mut atoms = 0;
    for predicate in task.example_predicates() {
        if let Some(relation) = possible.database.relation(&predicate) {
            atoms += relation.rows().len();
        }
    }
    closed_world_fits(atoms, problem.max_literals / LITERALS_PER_EXAMPLE, directive)?;
    unlisted(task, &possible.database, budget)
}

fn add_window_of_atoms(problem: &mut Problem, atoms: &[Example], budget: &Budget) -> Result<(), Halt> {
    let first = problem.examples.len();
    for example in atoms {
        budget.spend(20)?;
        let Example { positive, penalty, priority, .. } = *example;
        let atom = example.atom.to_string();
        problem.examples.push(BraveExample {
            chip: Chip { label: atom.clone(), atom, positive, interpretation: None },
            literals: vec![signed(&example.atom, positive)],
            penalty,
            priority,
        });
    }
    problem.windows.push(Window {
        name: "the examples".into(),
        context: &[],
        examples: first..problem.examples.len(),
        is_interpretation: false,
    });
    Ok(())
}

fn add_window_of_interpretation<'a>(
    problem: &mut Problem<'a>,
    index: usize,
    interpretation: &'a Interpretation,
) {
    let name = interpretation.short_name(index);
    let example = problem.examples.len();
    problem.windows.push(Window {
        name: format!("`{name}`"),
        context: &interpretation.context.rules,
        examples: example..example + 1,
        is_interpretation: true,
    });
    problem.examples.push(BraveExample {
        chip: Chip { label: name, atom: String::new(), positive: true, interpretation: Some(index) },
        literals: interpretation.stated().map(|(atom, is_true)| signed(atom, is_true)).collect(),
        penalty: interpretation.penalty,
        priority: 0,
    });
}

fn signed(atom: &Term, is_true: bool) -> Literal {
    if is_true { holds(atom.clone()) } else { holds(atom.clone()).negated() }
}
