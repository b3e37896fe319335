//! A search for the cheapest answer set of a ground program, which can be stopped and taken up again.
//!
//! It remembers the cheapest answer set that any call has found, whatever that call assumed.

use crate::engine::ground::Ground;
use crate::engine::solve::Solver;
use crate::engine::{Budget, Database, Halt};
use crate::syntax::ast::{Sign, Term};

pub struct Optimiser {
    ground: Ground,
    solver: Solver,
    best: Option<Best>,
}

struct Best {
    /// At each level, the highest first.
    cost: Vec<i64>,
    /// For each atom of the ground program.
    truth: Vec<bool>,
}

impl Optimiser {
    pub fn new(ground: Ground, budget: &Budget) -> Result<Self, Halt> {
        Ok(Optimiser { solver: Solver::new(&ground.program, budget)?, ground, best: None })
    }

    /// Searches all the answer sets.
    pub fn optimise(&mut self, budget: &Budget) -> Result<(), Halt> {
        self.optimise_assuming(&[], budget)?;
        Ok(())
    }

    /// Searches the answer sets in which each of these atoms has the given truth, and says whether there is one.
    pub fn optimise_assuming(&mut self, atoms: &[(Term, bool)], budget: &Budget) -> Result<bool, Halt> {
        let Optimiser { ground, solver, best } = self;
        let mut assumptions = Vec::new();
        for (atom, is_true) in atoms {
            assumptions.push(solver.lit(ground.literal(atom).under(Sign::for_truth(*is_true))));
        }
        let levels = &ground.program.levels;
        let keep_if_best = |solver: &Solver| {
            let cost = solver.cost(levels);
            if best.as_ref().is_none_or(|best| cost <= best.cost) {
                *best = Some(Best { cost, truth: solver.truth() });
            }
        };
        Ok(solver.optimise(levels, &assumptions, budget, keep_if_best)?.is_some())
    }

    #[cfg(test)]
    pub fn least_cost(&self) -> Option<&[i64]> {
        self.best.as_ref().map(|best| &best.cost[..])
    }

    /// The cheapest answer set that was found.
    pub fn into_best(self) -> Option<Database> {
        let best = self.best?;
        let mut model = self.ground.database;
        model.keep(|atom| best.truth[atom.index()]);
        Some(model)
    }
}
