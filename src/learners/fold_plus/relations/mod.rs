//! fold-plus on a task's `#example` atoms.

mod lookahead;
mod space;
#[cfg(test)]
mod tests;

use self::space::Relations;
use super::drafts::{self, Problem};
use super::narrate;
use super::space::Rule;
use crate::engine::{Budget, Failure};
use crate::ilp::bias::{Goal, Inequalities, fill};
use crate::ilp::clause::safety::Guards;
use crate::ilp::clause::{Clause, Condition};
use crate::ilp::coverage::{ExampleLists, Sides, set_of};
use crate::ilp::examples::{OpenTask, no_answer_set};
use crate::ilp::outcome::{Ending, Learned, LearnedRule};
use crate::ilp::refinement::Refiner;
use crate::syntax::ast::{self, Head, Literal, Sign, Term};
use crate::task::Task;
use crate::trace::Recorder;

pub fn learn(task: &Task, trace: &mut Recorder, budget: &Budget) -> Result<Learned, Failure> {
    // A rule about two individuals may have to say that they differ.
    let is_relational = task.example_predicates().iter().any(|target| target.arity > 1);
    let inequalities = if is_relational { Inequalities::Offered } else { Inequalities::Withheld };
    let Some(OpenTask { prepared, examples, notes }) = OpenTask::new(task, inequalities, budget)? else {
        return Ok(no_answer_set());
    };
    let (language, mut learned) = (&prepared.language, Learned { notes, ..Learned::default() });
    let mut guards = Guards::new(task, language);
    let expects_noise = task.examples.iter().any(|example| example.penalty.is_some());
    narrate::begin(trace);
    for (goal, ExampleLists { positives, negatives }) in
        language.goals.iter().zip(examples).filter(|(_, open)| !open.positives.is_empty())
    {
        budget.doing(format!("learning {}", fill(&goal.template, Clause::variable)));
        let [wanted, unwanted] =
            [&positives, &negatives].map(|side| set_of(goal.positive.len(), side.iter().copied()));
        let problem = Problem {
            sides: Sides { wanted, unwanted },
            settings: &task.settings,
            is_symmetric: false,
            expects_noise,
        };
        let mut space = Relations::new(
            Refiner::new(&prepared, goal, &task.settings, budget),
            &positives,
            guards.names.clone(),
        );
        let found = drafts::learn(&mut space, &problem, trace, budget);
        let mut writer = Writer { space: &space, goal, guards: &mut guards, written: &mut learned.rules };
        for rule in &found.rules {
            writer.add(
                fill(&goal.template, Clause::variable),
                rule,
                &(0..goal.types.len()).collect::<Vec<_>>(),
                &positives,
                rule.step,
            );
        }
        if let Some(halt) = found.halt {
            learned.ending = Ending::Halted(halt);
            break;
        }
    }
    guards.finish(&mut learned);
    Ok(learned)
}

struct Writer<'a, 'b> {
    space: &'a Relations<'a>,
    goal: &'a Goal,
    guards: &'a mut Guards<'b>,
    written: &'a mut Vec<LearnedRule>,
}

/// The head variables, of `heads`, that a rule or its exceptions test.
fn used(rule: &Rule<Condition>, heads: usize) -> Vec<usize> {
    let own = rule.body.iter().flat_map(|test| test.shape.old_variables());
    let all: Vec<usize> = own.chain(rule.exceptions.iter().flat_map(|inner| used(inner, heads))).collect();
    (0..heads).filter(|variable| all.contains(variable)).collect()
}

impl Writer<'_, '_> {
    /// An exception takes only the variables that it tests, so that it needs no list of individuals to be safe.
    fn add(
        &mut self,
        head: Term,
        rule: &Rule<Condition>,
        variables: &[usize],
        examples: &[u32],
        step: Option<usize>,
    ) {
        let tests = self.space.clause(&rule.body).literals(self.guards.language).concat();
        let mut body = self.guards.guarding(self.goal, variables.iter().copied(), tests, examples);
        let (place, mut exceptions) = (self.written.len(), Vec::<(Vec<usize>, Term)>::new());
        let everyone: Vec<u32> = (0..self.goal.examples.len()).collect();
        for inner in &rule.exceptions {
            let own = used(inner, self.goal.types.len());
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
        self.written.insert(
            place,
            LearnedRule { rule: ast::Rule::generated(Head::Atom(head), body), step, covers: None },
        );
    }
}
