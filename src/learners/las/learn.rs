//! Runs the search on a task, and turns the bounds that it ends with into a result.

use super::impasse;
use super::narrate::Narrator;
use super::problem::Problem;
use super::search::{self, Search};
use crate::engine::{Budget, Failure, Halt};
use crate::ilp::outcome::{Ending, Learned, LearnedRule, Proof};
use crate::ilp::{deepening, space};
use crate::syntax::ast::Rule;
use crate::task::Task;
use crate::trace::Recorder;

/// A space of marker modes with more rules than this is searched with short bodies first.
const WHOLE_AT_ONCE: f64 = 5000.0;

/// A hypothesis and its score.
type Scored = (Vec<Rule>, u64);

pub fn learn(task: &Task, trace: &mut Recorder, budget: &Budget) -> Result<Learned, Failure> {
    deepening::by_bodies(task, WHOLE_AT_ONCE, learn_whole, trace, budget)
}

/// Searches all of a task's space at once. Unless it `is_last`, a larger space may follow.
pub fn learn_whole(
    task: &Task,
    is_last: bool,
    trace: &mut Recorder,
    budget: &Budget,
) -> Result<Learned, Failure> {
    let problem = Problem::new(task, budget)?;
    let requirements = problem.requirements();
    let narrator = Narrator::new(&problem, &requirements, trace);
    let mut search = Search::new(&problem, &requirements, narrator, budget);
    search.solutions_wanted = task.settings.solutions;
    search.narrator.begin();
    let outcome = search::run(&mut search);

    let bounds = &search.bounds;
    let mut hypothesis = bounds.best_hypothesis();
    let mut learned = Learned::default();
    let mut proof = Proof { lower_bound: bounds.lower, ..Proof::default() };
    match outcome {
        Err(Failure::Limit(halt, why)) if bounds.best.is_some() => {
            search.narrator.halted(bounds);
            learned.ending = Ending::Halted(halt);
            learned.notes.push(why);
        }
        Err(failure) => return Err(failure),
        Ok(()) if bounds.optimal.is_empty() => {
            search.narrator.exhausted(&search.relevant, bounds);
            learned.ending = Ending::Unsatisfiable;
            hypothesis = &[];
            if is_last || impasse::no_space_would_help(&search) {
                proof.impasse = Some(impasse::explain(&search));
            }
        }
        Ok(()) if hypothesis.is_empty() && !problem.rules.is_empty() => {
            learned.remarks.push(impasse::why_no_rule(&search))
        }
        Ok(()) => {}
    }
    if problem.rules.is_empty() {
        let why = space::why_empty(task, budget)?;
        learned.notes.push(if bounds.optimal.is_empty() { why } else { why.softened() });
    }
    proof.ties = bounds.optimal.iter().skip(1).map(|tie| problem.written(tie)).collect();
    let step = search.narrator.step_of(hypothesis);
    for rule in problem.written(hypothesis) {
        learned.rules.push(LearnedRule { rule, step, covers: None });
    }

    budget.discard(search);
    budget.discard(requirements);
    budget.discard(problem);
    Ok(Learned { proof: Some(proof), ..learned })
}

/// A solution of least score in a task's whole space, for another learner's use. With a halt, it is the best so far.
pub fn least(task: &Task, budget: &Budget) -> Result<(Option<Scored>, Option<Halt>), Failure> {
    let problem = Problem::new(task, budget)?;
    let requirements = problem.requirements();
    let mut no_trace = Recorder::default();
    let narrator = Narrator::new(&problem, &requirements, &mut no_trace);
    let mut search = Search::new(&problem, &requirements, narrator, budget);
    let halt = match search::run(&mut search) {
        Ok(()) => None,
        Err(Failure::Limit(halt, _)) => Some(halt),
        Err(invalid) => return Err(invalid),
    };
    let Some(best) = &search.bounds.best else { return Ok((None, halt)) };
    Ok((best.score().map(|score| (problem.written(&best.hypothesis), score)), halt))
}
