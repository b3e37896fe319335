//! Branch and bound over priority levels, and the atoms that hold in some or in every answer set.
//!
//! Both add constraints that hold only while a guard literal is assumed, so what is learned stays true.

use super::Solver;
use super::trail::Lit;
use crate::engine::program::Level;
use crate::engine::{Budget, Halt};

impl Solver {
    /// What the current answer set costs at each level.
    pub fn cost(&self, levels: &[Level]) -> Vec<i64> {
        let paid = |level: &Level| -> i64 {
            level
                .terms
                .iter()
                .filter(|&&(literal, _)| self.holds(self.lit(literal)))
                .map(|(_, weight)| weight)
                .sum()
        };
        levels.iter().map(|level| level.fixed + paid(level)).collect()
    }

    /// Shows `better` ever cheaper answer sets, the last of them optimal. If there was one, returns
    /// assumptions under which every answer set is optimal.
    pub fn optimise(
        &mut self,
        levels: &[Level],
        assumptions: &[Lit],
        budget: &Budget,
        mut better: impl FnMut(&Solver),
    ) -> Result<Option<Vec<Lit>>, Halt> {
        let mut assumptions = assumptions.to_vec();
        if !self.solve(&assumptions, budget)? {
            return Ok(None);
        }
        better(self);
        let mut best = self.cost(levels);
        for (place, level) in levels.iter().enumerate() {
            let mut limit = best[place] - 1;
            let (guard, constraint) = self.limit_cost(level, limit);
            assumptions.push(guard);
            while self.solve(&assumptions, budget)? {
                better(self);
                best = self.cost(levels);
                budget.doing(format!("best cost so far {best:?}"));
                let Some(constraint) = constraint.filter(|_| best[place] > level.fixed) else { break };
                self.tighten(constraint, limit - (best[place] - 1));
                limit = best[place] - 1;
            }
            self.add_clause(&[!guard]);
            constraint.into_iter().for_each(|constraint| self.weights.retire(constraint));
            assumptions.pop();
            assumptions.push(self.limit_cost(level, best[place]).0);
        }
        Ok(Some(assumptions))
    }

    /// A guard under which `level` costs at most `limit`, and the constraint if one was needed.
    fn limit_cost(&mut self, level: &Level, limit: i64) -> (Lit, Option<u32>) {
        let guard = self.new_variable();
        let unpaid: Vec<_> =
            level.terms.iter().map(|&(literal, weight)| (!self.lit(literal), weight)).collect();
        let total: i64 = unpaid.iter().map(|(_, weight)| weight).sum();
        let (mut terms, bound) = self.merge(unpaid, total - (limit - level.fixed));
        // The guard outweighs all the rest, so the constraint can be tightened to any bound.
        let rest: i64 = terms.iter().map(|(_, weight)| weight).sum();
        if bound > rest {
            self.add_clause(&[!guard]);
            return (guard, None);
        }
        terms.push((!guard, total + 1));
        let constraint = self.weights.add(terms, rest + total + 1 - bound);
        self.tighten(constraint, 0);
        (guard, Some(constraint))
    }

    fn tighten(&mut self, constraint: u32, by: i64) {
        self.reset();
        self.weights.tighten(constraint, by);
        self.impossible |= self.weights.check(constraint, &mut self.trail).is_err();
    }

    /// Says of each literal whether some answer set holds it, or returns `None` if there is no answer set.
    pub fn possible(
        &mut self,
        lits: &[Lit],
        assumptions: &[Lit],
        budget: &Budget,
    ) -> Result<Option<Vec<bool>>, Halt> {
        if !self.solve(assumptions, budget)? {
            return Ok(None);
        }
        let mut seen: Vec<bool> = lits.iter().map(|&lit| self.holds(lit)).collect();
        let mut found = true;
        while found {
            budget.spend(lits.len())?;
            let mut unseen: Vec<Lit> =
                lits.iter().zip(&seen).filter(|(_, seen)| !**seen).map(|(&lit, _)| lit).collect();
            self.reset();
            unseen.iter().for_each(|&lit| self.order.release(lit));
            let guard = self.new_variable();
            unseen.push(!guard);
            self.add_clause(&unseen);
            found = self.solve(&[assumptions, &[guard]].concat(), budget)?;
            seen.iter_mut().zip(lits).for_each(|(seen, &lit)| *seen |= found && self.holds(lit));
            self.add_clause(&[!guard]);
        }
        Ok(Some(seen))
    }
}
