//! The outer loop that both searches share: each round tries one hypothesis on every example, and admits
//! examples that it misses to the relevant ones.

use super::demand::{Claim, Demands};
use super::examine::{Admission, Examiner};
use super::narrate::Narrator;
use super::problem::Problem;
use super::slice::Rules;
use super::stage::Horizon;
use super::world::RuleSet;
use super::{cores, deepen, impossible};
use crate::engine::{Budget, Failure, Halt, Interim};
use crate::syntax::words::count;

/// A hypothesis, and how it fares on all the demands.
#[derive(Clone)]
pub struct Attempt {
    pub rules: Rules,
    pub missed: Vec<usize>,
    pub score: Option<u64>,
    /// How many examples without a price it misses, then its length and the prices of the others.
    pub distance: (usize, u64),
    pub missed_items: usize,
}

/// What a search has found, whether or not it came to its end.
#[derive(Default)]
pub struct Standing {
    /// No solution scores less.
    pub lower: u64,
    pub best: Option<Attempt>,
    /// Hypotheses whose score is the lower bound.
    pub optimal: Vec<Rules>,
    /// Whether the limit on a hypothesis' length kept the search from going on.
    pub met_length: bool,
    /// Demands that no set of the space's rules can meet together, however long.
    pub contradiction: Option<Vec<usize>>,
    pub rounds: usize,
}

pub struct Search<'a> {
    pub problem: &'a Problem<'a>,
    pub examiner: Examiner<'a>,
    pub standing: Standing,
    pub narrator: Narrator<'a>,
    pub budget: &'a Budget,
    /// How many optimal hypotheses are wanted.
    pub wanted: usize,
    pub steps: u64,
    /// The most steps that it may take, if it only answers a question on the side.
    pub effort: Option<u64>,
    /// It stops at a hypothesis that misses fewer examples than this.
    pub good_enough: usize,
}

impl<'a> Search<'a> {
    pub fn new(
        problem: &'a Problem<'a>,
        demands: &'a Demands<'a>,
        narrator: Narrator<'a>,
        budget: &'a Budget,
    ) -> Self {
        let mut alive = RuleSet::with_capacity(problem.lengths.len());
        alive.insert_range(..);
        Search {
            problem,
            examiner: Examiner::new(demands, &problem.compiled, alive, budget),
            standing: Standing::default(),
            narrator,
            budget,
            wanted: 1,
            steps: 0,
            effort: None,
            good_enough: 0,
        }
    }

    /// If it ends well and `optimal` is empty, there is no solution.
    pub fn run(&mut self) -> Result<(), Failure> {
        self.standing.contradiction = impossible::circular_orderings(self.examiner.demands);
        if self.standing.contradiction.is_some() {
            return Ok(());
        }
        let is_noisy = self.examiner.demands.all.iter().any(|demand| demand.price.is_some());
        if is_noisy { cores::search(self) } else { deepen::search(self) }
    }

    pub fn is_done(&self) -> bool {
        self.standing.optimal.len() >= self.wanted
    }

    pub fn step(&mut self) -> Result<(), Halt> {
        self.steps += 1;
        let is_content = self.standing.best.as_ref().is_some_and(|best| best.missed_items < self.good_enough);
        if is_content || self.effort.is_some_and(|most| self.steps > most) {
            return Err(Halt::Work);
        }
        self.budget.spend(50)
    }

