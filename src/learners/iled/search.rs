//! ILED's algorithm. Between windows, the hypothesis covers every example so far that is not listed as given up. A
//! revision replaces it only after the earlier windows have been checked, so that holds whenever the run is stopped.

use super::narrate::{Narrator, Progress};
use crate::engine::{Budget, Failure};
use crate::ilp::brave::abduce::{Abducer, MAX_EXPLANATIONS};
use crate::ilp::brave::coverage::missed_examples;
use crate::ilp::brave::deduce::{deduce, truncation_warning};
use crate::ilp::brave::goals::Strictness;
use crate::ilp::brave::induce::{Induced, Induction, InductionInput};
use crate::ilp::brave::kernel::KernelClause;
use crate::ilp::brave::problem::Problem;
use crate::ilp::brave::ranges;
use crate::ilp::brave::read::read_problem;
use crate::ilp::brave::result::{adopt, conclude};
use crate::ilp::outcome::Learned;
use crate::learners::las;
use crate::syntax::ast::Rule;
use crate::task::Task;
use crate::trace::Recorder;

pub fn learn(task: &Task, trace: &mut Recorder, budget: &Budget) -> Result<Learned, Failure> {
    // A window is covered whatever its penalty.
    let mut task = task.clone();
    for interpretation in &mut task.interpretations {
        interpretation.penalty = None;
    }
    let problem = read_problem(&task, budget)?;
    let mut search = Search {
        problem: &problem,
        hypothesis: Hypothesis::default(),
        history: Vec::new(),
        given_up: Vec::new(),
        learned: Learned::default(),
        narrator: Narrator::begin(&problem, trace),
        budget,
    };
    let outcome = search.iled();
    conclude(Learned { meta_program: search.narrator.finish(), ..search.learned }, outcome)
}

#[derive(Default)]
struct Hypothesis {
    rules: Vec<Rule>,
    /// For each rule, the kernel clause that it was cut from, whose other literals it may yet gain. This stands for
    /// the paper's support set.
    clauses: Vec<KernelClause>,
}

struct Search<'a> {
    problem: &'a Problem<'a>,
    hypothesis: Hypothesis,
    /// The paper's historical memory: the earlier windows that the hypothesis must go on covering.
    history: Vec<usize>,
    /// The examples that no revision could cover.
    given_up: Vec<usize>,
    learned: Learned,
    narrator: Narrator<'a>,
    budget: &'a Budget,
}

