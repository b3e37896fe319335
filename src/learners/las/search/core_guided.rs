//! The inner search where examples have penalties: core-guided optimisation.
//!
//! One soft variable selects each rule and costs its length, and one gives up each requirement and costs its penalty.
//! Each nogood is a hard clause over those. The clauses allow every hypothesis at its true score, so their optimum is a
//! lower bound, and it only rises as clauses are added.

use super::oll::Oll;
use super::rounds::Search;
use crate::engine::Failure;
use crate::engine::solve::Lit;
use crate::learners::las::nogood::{Implications, Rules};

/// So many requirements become relevant one at a time, which a trace can tell of. After that all counterexamples do at
/// once: cores among a few noisy examples are large and overlap, and make the rest of the proof exponentially harder.
const ONE_AT_A_TIME: usize = 3;

struct CoreGuided<'s, 'a> {
    search: &'s mut Search<'a>,
    oll: Oll,
    /// For each candidate, the variable that puts it in the hypothesis.
    selects: Vec<Lit>,
    /// For each requirement, the variable that gives it up. That of a hard one is false.
    gives_up: Vec<Lit>,
}

pub fn run(search: &mut Search) -> Result<(), Failure> {
    let mut this = CoreGuided::new(search)?;
    while !this.search.has_enough_solutions()
        && this.search.bounds.contradiction.is_none()
        && this.optimise()?
    {
        let (hypothesis, given_up) = this.optimum();
        let mut is_refuted = false;
        for requirement in this.search.relevant.clone() {
            if given_up.binary_search(&requirement).is_err() {
                is_refuted |= this.learn(requirement, &hypothesis, &given_up)?;
            }
        }
        if !is_refuted {
            this.round(&hypothesis, &given_up)?;
        }
    }
    Ok(())
}

impl<'s, 'a> CoreGuided<'s, 'a> {
    fn new(search: &'s mut Search<'a>) -> Result<Self, Failure> {
        let problem = search.problem;
        let mut oll = Oll::new(search.budget)?;
        let selects: Vec<Lit> = problem.lengths.iter().map(|&length| oll.add_soft(length.into())).collect();
        let mut gives_up = Vec::new();
        for requirement in &search.requirements.all {
            gives_up.push(match requirement.penalty {
                Some(penalty) => oll.add_soft(penalty),
                None => Lit::FALSE,
            });
        }
        // The limit on length, put the other way round: the rules that are left out must make up the space's excess.
        let left_out: Vec<(Lit, i64)> = selects
            .iter()
            .zip(&problem.lengths)
            .map(|(&selects, &length)| (!selects, length.into()))
            .collect();
        let total: i64 = left_out.iter().map(|(_, length)| length).sum();
        let excess = total.saturating_sub_unsigned(problem.max_length);
        oll.solver.add_at_least(left_out, excess);
        search.bounds.reached_max_length = excess > 0;
        Ok(CoreGuided { search, oll, selects, gives_up })
    }

    /// Raises the lower bound until the clauses have a model of that cost. False if there is nothing more to look for:
    /// they have no model, or none that ties with the optimal hypotheses, or the bound has met enough solutions.
    fn optimise(&mut self) -> Result<bool, Failure> {
        // Cores are relaxed only when no other is left, which finds more that share no variable.
        let mut cores = Vec::new();
        loop {
            self.search.step()?;
            if self.oll.solve(self.search.budget)? {
                if cores.is_empty() {
                    return Ok(true);
                }
                for core in cores.drain(..) {
                    self.oll.relax(core);
                }
                continue;
            }
            let Some(core) = self.oll.take_core(self.search.budget)? else { return Ok(false) };
            if !self.search.bounds.optimal.is_empty() {
                return Ok(false);
            }
            self.search.raise_lower_bound(self.search.bounds.lower + core.weight);
            if self.search.has_enough_solutions() {
                return Ok(false);
            }
            cores.push(core);
        }
    }

    /// The hypothesis in the model that was just found, and the requirements that it gives up.
    fn optimum(&self) -> (Rules, Vec<usize>) {
        let solver = &self.oll.solver;
        let selected = (0..self.selects.len()).filter(|&rule| solver.holds(self.selects[rule]));
        let given_up =
            (0..self.gives_up.len()).filter(|&requirement| solver.holds(self.gives_up[requirement]));
        (selected.map(|rule| rule as u32).collect(), given_up.collect())
    }

    /// Tests a hypothesis on a relevant requirement, and says whether it failed. Each nogood then becomes a clause: drop
    /// one of its rules, add one of its repairs, or give up.
    fn learn(&mut self, requirement: usize, hypothesis: &[u32], given_up: &[usize]) -> Result<bool, Failure> {
        self.search.step()?;
        let nogoods = self.search.nogoods(requirement, hypothesis, given_up)?;
        for nogood in &nogoods {
            let mut clause: Vec<Lit> =
                nogood.rules.iter().map(|&rule| !self.selects[rule as usize]).collect();
            clause.extend(nogood.repairs.ones().map(|rule| self.selects[rule]));
            clause.extend(nogood.blamed.iter().map(|&member| self.gives_up[member]));
            clause.push(self.gives_up[requirement]);
            self.oll.solver.add_clause(&clause);
        }
        Ok(!nogoods.is_empty())
    }

    /// Tests a hypothesis that is optimal for the relevant requirements on all the others, and learns from those it fails.
    fn round(&mut self, hypothesis: &[u32], given_up: &[usize]) -> Result<(), Failure> {
        let mut counterexamples = self.search.round(hypothesis, given_up)?;
        if self.search.bounds.optimal.iter().any(|optimal| **optimal == *hypothesis) {
            self.block(hypothesis);
            return Ok(());
        }
        if self.search.relevant.len() < ONE_AT_A_TIME {
            counterexamples.truncate(1);
        }
        for (place, requirement) in counterexamples.into_iter().enumerate() {
            let implications = if place == 0 {
                self.search.refute_with(requirement, hypothesis, given_up)?
            } else {
                self.search.make_relevant(requirement)?
            };
            self.add_implications(requirement, &implications);
            // A rule that is no longer viable is missing from new groundings, and a clause rules it out already.
            if hypothesis.iter().all(|&rule| self.search.groundings.viable[rule as usize]) {
                self.learn(requirement, hypothesis, given_up)?;
            }
        }
        Ok(())
    }

    fn add_implications(&mut self, requirement: usize, implications: &Implications) {
        let gives_up = self.gives_up[requirement];
        for rule in implications.forbidden.ones() {
            self.oll.solver.add_clause(&[!self.selects[rule], gives_up]);
        }
        for &other in &implications.incompatible {
            self.oll.solver.add_clause(&[self.gives_up[other], gives_up]);
        }
    }

    /// Rules out exactly this hypothesis, so that the next model is another that ties with it.
    fn block(&mut self, hypothesis: &[u32]) {
        let differs =
            (0..).zip(&self.selects).map(|(rule, selects)| selects.negated_if(hypothesis.contains(&rule)));
        self.oll.solver.add_clause(&differs.collect::<Vec<_>>());
    }
}
