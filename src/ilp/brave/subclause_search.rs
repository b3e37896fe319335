//! A second way to the best answer set of a kernel set's meta-program: list the rules that can be cut from the kernel
//! set, one length of body at a time, and let an exact learner choose among them.
//!
//! Many kernel clauses can be cut down to the same rule, and the solver must refute a bad one anew for each of them. A
//! list holds it once. The meta-program stays the judge: a choice counts only as the `use` atoms of an answer set.

use rustc_hash::FxHashMap;

use super::goals::Strictness;
use super::kernel::{KernelClause, Subclause};
use super::optimiser::Optimiser;
use super::problem::Problem;
use super::use_try;
use crate::engine::{Budget, Failure, Halt};
use crate::syntax::ast::Rule;
use crate::task::{Example, ExplicitRule, Interpretation, Limit, Task};

/// The most distinct rules that are listed.
const MAX_RULES: usize = 30_000;
/// The most kernel clauses that are remembered as the origins of one rule.
const MAX_ORIGINS: usize = 32;
/// The penalty that stands in for missing a mandatory example, where that is allowed.
const MANDATORY_PENALTY: u32 = 1_000_000;
/// The steps allowed for showing the optimiser a hypothesis that was found just as the budget ended.
const GRACE_STEPS: u64 = 3_000_000;

/// A hypothesis and its score.
type Scored = (Vec<Rule>, u64);

/// Finds a hypothesis of least score among a task's explicit rules. With a halt, it gives the best so far.
pub type ExactLearner = fn(&Task, &Budget) -> Result<(Option<Scored>, Option<Halt>), Failure>;

pub struct SubclauseSearch<'a> {
    problem: &'a Problem<'a>,
    kernel: &'a [KernelClause],
    exact_learner: ExactLearner,
    /// The windows' examples, with the rules that are listed so far as its hypothesis space.
    task: Task,
    /// For each listed rule in its canonical spelling, some ways to cut it from the kernel set.
    origins: FxHashMap<String, Vec<Subclause>>,
    /// The length of the bodies that are being listed.
    body_length: usize,
    /// The first kernel clause whose subclauses of that length are not listed yet.
    next_clause: usize,
}

/// Why a turn of the search ended.
#[derive(Clone, Copy, PartialEq)]
pub enum TurnEnd {
    /// The optimiser now holds an answer set of least cost.
    Optimal,
    /// This search can get no further, and the solver must finish alone.
    GaveUp,
    /// The next turn will take it up again.
    OutOfBudget,
}

/// What came of choosing among the rules up to one length of body.
struct Round {
    /// `None` if they hold no solution, or if two rules of the best need the same kernel clause.
    best: Option<Vec<Subclause>>,
    /// `None` if longer bodies may do better.
    end: Option<TurnEnd>,
}

impl<'a> SubclauseSearch<'a> {
    /// `None` where a hypothesis does not simply cost its score: with priorities, or with rules under revision.
    pub fn new(
        problem: &'a Problem<'a>,
        kernel: &'a [KernelClause],
        windows: &[usize],
        strictness: Strictness,
        exact_learner: ExactLearner,
    ) -> Option<Self> {
        let has_priorities = problem.highest_priority > 1
            || problem.vocabulary.modes.all.iter().any(|mode| mode.priority.is_some_and(|level| level > 1));
        let is_revision = kernel.iter().any(|clause| !clause.kept.is_empty());
        if has_priorities || is_revision {
            return None;
        }
        let task = task_without_rules(problem, windows, strictness)?;
        let origins = FxHashMap::default();
        Some(SubclauseSearch {
            problem,
            kernel,
            exact_learner,
            task,
            origins,
            body_length: 0,
            next_clause: 0,
        })
    }

    /// Lets the bodies grow, and shows `optimiser` the best hypothesis of each round.
    pub fn take_turn(&mut self, optimiser: &mut Optimiser, budget: &Budget) -> TurnEnd {
        loop {
            let Round { best, end } = self.round(budget);
            let mut is_confirmed = false;
            if let Some(best) = best {
                let grace = Budget::default().within_steps(GRACE_STEPS);
                let budget = if end == Some(TurnEnd::OutOfBudget) { &grace } else { budget };
                let use_atoms = use_try::encode(self.problem, self.kernel, &best);
                is_confirmed = optimiser.optimise_assuming(&use_atoms, budget) == Ok(true);
            }
            match end {
                None => self.allow_longer_bodies(),
                Some(TurnEnd::Optimal) if !is_confirmed => return end_without_proof(budget),
                Some(end) => return end,
            }
        }
    }