impl Search<'_> {
    fn iled(&mut self) -> Result<(), Failure> {
        let (problem, budget) = (self.problem, self.budget);
        if let Some(smallest) = ranges::explanation_out_of_range(problem, budget)? {
            self.narrator.no_explanation_in_range(smallest.window);
            self.learned = ranges::unsatisfiable(problem, &smallest);
            return Ok(());
        }

        for window in problem.every_window() {
            budget.doing(format!("window {} of {}", window + 1, problem.windows.len()));
            self.narrator.begin_window(window);
            let missed = missed_examples(problem, &self.hypothesis.rules, &[window], budget)?;
            self.narrator.tested(
                Progress { window, given_up: &self.given_up },
                &self.hypothesis.rules,
                &missed,
            );
            if missed.is_empty() || self.revise(window)? {
                self.history.push(window);
            } else {
                self.given_up.extend(missed);
                self.narrator.skipped(Progress { window, given_up: &self.given_up }, &self.hypothesis.rules);
            }
            self.narrator.end_window();
        }
        Ok(())
    }

    /// Revises the hypothesis so that it covers `window` and still covers the history, and says whether it could.
    fn revise(&mut self, window: usize) -> Result<bool, Failure> {
        // There is an abducer for each window that the revision is made for: the new one, and each that has broken.
        let mut abducers = vec![Abducer::new(window)];
        let mut ground = Vec::new();
        self.extend_kernel_set(&mut abducers, &mut ground)?;
        let mut attempt = 1;
        loop {
            let windows: Vec<usize> = abducers.iter().map(|abducer| abducer.window).collect();
            let is_last_attempt = attempt == MAX_EXPLANATIONS;
            // Of the `#example` atoms, the last attempt covers as many as it can.
            let may_miss = is_last_attempt && !self.problem.windows[window].is_interpretation;
            let strictness = if may_miss { Strictness::Lenient } else { Strictness::Strict };

            let Some((revised, induced)) = self.least_revision(&ground, &windows, strictness)? else {
                if is_last_attempt {
                    return Ok(false);
                }
                let had_explanation = self.extend_kernel_set(&mut abducers, &mut ground)?;
                attempt = if had_explanation { attempt + 1 } else { MAX_EXPLANATIONS };
                continue;
            };
            let progress = Progress { window, given_up: &self.given_up };
            self.narrator.revised(progress, &self.hypothesis.clauses, &induced, &windows);

            if let Some(broken) = self.first_broken_window(&revised.rules, &windows)? {
                self.narrator.broke(progress, &revised.rules, broken);
                let mut abducer = [Abducer::new(broken)];
                self.extend_kernel_set(&mut abducer, &mut ground)?;
                abducers.extend(abducer);
                continue;
            }

            self.given_up.extend(induced.answer.missed);
            let progress = Progress { window, given_up: &self.given_up };
            let step = self.narrator.checked(progress, &revised.rules, self.history.len());
            adopt(&mut self.learned, &revised.rules, step);
            self.hypothesis = revised;
            return Ok(true);
        }
    }

    /// Adds to `ground` the kernel clauses of each abducer's next explanation, and says whether any had one.
    fn extend_kernel_set(
        &mut self,
        abducers: &mut [Abducer],
        ground: &mut Vec<KernelClause>,
    ) -> Result<bool, Failure> {
        let mut new = Vec::new();
        let mut had_explanation = false;
        for abducer in abducers {
            if let Some(mut explanation) = abducer.next(self.problem, self.budget)? {
                new.extend(deduce(self.problem, &mut explanation, self.budget)?);
                had_explanation = true;
            }
        }
        if let Some(warning) = truncation_warning(&new) {
            self.learned.notes.push(warning);
        }
        if !new.is_empty() {
            self.narrator.deduced(&new);
        }
        ground.extend(new);
        Ok(had_explanation)
    }

    /// The cheapest change that covers `windows`: new rules from the `ground` clauses, more literals in old rules, and
    /// old rules dropped.
    fn least_revision(
        &mut self,
        ground: &[KernelClause],
        windows: &[usize],
        strictness: Strictness,
    ) -> Result<Option<(Hypothesis, Induced)>, Failure> {
        let under_revision = &self.hypothesis.clauses;
        let input = InductionInput { under_revision, ground, min_support: 0, windows, strictness };
        let mut induction = Induction::new(self.problem, &input, &mut self.learned.notes, self.budget)?;
        self.narrator.wrote_meta_program(&induction.program);
        let Some(induced) = induction.solve(las::least, self.budget)? else { return Ok(None) };
        induced.answer.require_optimal()?;
        let mut clauses = Vec::new();
        for subclause in &induced.subclauses {
            let kept = subclause.literals.clone();
            clauses.push(KernelClause { kept, ..induction.kernel[subclause.clause].clone() });
        }
        Ok(Some((Hypothesis { rules: induced.rules.clone(), clauses }, induced)))
    }

    /// A window of the history in which `rules` miss something new. Those that they were `made_for` need no check.
    fn first_broken_window(&self, rules: &[Rule], made_for: &[usize]) -> Result<Option<usize>, Failure> {
        for &window in &self.history {
            if made_for.contains(&window) {
                continue;
            }
            let missed = missed_examples(self.problem, rules, &[window], self.budget)?;
            if missed.iter().any(|example| !self.given_up.contains(example)) {
                return Ok(Some(window));
            }
        }
        Ok(None)
    }
}
