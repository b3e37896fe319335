//! fold-plus on a task's `#example` atoms.

mod coverage;
mod lookahead;
mod space;
#[cfg(test)]
mod tests;

use self::space::Relations;
use crate::engine::Budget;
use crate::ilp::language::{Goal, Language, fill};
use crate::ilp::outcome::{Ending, Learned, LearnedRule};
use crate::ilp::refine::{Clause, Condition, Refiner};
use crate::ilp::safety::Guards;
use crate::learners::fold_plus::{self, Problem, Sides, rows_of};
use crate::syntax::ast::{Head, Literal, Rule, Sign, Term};
use crate::task::Task;
use crate::trace::Recorder;

/// `open` holds each goal's positives and negatives.
pub fn learn(
    task: &Task,
    language: &mut Language,
    open: Vec<[Vec<u32>; 2]>,
    learned: &mut Learned,
    trace: &mut Recorder,
    budget: &Budget,
) {
    let is_inferred = task.bias.bodies().next().is_none();
    if is_inferred && task.example_predicates().iter().any(|target| target.arity > 1) {
        crate::ilp::language::tell_apart(language);
    }
    let language = &*language;
    let mut guards = Guards::new(task, language);
    let expects_noise = task.examples.iter().any(|example| example.penalty.is_some());
    fold_plus::begin(trace);
    for (goal, [positives, negatives]) in
        language.goals.iter().zip(open).filter(|(_, open)| !open[0].is_empty())
    {
        budget.doing(format!("learning {}", fill(&goal.template, Clause::variable)));
        let [wanted, unwanted] =
            [&positives, &negatives].map(|side| rows_of(goal.positive.len(), side.iter().copied()));
        let problem = Problem {
            sides: Sides { wanted, unwanted },
            settings: &task.settings,
            is_symmetric: false,
            expects_noise,
        };
        let mut space = Relations::new(
            Refiner::new(language, goal, &task.settings, budget),
            &positives,
            guards.names.clone(),
        );
        let found = fold_plus::learn(&mut space, &problem, trace, budget);
        let mut writer = Writer { space: &space, goal, guards: &mut guards, written: &mut learned.rules };
        for rule in &found.rules {
            writer.add(
                fill(&goal.template, Clause::variable),
                rule,
                &(0..goal.kinds.len()).collect::<Vec<_>>(),
                &positives,
                rule.step,
            );
        }
        if let Some(halt) = found.halt {
            learned.ending = Ending::Halted(halt);
            break;
        }
    }
    guards.finish(learned);
}

struct Writer<'a, 'b> {
    space: &'a Relations<'a>,
    goal: &'a Goal,
    guards: &'a mut Guards<'b>,
    written: &'a mut Vec<LearnedRule>,
}

/// The head variables, of `heads`, that a rule or its exceptions test.
fn used(rule: &fold_plus::Rule<Condition>, heads: usize) -> Vec<usize> {
    let own = rule.body.iter().flat_map(|test| test.shape.old_variables());
    let all: Vec<usize> = own.chain(rule.exceptions.iter().flat_map(|inner| used(inner, heads))).collect();
    (0..heads).filter(|variable| all.contains(variable)).collect()
}

impl Writer<'_, '_> {
    /// An exception takes only the variables that it tests, so that it needs no list of individuals to be safe.
    fn add(
        &mut self,
        head: Term,
        rule: &fold_plus::Rule<Condition>,
        variables: &[usize],
        examples: &[u32],
        step: Option<usize>,
    ) {
        let tests = self.space.clause(&rule.body).literals(self.guards.language).concat();
        let mut body = self.guards.guarding(self.goal, variables.iter().copied(), tests, examples);
        let (place, mut exceptions) = (self.written.len(), Vec::<(Vec<usize>, Term)>::new());
        let everyone: Vec<u32> = (0..self.goal.examples.len()).collect();
        for inner in &rule.exceptions {
            let own = used(inner, self.goal.kinds.len());
            let known = exceptions.iter().position(|(variables, _)| *variables == own).unwrap_or_else(|| {
                let atom = Term::function(
                    &self.guards.names.next_exception(),
                    own.iter().copied().map(Clause::variable).collect(),
                );
                exceptions.push((own.clone(), atom));
                exceptions.len() - 1
            });
            self.add(exceptions[known].1.clone(), inner, &own, &everyone, step);
        }
        body.extend(exceptions.into_iter().map(|(_, atom)| Literal::atom(Sign::Not, atom)));
        self.written
            .insert(place, LearnedRule { rule: Rule::generated(Head::Atom(head), body), step, covers: None });
    }
}
