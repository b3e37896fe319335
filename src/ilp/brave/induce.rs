//! From ground kernel rules to a hypothesis, as XHAIL, INSPIRE and ILED all go.

use super::kernel::{self, Clause, MAX_LITERALS};
use super::meta::{Answer, Goals, Meta, Optimiser};
use super::optional;
use super::problem::Problem;
use super::story::{Story, code, table};
use super::subrules::{Outlook, Round, Subrules};
use crate::engine::ground::Ground;
use crate::engine::{Budget, Failure, Halt};
use crate::syntax::Diagnostic;
use crate::syntax::ast::Rule;
use crate::syntax::words::{count, grouped};

/// A meta-program may ground to this much, or to one part in [`SHARE`] of the ground limit if that is more.
const ROOM: usize = 400_000;
const SHARE: usize = 25;
/// The steps that the solver gets before another way is tried.
const FIRST_TURN: u64 = 3_000_000;

/// A kernel set, and its meta-program ready to solve.
pub struct Induction<'a> {
    pub kernel: Vec<Clause>,
    /// The rules with too little support.
    pub pruned: Vec<Clause>,
    pub meta: Meta<'a>,
    pub ground: Option<Ground>,
    windows: Vec<usize>,
    is_lenient: bool,
}

/// A hypothesis, as the parts that it uses of each kernel rule.
pub struct Induced {
    pub used: Vec<(usize, Vec<usize>)>,
    pub rules: Vec<Rule>,
    pub answer: Answer,
}

/// A kernel set whose meta-program does not ground within this budget is cut to a lesser depth.
pub fn room(budget: &Budget) -> Budget {
    budget.with_size(budget.size.min(ROOM).max(budget.size / SHARE))
}

pub fn tell_deduction(story: &mut Story, line: usize, ground: &[Clause]) {
    let problem = story.problem;
    if ground.iter().any(|clause| clause.parts.len() > MAX_LITERALS) {
        let text = format!("a kernel rule was cut to the {MAX_LITERALS} literals nearest to its head");
        let help =
            "a rule that needs another literal is missed: leave out body modes, or give them finer types";
        story.learned.notes.push(Diagnostic::warning(<_>::default(), text).help(help));
    }
    story.tell(line, || {
        let sentence = format!(
            "Each assumed atom becomes a head. Its body is every literal that the modes allow and that \
             is true beside it, which gives {}.",
            count(ground.len(), "ground rule")
        );
        (
            sentence,
            table(
                "The ground kernel set",
                ["Rule"],
                ground.iter().map(|clause| [code(clause.instance(problem))]),
            ),
        )
    });
}

impl<'a> Induction<'a> {
    /// For a kernel set as it stands. If it `is_lenient`, any example may be missed.
    pub fn of(
        problem: &'a Problem,
        kernel: Vec<Clause>,
        windows: &[usize],
        is_lenient: bool,
        budget: &Budget,
    ) -> Result<Self, Failure> {
        let goals = Goals { is_lenient, is_ranked: true, come_first: false };
        let meta = Meta::new(problem, windows, optional::encoding(problem, &kernel, budget)?, goals, budget)?;
        let (ground, windows) = (Some(meta.ground(budget)?), windows.to_vec());
        Ok(Induction { kernel, pruned: Vec::new(), ground, meta, windows, is_lenient })
    }

    /// For the `standing` rules, and those of `ground` that have `least_support`, as deep as there is room for.
    pub fn new(
        story: &mut Story<'a>,
        standing: &[Clause],
        ground: &[Clause],
        least_support: usize,
        windows: &[usize],
        is_lenient: bool,
        budget: &Budget,
    ) -> Result<Self, Failure> {
        let (problem, deepest) = (story.problem, ground.iter().map(Clause::depth).max().unwrap_or(0));
        let mut depth = deepest;
        loop {
            let (kernel, pruned): (Vec<_>, _) = kernel::generalise(problem, ground, depth, budget)?
                .into_iter()
                .partition(|each| each.support >= least_support);
            let room = if depth > 1 { room(budget) } else { budget.clone() };
            match Induction::of(problem, [standing, &kernel].concat(), windows, is_lenient, &room) {
                Err(Failure::Limit(Halt::Size | Halt::Work, _)) if depth > 1 => depth -= 1,
                outcome => {
                    let text = format!(
                        "the kernel set was too large, so it holds only literals within {} of the head",
                        count(depth, "step")
                    );
                    let help = format!(
                        "a rule that needs a farther literal is missed: leave out body modes, or raise the setting \
                         `ground_limit` well past {}, which takes more time",
                        grouped(budget.size.max(ROOM * SHARE))
                    );
                    let warning = Diagnostic::warning(<_>::default(), text).help(help);
                    story.learned.notes.extend((depth < deepest).then_some(warning));
                    return Ok(Induction { pruned, ..outcome? });
                }
            }
        }
    }

    pub fn solve(&mut self, problem: &Problem, budget: &Budget) -> Result<Option<Induced>, Failure> {
        let ground = self.ground.take().map_or_else(|| self.meta.ground(budget), Ok)?;
        let mut optimiser = Optimiser::new(ground, budget)?;
        let outcome = self.search(problem, &mut optimiser, budget);
        Ok(self.meta.conclude(optimiser, outcome)?.map(|answer| {
            let used = optional::used(problem, &answer.model);
            let rules =
                used.iter().map(|(clause, parts)| self.kernel[*clause].rule(problem, parts)).collect();
            Induced { used, rules, answer }
        }))
    }

    /// The solver and [`Subrules`] take turns, each twice as long as the last, until one has proved the least cost.
    fn search(&self, problem: &Problem, optimiser: &mut Optimiser, budget: &Budget) -> Result<(), Halt> {
        let (mut subrules, mut turn) = (None, FIRST_TURN);
        loop {
            match optimiser.improve(&[], &budget.within_steps(turn)) {
                Err(Halt::Work) => budget.check()?,
                outcome => return outcome.map(drop),
            }
            turn = turn.saturating_mul(2);
            subrules =
                subrules.or_else(|| Subrules::new(problem, &self.kernel, &self.windows, self.is_lenient));
            let Some(subrules) = &mut subrules else { break };
            match self.take_turn(problem, subrules, optimiser, &budget.within_steps(turn.saturating_mul(4))) {
                Outlook::Settled => return Ok(()),
                Outlook::Closed => break,
                Outlook::Open | Outlook::Halted => {}
            }
        }
        optimiser.improve(&[], budget).map(drop)
    }

    /// Lets the bodies grow, and shows `optimiser` the best choice of each round.
    pub(super) fn take_turn(
        &self,
        problem: &Problem,
        subrules: &mut Subrules,
        optimiser: &mut Optimiser,
        budget: &Budget,
    ) -> Outlook {
        loop {
            let Round { best, outlook } = subrules.next(budget);
            // What was found in the last moment is still worth the little that it takes to try.
            let grace = Budget::default().within_steps(FIRST_TURN);
            let is_answer = best.is_some_and(|best| {
                let budget = if outlook == Outlook::Halted { &grace } else { budget };
                optimiser.improve(&optional::choice_of(problem, &self.kernel, &best), budget) == Ok(true)
            });
            match outlook {
                Outlook::Open => {}
                Outlook::Settled if !is_answer && budget.check().is_err() => return Outlook::Halted,
                Outlook::Settled if !is_answer => return Outlook::Closed,
                last => return last,
            }
        }
    }
}
