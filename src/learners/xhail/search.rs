//! XHAIL's algorithm, which is also INSPIRE's. It returns the best hypothesis that can be cut from the kernel set of the
//! first explanation that has a solution. A larger explanation might have had a better one.
//!
//! The paper's phases are `next_explanations` (abduction), `deduce`, and `generalise` with `solve` (induction). They are
//! repeated with the next explanation until one has a solution. To speed `solve` up, `las` picks among short subclauses.

use super::narrate::Narrator;
use super::pruning;
use crate::engine::{Budget, Failure};
use crate::ilp::brave::abduce::{Abducer, Explanation, MAX_EXPLANATIONS, next_explanations};
use crate::ilp::brave::deduce::{deduce, truncation_warning};
use crate::ilp::brave::goals::Strictness;
use crate::ilp::brave::induce::{Induced, Induction, InductionInput};
use crate::ilp::brave::kernel::KernelClause;
use crate::ilp::brave::narrate::coverage_phrase;
use crate::ilp::brave::problem::Problem;
use crate::ilp::brave::ranges;
use crate::ilp::brave::read::read_problem;
use crate::ilp::brave::result::{adopt, conclude};
use crate::ilp::outcome::Learned;
use crate::learners::las;
use crate::syntax::words::count;
use crate::syntax::{Diagnostic, Span};
use crate::task::Task;
use crate::trace::Recorder;

/// All that differs between XHAIL and INSPIRE.
pub struct Variant {
    pub title: &'static str,
    /// A kernel clause that generalises fewer ground ones is pruned. With 0 there is no such step.
    pub min_support: usize,
}

pub fn learn(
    variant: Variant,
    task: &Task,
    trace: &mut Recorder,
    budget: &Budget,
) -> Result<Learned, Failure> {
    let Variant { title, min_support } = variant;
    let problem = read_problem(task, budget)?;
    let mut search = Search {
        problem: &problem,
        min_support,
        learned: Learned::default(),
        narrator: Narrator::begin(&problem, title, min_support, trace),
        budget,
    };
    let outcome = search.xhail();
    conclude(Learned { meta_program: search.narrator.finish(), ..search.learned }, outcome)
}

struct Search<'a> {
    problem: &'a Problem<'a>,
    min_support: usize,
    learned: Learned,
    narrator: Narrator<'a>,
    budget: &'a Budget,
}

impl<'a> Search<'a> {
    fn xhail(&mut self) -> Result<(), Failure> {
        let (problem, budget) = (self.problem, self.budget);
        if let Some(smallest) = ranges::explanation_out_of_range(problem, budget)? {
            self.narrator.no_explanation_in_range(smallest.window);
            self.learned = ranges::unsatisfiable(problem, &smallest);
            return Ok(());
        }

        let mut abducers: Vec<Abducer> = problem.every_window().into_iter().map(Abducer::new).collect();
        let mut ground_by_window = vec![Vec::new(); problem.windows.len()];
        // The ground clauses to fall back on, if no explanation gives a solution.
        let mut pool = Vec::new();
        for attempt in 1..=MAX_EXPLANATIONS {
            budget.doing(format!("explanation {attempt}"));
            let mut explanations = next_explanations(problem, &mut abducers, budget)?;
            if explanations.is_empty() {
                break;
            }
            self.narrator.begin_attempt(attempt);
            let missed = unexplained(problem, attempt, &explanations);
            self.narrator.abduced(attempt, &explanations, &missed);
            let is_inexplicable = problem.miss_cost(&missed).mandatory > 0;
            if is_inexplicable {
                self.learned.notes.push(inexplicable_warning(problem, &missed));
            }

            let ground = self.deduce(&mut explanations, &mut ground_by_window)?;
            let mut induction = self.generalise(&ground, Strictness::Strict)?;
            self.narrator.generalised(&induction);
            if let Some(induced) = induction.solve(las::least, budget)? {
                return self.accept(&induced, &induction, &ground);
            }
            self.narrator.attempt_failed();

            // The pool gathers the clauses of all explanations, but INSPIRE keeps only the last one's. A clause that
            // is rare in each explanation would otherwise add up its support, and escape pruning.
            if is_inexplicable || self.min_support > 0 {
                pool.clear();
            }
            pool.extend(ground);
            if is_inexplicable || !induction.pruned.is_empty() {
                break;
            }
        }
        self.cover_most(&pool)
    }

