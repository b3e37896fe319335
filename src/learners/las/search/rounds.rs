//! The steps of ILASP2i's outer loop, which both inner searches call: test a hypothesis on every requirement, and make
//! one that it does not cover relevant.
//!
//! The relevant requirements are a relaxation of the task, so their optimum is a lower bound on its score. A hypothesis
//! that scores that bound on the whole task is optimal.

use crate::engine::{Budget, Failure, Halt, Interim};
use crate::learners::las::bounds::{Evaluation, SearchBounds};
use crate::learners::las::context::Groundings;
use crate::learners::las::narrate::{Narrator, Refutation};
use crate::learners::las::nogood::{Implications, LengthBound, Nogood};
use crate::learners::las::problem::Problem;
use crate::learners::las::requirement::{Condition, Requirements};
use crate::learners::las::{conflict, coverage};
use crate::syntax::words::count;

pub struct Search<'a> {
    pub problem: &'a Problem<'a>,
    pub requirements: &'a Requirements<'a>,
    pub groundings: Groundings<'a>,
    /// The relevant requirements, in the order that they became so.
    pub relevant: Vec<usize>,
    is_relevant: Vec<bool>,
    pub bounds: SearchBounds,
    pub narrator: Narrator<'a>,
    pub budget: &'a Budget,
    /// How many optimal hypotheses are wanted.
    pub solutions_wanted: usize,
    pub steps: u64,
    /// Only a side search, which answers a question about another search's result, has a limit on its steps.
    pub max_steps: Option<u64>,
    /// It halts once it has a hypothesis that misses fewer examples than this.
    pub halt_below_misses: usize,
}

impl<'a> Search<'a> {
    pub fn new(
        problem: &'a Problem<'a>,
        requirements: &'a Requirements<'a>,
        narrator: Narrator<'a>,
        budget: &'a Budget,
    ) -> Self {
        Search {
            problem,
            requirements,
            groundings: Groundings::new(problem, requirements, budget),
            relevant: Vec::new(),
            is_relevant: vec![false; requirements.all.len()],
            bounds: SearchBounds::default(),
            narrator,
            budget,
            solutions_wanted: 1,
            steps: 0,
            max_steps: None,
            halt_below_misses: 0,
        }
    }

    pub fn has_enough_solutions(&self) -> bool {
        self.bounds.optimal.len() >= self.solutions_wanted
    }

    /// Counts a unit of work, and halts the search at any of its limits.
    pub fn step(&mut self) -> Result<(), Halt> {
        self.steps += 1;
        let is_near_enough =
            self.bounds.best.as_ref().is_some_and(|best| best.missed_examples < self.halt_below_misses);
        if is_near_enough || self.max_steps.is_some_and(|most| self.steps > most) {
            return Err(Halt::Work);
        }
        self.budget.spend(50)
    }

    /// Evaluates a hypothesis that scores the lower bound on the relevant requirements, of which it covers all but those
    /// `given_up`. Returns its counterexamples: the other requirements that it does not cover. The smallest context
    /// comes first, since that is the cheapest to ground and its nogoods are the most general.
    pub fn round(&mut self, hypothesis: &[u32], given_up: &[usize]) -> Result<Vec<usize>, Failure> {
        let evaluation = self.evaluate(hypothesis, given_up)?;
        let mut counterexamples = evaluation.uncovered.clone();
        counterexamples.retain(|&requirement| !self.is_relevant[requirement]);
        counterexamples.sort_by_key(|&requirement| self.requirements.context_size(requirement));
        self.bounds.rounds += 1;
        if self.bounds.best.as_ref().is_none_or(|best| evaluation.is_better_than(best)) {
            self.bounds.best = Some(evaluation.clone());
        }
        self.narrator.tried(&evaluation, &self.relevant, &self.bounds);
        self.keep_if_optimal(evaluation);
        self.report_progress();
        Ok(counterexamples)
    }

    pub fn raise_lower_bound(&mut self, lower: u64) {
        self.bounds.lower = lower;
        // A hypothesis from an earlier round is optimal as soon as the lower bound has risen to its score.
        if let Some(best) = self.bounds.best.clone() {
            self.keep_if_optimal(best);
        }
        self.report_progress();
    }

    fn keep_if_optimal(&mut self, evaluation: Evaluation) {
        if evaluation.score() == Some(self.bounds.lower)
            && !self.bounds.optimal.contains(&evaluation.hypothesis)
            && !self.has_enough_solutions()
        {
            self.narrator.proved(&evaluation, &self.bounds);
            self.bounds.optimal.push(evaluation.hypothesis);
        }
    }

