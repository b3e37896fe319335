//! From ground kernel rules to a hypothesis, as XHAIL, INSPIRE and ILED all go.

use super::kernel::{self, Clause, MAX_LITERALS};
use super::meta::{Answer, Goals, Meta};
use super::optional;
use super::problem::Problem;
use super::story::{Story, code, table};
use crate::engine::ground::Ground;
use crate::engine::{Budget, Failure, Halt};
use crate::syntax::Diagnostic;
use crate::syntax::ast::Rule;
use crate::syntax::words::count;

/// A kernel set whose meta-program grounds to more than this is cut to a lesser depth.
pub const ROOM: usize = 400_000;

/// A kernel set, and its meta-program ready to solve.
pub struct Induction<'a> {
    pub kernel: Vec<Clause>,
    /// The rules with too little support.
    pub pruned: Vec<Clause>,
    pub meta: Meta<'a>,
    pub ground: Option<Ground>,
}

/// A hypothesis, as the parts that it uses of each kernel rule.
pub struct Induced {
    pub used: Vec<(usize, Vec<usize>)>,
    pub rules: Vec<Rule>,
    pub answer: Answer,
}

pub fn tell_deduction(story: &mut Story, line: usize, ground: &[Clause]) {
    let problem = story.problem;
    if ground.iter().any(|clause| clause.parts.len() > MAX_LITERALS) {
        let text = format!("a kernel rule was cut to the {MAX_LITERALS} literals nearest to its head");
        story.learned.notes.push(Diagnostic::warning(<_>::default(), text));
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
        let meta = Meta::new(problem, windows, optional::encoding(problem, &kernel), goals);
        Ok(Induction { kernel, pruned: Vec::new(), ground: Some(meta.ground(budget)?), meta })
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
            let (kernel, pruned): (Vec<_>, _) = kernel::generalise(problem, ground, depth)
                .into_iter()
                .partition(|each| each.support >= least_support);
            let room = budget.with_size(if depth > 1 { budget.size.min(ROOM) } else { budget.size });
            match Induction::of(problem, [standing, &kernel].concat(), windows, is_lenient, &room) {
                Err(Failure::Limit(Halt::Size | Halt::Work, _)) if depth > 1 => depth -= 1,
                outcome => {
                    let text = format!(
                        "the kernel set was too large, so it holds only literals within {} of the head",
                        count(depth, "step")
                    );
                    story
                        .learned
                        .notes
                        .extend((depth < deepest).then(|| Diagnostic::warning(<_>::default(), text)));
                    return Ok(Induction { pruned, ..outcome? });
                }
            }
        }
    }

    pub fn solve(&mut self, problem: &Problem, budget: &Budget) -> Result<Option<Induced>, Failure> {
        let ground = self.ground.take().map_or_else(|| self.meta.ground(budget), Ok)?;
        Ok(self.meta.answer(ground, budget)?.map(|answer| {
            let used = optional::used(problem, &answer.model);
            let rules =
                used.iter().map(|(clause, parts)| self.kernel[*clause].rule(problem, parts)).collect();
            Induced { used, rules, answer }
        }))
    }
}
