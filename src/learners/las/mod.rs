//! Learning from answer sets: a hypothesis of least score from a whole space, with a proof that it is least.

mod cores;
mod costs;
mod deepen;
mod demand;
mod disagreement;
mod examine;
mod impasse;
mod impossible;
mod narrate;
mod problem;
mod search;
mod slice;
mod small;
mod stage;
mod store;
#[cfg(test)]
mod tests;
mod world;

use self::narrate::Narrator;
use self::problem::Problem;
use self::search::{Search, Standing};
use crate::engine::{Budget, Failure, Halt};
use crate::ilp::outcome::Proof;
use crate::ilp::outcome::{Ending, Learned, LearnedRule};
use crate::ilp::validation::examples::any_example;
use crate::ilp::{deepening, space};
use crate::learners::learner::Learner;
use crate::syntax::ast::Rule;
use crate::task;
use crate::task::Task;
use crate::task::{Ability, ExampleForm, Feature, Profile};
use crate::trace::Recorder;

pub const LAS: Learner = Learner {
    profile: Profile {
        name: "las",
        title: "las",
        abilities: &[
            Ability::Worlds,
            Ability::Negatives,
            Ability::Orderings,
            Ability::Offered,
            Ability::Prices,
            Ability::Recursion,
            Ability::Indirect,
            Ability::Cautious,
            Ability::Optimal,
        ],
        features: &[Feature::HeadlessSpace, Feature::ModeWeights, Feature::Thresholds],
        settings: &[
            "framework",
            "max_rule_length",
            "space_limit",
            "force_safety",
            "choice",
            "min_head",
            "max_head",
            "max_length",
            "solutions",
            "constraints",
            "max_weak_length",
            "max_level",
        ],
        search: task::Search::Space,
        examples: ExampleForm::Both,
        compared_with: &["xfold"],
    },
    validate: any_example,
    learn,
    learn_table: None,
};

/// A space of marker modes with more rules than this is searched with short bodies first.
const WHOLE_AT_ONCE: f64 = 5000.0;

pub fn learn(task: &Task, trace: &mut Recorder, budget: &Budget) -> Result<Learned, Failure> {
    deepening::by_bodies(task, WHOLE_AT_ONCE, learn_whole, trace, budget)
}

/// A hypothesis and its score.
type Scored = (Vec<Rule>, u64);

/// The best hypothesis of a space that is searched at once, for another learner's use. With a halt, it is the best so far.
pub fn least(task: &Task, budget: &Budget) -> Result<(Option<Scored>, Option<Halt>), Failure> {
    let (problem, mut silent) = (Problem::new(task, budget)?, Recorder::default());
    let demands = problem.demands(|item| Some(problem.items[item].penalty));
    let mut search = Search::new(&problem, &demands, Narrator::new(&problem, &demands, &mut silent), budget);
    let halt = match search.run() {
        Ok(()) => None,
        Err(Failure::Limit(halt, _)) => Some(halt),
        Err(invalid) => return Err(invalid),
    };
    Ok((
        search.standing.best.as_ref().and_then(|best| Some((problem.written(&best.rules), best.score?))),
        halt,
    ))
}

fn learn_whole(
    task: &Task,
    is_last: bool,
    trace: &mut Recorder,
    budget: &Budget,
) -> Result<Learned, Failure> {
    let problem = Problem::new(task, budget)?;
    let demands = problem.demands(|item| Some(problem.items[item].penalty));
    let mut search = Search::new(&problem, &demands, Narrator::new(&problem, &demands, trace), budget);
    search.wanted = task.settings.solutions;
    search.narrator.begin();
    let (outcome, mut learned) = (search.run(), Learned::default());
    let Standing { lower, best, optimal, .. } = &search.standing;
    let mut proof = Proof { lower_bound: *lower, ..Proof::default() };
    let mut answer = optimal.first().or(best.as_ref().map(|best| &best.rules)).cloned().unwrap_or_default();
    match outcome {
        Err(Failure::Limit(halt, why)) if best.is_some() => {
            (learned.ending, learned.notes) = (Ending::Halted(halt), vec![why]);
            search.narrator.halted(&search.standing);
        }
        Err(failure) => return Err(failure),
        Ok(()) if optimal.is_empty() => {
            search.narrator.exhausted(&search.examiner.admitted, &search.standing);
            (learned.ending, answer) = (Ending::Unsatisfiable, <_>::default());
            proof.impasse = (is_last || impasse::is_final(&search)).then(|| impasse::explain(&search));
        }
        Ok(()) if answer.is_empty() && !problem.lengths.is_empty() => {
            learned.remarks.push(impasse::why_no_rule(&search))
        }
        Ok(()) => {}
    }
    if problem.lengths.is_empty() {
        let why = space::why_empty(task, budget)?;
        learned.notes.push(if optimal.is_empty() { why } else { why.softened() });
    }
    proof.ties = optimal.iter().skip(1).map(|rules| problem.written(rules)).collect();
    let step = search.narrator.step_of(&answer);
    learned.rules =
        problem.written(&answer).into_iter().map(|rule| LearnedRule { rule, step, covers: None }).collect();
    budget.discard(search);
    budget.discard(demands);
    budget.discard(problem);
    Ok(Learned { proof: Some(proof), ..learned })
}