    fn evaluate(&mut self, hypothesis: &[u32], given_up: &[usize]) -> Result<Evaluation, Failure> {
        let mut evaluation = Evaluation {
            hypothesis: hypothesis.into(),
            uncovered: self.uncovered(hypothesis, given_up)?,
            missed_examples: 0,
            missed_hard_examples: 0,
            cost: self.problem.length(hypothesis),
        };
        for &requirement in &evaluation.uncovered {
            let requirement = &self.requirements.all[requirement];
            // One that no example states, such as that there be an answer set, counts as an example.
            let examples = requirement.examples.len().max(1);
            evaluation.missed_examples += examples;
            match requirement.penalty {
                Some(penalty) => evaluation.cost += penalty,
                None => evaluation.missed_hard_examples += examples,
            }
        }
        Ok(evaluation)
    }

    fn uncovered(&mut self, hypothesis: &[u32], given_up: &[usize]) -> Result<Vec<usize>, Failure> {
        let is_given_up = |requirement: &usize| given_up.binary_search(requirement).is_ok();
        let mut uncovered = Vec::new();
        for requirement in 0..self.requirements.all.len() {
            self.step()?;
            let is_joint = matches!(self.requirements.all[requirement].condition, Condition::Joint(_));
            let was_covered = self.is_relevant[requirement] && !is_given_up(&requirement);
            if is_joint && was_covered && uncovered.iter().all(is_given_up) {
                // One answer set serves the members that were kept. Each of the others may have an answer set of its
                // own, but perhaps not that one, so they stay given up. Members come before their joint requirement.
                uncovered.extend(given_up.iter().filter(|&&member| member < requirement));
                uncovered.sort_unstable();
                uncovered.dedup();
            } else if (is_joint || !was_covered)
                && !coverage::covers(&mut self.groundings, requirement, hypothesis, &uncovered)?
            {
                uncovered.push(requirement);
            }
        }
        Ok(uncovered)
    }

    /// Makes a counterexample relevant, and tells how it refutes the hypothesis.
    pub fn refute_with(
        &mut self,
        requirement: usize,
        hypothesis: &[u32],
        given_up: &[usize],
    ) -> Result<Implications, Failure> {
        let implications = self.add_relevant(requirement)?;
        // This fills caches that later nogoods come from, so it is done with or without a trace.
        let nogoods = self.nogoods(requirement, hypothesis, given_up)?;
        if self.narrator.is_on() {
            let refutation = Refutation {
                requirement,
                hypothesis,
                evidence: coverage::evidence(&mut self.groundings, requirement, hypothesis)?,
                implications: &implications,
                nogoods: &nogoods,
                viable: &self.groundings.viable,
            };
            self.narrator.refuted(&refutation, &self.bounds);
        }
        self.report_progress();
        Ok(implications)
    }

    /// Makes a further counterexample of the same round relevant.
    pub fn make_relevant(&mut self, requirement: usize) -> Result<Implications, Failure> {
        let implications = self.add_relevant(requirement)?;
        self.report_progress();
        Ok(implications)
    }

    fn add_relevant(&mut self, requirement: usize) -> Result<Implications, Failure> {
        self.groundings.free_memory();
        self.groundings.use_whole_space(requirement);
        self.is_relevant[requirement] = true;
        self.relevant.push(requirement);
        let implications = conflict::implications(&mut self.groundings, requirement, &self.relevant)?;
        let is_hard = |requirement: usize| self.requirements.all[requirement].is_hard();
        if is_hard(requirement)
            && let Some(&other) = implications.incompatible.iter().find(|&&other| is_hard(other))
        {
            self.bounds.contradiction = Some(vec![other, requirement]);
        }
        Ok(implications)
    }

    /// Tests a hypothesis on a relevant requirement. The nogoods, if it fails, look at candidates of every length.
    pub fn nogoods(
        &mut self,
        requirement: usize,
        hypothesis: &[u32],
        given_up: &[usize],
    ) -> Result<Vec<Nogood>, Failure> {
        let unbounded = LengthBound { lengths: &self.problem.lengths, max_length: u64::MAX };
        conflict::test_and_analyse(&mut self.groundings, requirement, hypothesis, given_up, unbounded)
    }

    /// Tells the host where the search stands, and gives it the best hypothesis in case it ends the run.
    fn report_progress(&self) {
        let lower = self.problem.task.declared_bound(self.bounds.lower);
        let upper = match self.bounds.upper() {
            Some(score) => format!(" and at most {score}"),
            None => String::new(),
        };
        self.budget.doing(format!(
            "round {}, {}: the score is at least {lower}{upper}",
            self.bounds.rounds + 1,
            count(self.relevant.len(), "relevant example")
        ));
        let is_side_search = self.max_steps.is_some();
        if !is_side_search && let Some(best) = &self.bounds.best {
            let theory =
                self.problem.written(&best.hypothesis).iter().map(|rule| format!("{rule}\n")).collect();
            self.budget.interim(Interim { theory, lower_bound: lower });
        }
    }
}
