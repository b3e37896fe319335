//! What INSPIRE's pruning saved and cost, found by solving the whole kernel set too. It never changes the result.

use crate::check;
use crate::engine::Budget;
use crate::ilp::brave::goals::Strictness;
use crate::ilp::brave::induce::{Induced, Induction, grounding_budget};
use crate::ilp::brave::kernel::{self, KernelClause};
use crate::ilp::brave::problem::Problem;
use crate::learners::las;

pub struct PruningComparison {
    pub pruned: KernelFigures,
    pub whole: KernelFigures,
}

pub struct KernelFigures {
    pub clauses: usize,
    /// Of its meta-program.
    pub ground_size: usize,
    /// Of its best hypothesis, if that is a solution.
    pub score: Option<u64>,
}

/// Compares the `pruned` kernel set of the `ground` clauses, which gave `induced`, with their whole kernel set. `None`
/// if that is too large to solve.
pub fn compare(
    problem: &Problem,
    ground: &[KernelClause],
    pruned: &Induction,
    induced: &Induced,
    budget: &Budget,
) -> Option<PruningComparison> {
    let depth = pruned.kernel.iter().chain(&pruned.pruned).map(KernelClause::depth).max()?;
    let kernel = kernel::generalise(problem, ground, depth, budget).ok()?;
    let windows = problem.every_window();
    let mut whole =
        Induction::over(problem, kernel, &windows, Strictness::Lenient, &grounding_budget(budget)).ok()?;
    let pruned_size = pruned.program.ground(budget).ok()?.size();
    let induced_from_whole = whole.solve(las::least, budget).ok()??;
    Some(PruningComparison {
        pruned: KernelFigures {
            clauses: pruned.kernel.len(),
            ground_size: pruned_size,
            score: score(problem, induced),
        },
        whole: KernelFigures {
            clauses: whole.kernel.len(),
            ground_size: whole.ground_size,
            score: score(problem, &induced_from_whole),
        },
    })
}

fn score(problem: &Problem, induced: &Induced) -> Option<u64> {
    let cost = problem.miss_cost(&induced.answer.missed);
    if cost.mandatory > 0 {
        return None;
    }
    Some(check::size(problem.task, &induced.rules).length as u64 + cost.penalty)
}
