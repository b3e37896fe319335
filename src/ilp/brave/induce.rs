//! Induction: the cheapest hypothesis that can be cut from a kernel set and covers the examples of some windows.

use super::goals::{Objective, Strictness};
use super::kernel::{self, KernelClause, Subclause};
use super::meta_program::{MetaAnswer, MetaProgram};
use super::optimiser::Optimiser;
use super::problem::Problem;
use super::subclause_search::{ExactLearner, SubclauseSearch, TurnEnd};
use super::use_try;
use crate::engine::ground::Ground;
use crate::engine::{Budget, Failure, Halt};
use crate::syntax::ast::Rule;
use crate::syntax::words::{count, grouped};
use crate::syntax::{Diagnostic, Span};

/// A kernel set's meta-program may ground to this size, or to the ground limit over [`LIMIT_DIVISOR`] if that is more.
const GROUND_SIZE: usize = 400_000;
const LIMIT_DIVISOR: usize = 25;
/// The steps that the solver gets before the [`SubclauseSearch`] has its first turn.
const FIRST_TURN: u64 = 3_000_000;

/// What to induce a hypothesis from, and for which examples.
pub struct InductionInput<'a> {
    /// The kernel clauses of the hypothesis that is being revised, if any.
    pub under_revision: &'a [KernelClause],
    /// The ground kernel clauses, still to be generalised.
    pub ground: &'a [KernelClause],
    /// A generalised clause with less support is pruned.
    pub min_support: usize,
    pub windows: &'a [usize],
    pub strictness: Strictness,
}

/// A kernel set, and its meta-program ready to solve.
pub struct Induction<'a> {
    /// The clauses under revision, and then the new ones.
    pub kernel: Vec<KernelClause>,
    /// The clauses with too little support.
    pub pruned: Vec<KernelClause>,
    pub program: MetaProgram<'a>,
    /// The number of atoms and rules in the ground meta-program.
    pub ground_size: usize,
    /// The ground meta-program, until the solver takes it.
    ground: Option<Ground>,
    problem: &'a Problem<'a>,
    windows: Vec<usize>,
    strictness: Strictness,
}

/// A hypothesis, and the answer set that chose it.
pub struct Induced {
    pub subclauses: Vec<Subclause>,
    /// The rule of each subclause.
    pub rules: Vec<Rule>,
    pub answer: MetaAnswer,
}

/// The budget within which a kernel set's meta-program must ground, if it is to keep its deepest literals.
pub fn grounding_budget(budget: &Budget) -> Budget {
    budget.with_size(budget.size.min(GROUND_SIZE).max(budget.size / LIMIT_DIVISOR))
}

impl<'a> Induction<'a> {
    /// Generalises and prunes the ground clauses. While their meta-program is too large it drops their deepest
    /// literals, and then adds a warning to `notes`.
    pub fn new(
        problem: &'a Problem<'a>,
        input: &InductionInput,
        notes: &mut Vec<Diagnostic>,
        budget: &Budget,
    ) -> Result<Self, Failure> {
        let full_depth = input.ground.iter().map(KernelClause::depth).max().unwrap_or(0);
        let mut depth = full_depth;
        loop {
            let general = kernel::generalise(problem, input.ground, depth, budget)?;
            let (supported, pruned): (Vec<_>, Vec<_>) =
                general.into_iter().partition(|clause| clause.support >= input.min_support);
            let kernel = [input.under_revision, &supported].concat();
            let can_shrink = depth > 1;
            let allowed = if can_shrink { grounding_budget(budget) } else { budget.clone() };
            let outcome = Induction::over(problem, kernel, input.windows, input.strictness, &allowed);
            if can_shrink && matches!(outcome, Err(Failure::Limit(Halt::Size | Halt::Work, _))) {
                depth -= 1;
                continue;
            }
            if depth < full_depth {
                notes.push(depth_warning(depth, budget));
            }
            return Ok(Induction { pruned, ..outcome? });
        }
    }