    fn allow_longer_bodies(&mut self) {
        self.body_length += 1;
        self.next_clause = 0;
    }

    /// Lists the rules with the current length of body, and chooses among all that are listed.
    fn round(&mut self, budget: &Budget) -> Round {
        let outcome = self.list_rules(budget).and_then(|()| (self.exact_learner)(&self.task, budget));
        let (found, halt) = match outcome {
            Ok(outcome) => outcome,
            Err(Failure::Limit(halt, _)) => (None, Some(halt)),
            Err(Failure::Invalid(_)) => return Round { best: None, end: Some(TurnEnd::GaveUp) },
        };
        let best = found.as_ref().and_then(|(rules, _)| self.assign_origins(rules));
        let end = if halt.is_some() {
            Some(end_without_proof(budget))
        } else if self.may_longer_bodies_beat(found.map(|(_, score)| score)) {
            None
        } else if best.is_some() {
            Some(TurnEnd::Optimal)
        } else {
            Some(TurnEnd::GaveUp)
        };
        Round { best, end }
    }

    fn may_longer_bodies_beat(&self, score: Option<u64>) -> bool {
        let longest = self.kernel.iter().map(|clause| clause.literals.len() - 1).max().unwrap_or(0);
        self.body_length < longest.min(self.problem.vocabulary.limit(Limit::Body))
            && score.is_none_or(|score| self.problem.task.least_length(self.body_length + 1) < score)
    }

    /// After a halt, it goes on from the clause at which it stopped.
    fn list_rules(&mut self, budget: &Budget) -> Result<(), Failure> {
        let problem = self.problem;
        while let Some(clause) = self.kernel.get(self.next_clause) {
            for literals in
                use_try::subclauses_of_length(problem, clause, self.body_length, MAX_RULES, budget)?
            {
                budget.spend(100 * literals.len())?;
                let rule = clause.subclause_rule(problem, &literals);
                let origins = self.origins.entry(rule.canonical()).or_default();
                if origins.is_empty() {
                    let length = literals.iter().map(|&literal| clause.weight(problem, literal)).sum();
                    self.task.bias.explicit_rules.push(ExplicitRule { length, rule });
                }
                let is_new_origin = origins.last().is_none_or(|last| last.clause != self.next_clause);
                if is_new_origin && origins.len() < MAX_ORIGINS {
                    origins.push(Subclause { clause: self.next_clause, literals });
                }
            }
            if self.origins.len() > MAX_RULES {
                return Err(Halt::Size.into());
            }
            self.next_clause += 1;
        }
        Ok(())
    }

    /// Gives each rule a kernel clause of its own, starting with the rules that have the fewest origins.
    fn assign_origins(&self, rules: &[Rule]) -> Option<Vec<Subclause>> {
        let mut origins_by_rule = Vec::new();
        for rule in rules {
            origins_by_rule.push(self.origins.get(&rule.canonical())?);
        }
        origins_by_rule.sort_by_key(|origins| origins.len());
        let mut assigned: Vec<Subclause> = Vec::new();
        for origins in origins_by_rule {
            let free =
                origins.iter().find(|origin| assigned.iter().all(|taken| taken.clause != origin.clause))?;
            assigned.push(free.clone());
        }
        Some(assigned)
    }
}

/// Another turn is worth taking only if it was the budget that ended this one.
fn end_without_proof(budget: &Budget) -> TurnEnd {
    if budget.check().is_err() { TurnEnd::OutOfBudget } else { TurnEnd::GaveUp }
}

/// The background and the examples of `windows`, as a task for the exact learner.
fn task_without_rules(problem: &Problem, windows: &[usize], strictness: Strictness) -> Option<Task> {
    let mut task = Task { background: problem.task.background.clone(), ..Task::default() };
    for &window in windows {
        for example in &problem.examples[problem.windows[window].examples.clone()] {
            let penalty = match strictness {
                Strictness::Strict => example.penalty,
                Strictness::Lenient => Some(example.penalty.unwrap_or(MANDATORY_PENALTY)),
            };
            if let Some(index) = example.chip.interpretation {
                task.interpretations
                    .push(Interpretation { penalty, ..problem.task.interpretations[index].clone() });
            } else {
                let atom = example.literals[0].as_atom()?.clone();
                let span = atom.span;
                task.examples.push(Example {
                    positive: example.chip.positive,
                    atom,
                    penalty,
                    priority: 0,
                    span,
                });
            }
        }
    }
    Some(task)
}