    /// The ground kernel set of all the windows. One that has no new explanation keeps the clauses of its last.
    fn deduce(
        &mut self,
        explanations: &mut [Explanation],
        ground_by_window: &mut [Vec<KernelClause>],
    ) -> Result<Vec<KernelClause>, Failure> {
        for explanation in explanations {
            ground_by_window[explanation.window] = deduce(self.problem, explanation, self.budget)?;
        }
        let ground = ground_by_window.concat();
        if let Some(warning) = truncation_warning(&ground) {
            self.learned.notes.push(warning);
        }
        self.narrator.deduced(&ground);
        Ok(ground)
    }

    /// Generalises and prunes the `ground` clauses, and writes the meta-program that chooses among their literals.
    fn generalise(
        &mut self,
        ground: &[KernelClause],
        strictness: Strictness,
    ) -> Result<Induction<'a>, Failure> {
        let windows = &self.problem.every_window();
        let input = InductionInput {
            under_revision: &[],
            ground,
            min_support: self.min_support,
            windows,
            strictness,
        };
        Induction::new(self.problem, &input, &mut self.learned.notes, self.budget)
    }

    /// The last resort: the best that the `ground` clauses can do when any example may be missed.
    fn cover_most(&mut self, ground: &[KernelClause]) -> Result<(), Failure> {
        let mut induction = self.generalise(ground, Strictness::Lenient)?;
        self.narrator.fell_back(&induction);
        match induction.solve(las::least, self.budget)? {
            Some(induced) => self.accept(&induced, &induction, ground),
            None => Ok(()),
        }
    }

    /// Makes what was induced from the `ground` clauses the result.
    fn accept(
        &mut self,
        induced: &Induced,
        induction: &Induction,
        ground: &[KernelClause],
    ) -> Result<(), Failure> {
        let step = self.narrator.induced(induced);
        adopt(&mut self.learned, &induced.rules, step);
        if !induction.pruned.is_empty() {
            self.learned.remarks.push(format!(
                "INSPIRE pruned {} with fewer than {} ground instances.",
                count(induction.pruned.len(), "kernel rule"),
                self.min_support
            ));
            // The trace says what pruning saved and cost. That takes a second search without it, so only a trace has it.
            if self.narrator.is_on() {
                let comparison = pruning::compare(self.problem, ground, induction, induced, self.budget);
                self.narrator.compared_pruning(comparison);
            }
        }
        Ok(induced.answer.require_optimal()?)
    }
}

/// The examples that stay missed when all of `explanations` are assumed.
fn unexplained(problem: &Problem, attempt: usize, explanations: &[Explanation]) -> Vec<usize> {
    let mut missed = Vec::new();
    let mut is_explained = vec![false; problem.windows.len()];
    for explanation in explanations {
        missed.extend(&explanation.missed);
        is_explained[explanation.window] = true;
    }
    // In a later attempt, a window with no new explanation still has its last.
    if attempt == 1 {
        for (window, is_explained) in problem.windows.iter().zip(is_explained) {
            if !is_explained {
                missed.extend(window.examples.clone());
            }
        }
    }
    missed
}

fn inexplicable_warning(problem: &Problem, missed: &[usize]) -> Diagnostic {
    let coverage = coverage_phrase(problem, missed);
    let text = format!("no head atoms explain every example: with the best, the background {coverage}");
    let help =
        "check that a head mode leads to these atoms, and that the background defines that mode's types";
    Diagnostic::warning(Span::default(), text).help(help)
}