    /// Writes and grounds the meta-program of a kernel set as it stands.
    pub fn over(
        problem: &'a Problem<'a>,
        kernel: Vec<KernelClause>,
        windows: &[usize],
        strictness: Strictness,
        budget: &Budget,
    ) -> Result<Self, Failure> {
        let encoding = use_try::encoding(problem, &kernel, budget)?;
        let objective = Objective { strictness, heeds_priorities: true, puts_examples_first: false };
        let program = MetaProgram::new(problem, windows, encoding, objective, budget)?;
        let ground = program.ground(budget)?;
        Ok(Induction {
            kernel,
            pruned: Vec::new(),
            program,
            ground_size: ground.size(),
            ground: Some(ground),
            problem,
            windows: windows.to_vec(),
            strictness,
        })
    }

    /// The cheapest hypothesis, or `None` if none that can be cut from the kernel set covers the examples.
    pub fn solve(
        &mut self,
        exact_learner: ExactLearner,
        budget: &Budget,
    ) -> Result<Option<Induced>, Failure> {
        let ground = match self.ground.take() {
            Some(ground) => ground,
            None => self.program.ground(budget)?,
        };
        let mut optimiser = Optimiser::new(ground, budget)?;
        let halt = self.optimise(&mut optimiser, exact_learner, budget).err();
        let Some(answer) = self.program.best_answer(optimiser, halt)? else { return Ok(None) };
        let subclauses = use_try::decode(self.problem, &answer.model);
        let mut rules = Vec::new();
        for subclause in &subclauses {
            rules.push(self.kernel[subclause.clause].subclause_rule(self.problem, &subclause.literals));
        }
        Ok(Some(Induced { subclauses, rules, answer }))
    }

    /// The solver and the [`SubclauseSearch`] take turns, each twice as long as its last, until one has proved the
    /// least cost.
    fn optimise(
        &self,
        optimiser: &mut Optimiser,
        exact_learner: ExactLearner,
        budget: &Budget,
    ) -> Result<(), Halt> {
        let mut second_search = None;
        let mut steps = FIRST_TURN;
        loop {
            match optimiser.optimise(&budget.within_steps(steps)) {
                // The turn is over. The run is too if the whole budget has ended with it.
                Err(Halt::Work) => budget.check()?,
                outcome => return outcome,
            }
            steps = steps.saturating_mul(2);
            if second_search.is_none() {
                second_search = SubclauseSearch::new(
                    self.problem,
                    &self.kernel,
                    &self.windows,
                    self.strictness,
                    exact_learner,
                );
            }
            let Some(search) = &mut second_search else { break };
            match search.take_turn(optimiser, &budget.within_steps(steps.saturating_mul(4))) {
                TurnEnd::Optimal => return Ok(()),
                TurnEnd::GaveUp => break,
                TurnEnd::OutOfBudget => {}
            }
        }
        optimiser.optimise(budget)
    }
}

fn depth_warning(depth: usize, budget: &Budget) -> Diagnostic {
    let text = format!(
        "the kernel set was too large, so it holds only literals within {} of the head",
        count(depth, "step")
    );
    let help = format!(
        "a rule that needs a farther literal is missed: leave out body modes, or raise the setting \
         `ground_limit` well past {}, which takes more time",
        grouped(budget.size.max(GROUND_SIZE * LIMIT_DIVISOR))
    );
    Diagnostic::warning(Span::default(), text).help(help)
}

#[cfg(test)]
mod tests {
    use super::grounding_budget;
    use crate::engine::Budget;

    #[test]
    fn a_higher_ground_limit_gives_the_kernel_set_more_room() {
        let room = |size| grounding_budget(&Budget::default().with_size(size)).size;
        assert_eq!([1000, 1_000_000, 10_000_000, 50_000_000].map(room), [1000, 400_000, 400_000, 2_000_000]);
    }
}
