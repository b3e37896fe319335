//! The covering loop: find a clause, set aside the positive examples that it covers, and repeat until none is left.

use super::beam::most_general_clause;
use super::definition::{Definition, DefinitionTask, EvaluatedClause};
use super::golem::Golem;
use super::narrate::Narrator;
use crate::engine::{Budget, Halt};
use crate::ilp::coverage::without;
use crate::ilp::refinement::Refiner;
use crate::task::Generality;
use crate::trace::Recorder;

/// If the search is halted, the definition has the clauses so far.
pub fn learn_definition(task: &DefinitionTask, trace: &mut Recorder, budget: &Budget) -> Definition {
    let refiner = Refiner::new(task.prepared, task.goal, task.settings, budget);
    let mut search = match task.generality() {
        Generality::Most => ClauseSearch::Beam(refiner),
        Generality::Least => ClauseSearch::Golem(Golem::new(refiner)),
    };
    let mut clauses = Vec::new();
    let halt = cover(task, &mut search, &mut clauses, &mut Narrator::new(task, trace), budget).err();
    let is_cut = matches!(search, ClauseSearch::Golem(golem) if golem.has_cut_a_clause);
    Definition { clauses, is_cut, halt }
}

enum ClauseSearch<'a> {
    Beam(Refiner<'a>),
    Golem(Golem<'a>),
}

fn cover(
    task: &DefinitionTask,
    search: &mut ClauseSearch,
    clauses: &mut Vec<EvaluatedClause>,
    narrator: &mut Narrator,
    budget: &Budget,
) -> Result<(), Halt> {
    let mut examples = task.examples();
    narrator.began_definition(&examples);
    while !examples.positives.is_empty() {
        budget.doing(format!("{}: {} examples to go", task.head, examples.positives.len()));
        narrator.began_clause(clauses.len() + 1);
        let mut best = match search {
            ClauseSearch::Beam(refiner) => most_general_clause(refiner, &examples, narrator)?,
            ClauseSearch::Golem(golem) => golem.least_general_clause(&examples, narrator)?,
        };
        best.step = narrator.finished_clause(&best, &examples);
        examples.positives = without(&examples.positives, &best.covered.positives);
        clauses.push(best);
    }
    narrator.finished_definition();
    Ok(())
}
