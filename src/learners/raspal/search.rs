//! RASPAL's algorithm. Each round takes a strictly better hypothesis or allows one more edit, and the edits are
//! bounded by the length of a rule, so it ends. It may end at a local optimum.

use super::hypothesis::Hypothesis;
use super::narrate::{Narrator, RoundSize};
use super::refinement::Neighbourhood;
use crate::engine::{Budget, Failure, Halt};
use crate::ilp::brave::coverage::missed_examples;
use crate::ilp::brave::problem::Problem;
use crate::ilp::brave::read::read_problem;
use crate::ilp::brave::result::{adopt, conclude};
use crate::ilp::brave::top_theory::{Grouping, TopTheory};
use crate::ilp::outcome::Learned;
use crate::syntax::words::count;
use crate::syntax::{Diagnostic, Span};
use crate::task::{Limit, Task};
use crate::trace::Recorder;

/// ASPAL's meta-program is grounded for comparison only up to this size, and for at most so many rules.
const MAX_COMPARED_SIZE: usize = 300_000;
const MAX_COMPARED_RULES: usize = 10_000;

pub fn learn(task: &Task, trace: &mut Recorder, budget: &Budget) -> Result<Learned, Failure> {
    let problem = read_problem(task, budget)?;
    let mut search = Search {
        problem: &problem,
        max_edits: task.settings.edits,
        learned: Learned::default(),
        narrator: Narrator::begin(&problem, trace),
        budget,
    };
    let outcome = search.raspal();
    conclude(Learned { meta_program: search.narrator.finish(), ..search.learned }, outcome)
}

struct Search<'a> {
    problem: &'a Problem<'a>,
    /// How many edits a round may make.
    max_edits: usize,
    learned: Learned,
    narrator: Narrator<'a>,
    budget: &'a Budget,
}

/// What a round's meta-program gave.
struct RoundResult {
    /// The best hypothesis within reach, if it is better than the current one.
    better: Option<Hypothesis>,
    /// Set if the search for it was cut short.
    halt: Option<Halt>,
}

impl Search<'_> {
    fn raspal(&mut self) -> Result<(), Failure> {
        let (problem, budget) = (self.problem, self.budget);
        let missed = missed_examples(problem, &[], &problem.every_window(), budget)?;
        let mut hypothesis = Hypothesis::new(problem, Vec::new(), missed);
        if self.narrator.is_on() {
            self.narrator.compare_with(aspal_ground_size(problem.task, budget).ok());
        }
        self.narrator.started(&hypothesis, self.max_edits);

        for round in 1.. {
            budget.doing(format!("round {round}, with {}", count(self.max_edits, "edit")));
            self.narrator.begin_round(round);
            let Some(neighbourhood) = Neighbourhood::of(problem, &hypothesis, self.max_edits, budget)? else {
                self.learned.notes.push(space_limit_warning(self.max_edits));
                break;
            };
            let RoundResult { better, halt } = self.refine(&hypothesis, &neighbourhood, round)?;
            if let Some(better) = better {
                let step = self.narrator.refined(&hypothesis, &better);
                adopt(&mut self.learned, &better.rules(), step);
                hypothesis = better;
            } else if halt.is_none() {
                let reaches_any_rule = self.max_edits > problem.vocabulary.limit(Limit::Body);
                if hypothesis.is_solution() || reaches_any_rule {
                    self.narrator.ended(&hypothesis, self.max_edits);
                    break;
                }
                self.max_edits += 1;
                self.narrator.allowed_more_edits(self.max_edits);
            }
            self.narrator.end_round();
            if let Some(halt) = halt {
                return Err(halt.into());
            }
        }
        Ok(())
    }

    /// Solves the meta-program that chooses among the refinements of `current`.
    fn refine(
        &mut self,
        current: &Hypothesis,
        neighbourhood: &Neighbourhood,
        round: usize,
    ) -> Result<RoundResult, Failure> {
        let (problem, budget) = (self.problem, self.budget);
        let refinements = &neighbourhood.refinements;
        let candidates = refinements.iter().map(|refinement| refinement.candidate.clone()).collect();
        let top_theory = TopTheory::new(problem, candidates, Grouping::None, budget)?;
        let program = neighbourhood.meta_program(problem, &top_theory, budget)?;
        let ground = program.ground(budget)?;
        let size =
            RoundSize { round, edits: self.max_edits, rules: refinements.len(), ground_size: ground.size() };
        self.narrator.wrote_meta_program(&program, size);

        let Some(mut answer) = program.solve_ground(ground, budget)? else {
            return Ok(RoundResult { better: None, halt: None });
        };
        let chosen = top_theory.decode(&mut answer.model).into_iter().map(|index| refinements[index].clone());
        let best = Hypothesis::new(problem, chosen.collect(), answer.missed);
        let better = if best.is_better_than(current) { Some(best) } else { None };
        Ok(RoundResult { better, halt: answer.halt })
    }
}

/// The size of the ground meta-program for the whole space, which RASPAL exists to avoid.
fn aspal_ground_size(task: &Task, budget: &Budget) -> Result<usize, Failure> {
    let mut task = task.clone();
    task.settings.space_limit = task.settings.space_limit.min(MAX_COMPARED_RULES);
    let budget = budget.with_size(budget.size.min(MAX_COMPARED_SIZE));
    let problem = read_problem(&task, &budget)?;
    let program = TopTheory::of_whole_space(&problem, &budget)?.meta_program(&problem, &budget)?;
    Ok(program.ground(&budget)?.size())
}

fn space_limit_warning(max_edits: usize) -> Diagnostic {
    let edits = count(max_edits, "edit");
    let text = format!("RASPAL stopped, because {edits} reach more rules than `space_limit` allows");
    Diagnostic::warning(Span::default(), text)
}