    pub fn whole_horizon(&self) -> Horizon<'a> {
        Horizon { lengths: &self.problem.lengths, bound: u64::MAX }
    }

    pub fn raise(&mut self, lower: u64) {
        self.standing.lower = lower;
        // A hypothesis from an earlier round is optimal as soon as the lower bound has risen to its score.
        if let Some(best) = self.standing.best.clone() {
            self.accept(best);
        }
        self.report();
    }

    fn accept(&mut self, attempt: Attempt) {
        if attempt.score == Some(self.standing.lower)
            && !self.standing.optimal.contains(&attempt.rules)
            && !self.is_done()
        {
            self.narrator.proved(&attempt, &self.standing);
            self.standing.optimal.push(attempt.rules);
        }
    }

    fn report(&self) {
        let Standing { lower, best, rounds, .. } = &self.standing;
        let lower = self.problem.task.declared_bound(*lower);
        let upper = best
            .as_ref()
            .and_then(|best| best.score)
            .map_or(String::new(), |score| format!(" and at most {score}"));
        self.budget.doing(format!(
            "round {}, {}: the score is at least {lower}{upper}",
            rounds + 1,
            count(self.examiner.admitted.len(), "relevant example")
        ));
        if let Some(best) = best.as_ref().filter(|_| self.effort.is_none()) {
            let theory = self.problem.written(&best.rules).iter().map(|rule| format!("{rule}\n")).collect();
            self.budget.interim(Interim { theory, lower_bound: lower });
        }
    }

    /// Tries a hypothesis that scores the lower bound on the relevant demands, when it gives up those in
    /// `given_up`. Returns the other demands that it misses, the smallest first.
    pub fn round(&mut self, hypothesis: &[u32], given_up: &[usize]) -> Result<Vec<usize>, Failure> {
        let (demands, mut missed) = (self.examiner.demands, Vec::new());
        for demand in 0..demands.all.len() {
            self.step()?;
            let is_joint = matches!(demands.all[demand].claim, Claim::Together(_));
            let is_known = self.examiner.is_admitted(demand) && given_up.binary_search(&demand).is_err();
            if is_joint && is_known && missed.iter().all(|&other| given_up.binary_search(&other).is_ok()) {
                // One answer set serves the members that were kept, and there may be none that serves more.
                missed =
                    [missed, given_up.iter().copied().filter(|&other| other < demand).collect()].concat();
                missed.sort_unstable();
                missed.dedup();
            } else if (is_joint || !is_known) && !self.examiner.meets(demand, hypothesis, &missed)? {
                missed.push(demand);
            }
        }
        let attempt = self.attempt(hypothesis, missed);
        let mut news: Vec<usize> =
            attempt.missed.iter().copied().filter(|&demand| !self.examiner.is_admitted(demand)).collect();
        news.sort_by_key(|&demand| demands.size(demand));
        self.standing.rounds += 1;
        if self.standing.best.as_ref().is_none_or(|best| attempt.distance < best.distance) {
            self.standing.best = Some(attempt.clone());
        }
        self.narrator.tried(&attempt, &self.examiner.admitted, &self.standing);
        self.accept(attempt);
        self.report();
        Ok(news)
    }

    fn attempt(&self, hypothesis: &[u32], missed: Vec<usize>) -> Attempt {
        let all = missed.iter().map(|&demand| &self.examiner.demands.all[demand]);
        let hard =
            all.clone().filter(|demand| demand.price.is_none()).map(|demand| demand.items.len().max(1)).sum();
        let missed_items = all.clone().map(|demand| demand.items.len().max(1)).sum();
        let cost = self.problem.length(hypothesis) + all.filter_map(|demand| demand.price).sum::<u64>();
        Attempt {
            missed_items,
            rules: hypothesis.into(),
            missed,
            score: (hard == 0).then_some(cost),
            distance: (hard, cost),
        }
    }

    /// Makes a demand that `hypothesis` misses relevant. With `tell`, the trace says what follows from it.
    pub fn admit(
        &mut self,
        demand: usize,
        hypothesis: &[u32],
        given_up: &[usize],
        tell: bool,
    ) -> Result<Admission, Failure> {
        let admission = self.examiner.admit(demand)?;
        let is_hard = |demand: usize| self.examiner.demands.all[demand].price.is_none();
        if let Some(&rival) = admission.rivals.iter().find(|&&rival| is_hard(rival) && is_hard(demand)) {
            self.standing.contradiction = Some(vec![rival, demand]);
        }
        if tell {
            // The lessons are drawn with or without a trace, so that the search goes the same way.
            let horizon = self.whole_horizon();
            let lessons = self.examiner.refute(demand, hypothesis, given_up, horizon)?;
            self.narrator.refuted(
                &mut self.examiner,
                demand,
                hypothesis,
                (&admission, &lessons),
                &self.standing,
            )?;
        }
        self.report();
        Ok(admission)
    }
}
