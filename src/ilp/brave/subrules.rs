//! A second way to the meta-program's best answer set: list what can be cut from the kernel rules, and let `las` choose.
//!
//! Many kernel rules can be cut down to the same rule, and the solver must refute a bad one anew for each of them. A
//! list holds it once. The meta-program stays the judge: a choice counts only as the `use` atoms of an answer set.

use rustc_hash::FxHashMap;

use super::kernel::Clause;
use super::optional;
use super::problem::Problem;
use crate::engine::{Budget, Failure, Halt};
use crate::learners::las;
use crate::syntax::ast::Rule;
use crate::task::{Example, Interpretation, Limit, Offered, Task};

/// The most distinct rules that are listed.
const MAX_LISTED: usize = 30_000;
/// The most kernel rules that are remembered as the origins of one rule.
const MAX_ORIGINS: usize = 32;
/// What it costs to miss an example without a price, where that is allowed.
const DEAR: u32 = 1_000_000;

/// Kernel rules by their places, each with the parts that stay.
pub type Cuts = Vec<(usize, Vec<usize>)>;

/// The search among the rules with ever longer bodies.
pub struct Subrules<'a> {
    problem: &'a Problem<'a>,
    kernel: &'a [Clause],
    /// The windows' examples, with the rules so far on offer.
    task: Task,
    /// For each rule as it is canonically spelt, ways to cut it from the kernel set.
    origins: FxHashMap<String, Cuts>,
    /// The length of the bodies that are being listed, and how many kernel rules have given theirs.
    body: usize,
    listed: usize,
}

/// What the rules up to one length of body can do.
pub struct Round {
    /// `None` if they hold no solution, or if two rules of the best need the same kernel rule.
    pub best: Option<Cuts>,
    pub outlook: Outlook,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Outlook {
    /// Longer bodies may do better.
    Open,
    /// No hypothesis costs less than the best.
    Settled,
    /// This way leads no further.
    Closed,
    /// The budget ended first.
    Halted,
}

impl<'a> Subrules<'a> {
    /// `None` where the costs are more than a sum of weights and prices: with priorities, or rules under revision.
    pub fn new(
        problem: &'a Problem<'a>,
        kernel: &'a [Clause],
        windows: &[usize],
        is_lenient: bool,
    ) -> Option<Self> {
        let is_ranked = problem.highest_priority > 1
            || problem.task.bias.modes.iter().any(|(mode, _)| mode.priority.is_some_and(|level| level > 1));
        if is_ranked || kernel.iter().any(|clause| !clause.kept.is_empty()) {
            return None;
        }
        let mut task = Task { background: problem.task.background.clone(), ..Task::default() };
        for item in windows.iter().flat_map(|&window| &problem.items[problem.windows[window].items.clone()]) {
            let penalty = item.penalty.or(is_lenient.then_some(DEAR));
            if let Some(place) = item.chip.interpretation {
                let whole = problem.task.interpretations[place].clone();
                task.interpretations.push(Interpretation { penalty, ..whole });
            } else {
                let atom = item.wanted[0].as_atom()?.clone();
                let (positive, span) = (item.chip.positive, atom.span);
                task.examples.push(Example { positive, atom, penalty, priority: 0, span });
            }
        }
        Some(Subrules { problem, kernel, task, origins: FxHashMap::default(), body: 0, listed: 0 })
    }

    /// Chooses among the rules with one more body literal. After a halt, it takes the same round up again.
    pub fn next(&mut self, budget: &Budget) -> Round {
        let (found, halt) = match self.list(budget).and_then(|()| las::least(&self.task, budget)) {
            Ok(outcome) => outcome,
            Err(Failure::Limit(halt, _)) => (None, Some(halt)),
            Err(Failure::Invalid(_)) => return Round { best: None, outlook: Outlook::Closed },
        };
        let best = found.as_ref().and_then(|(rules, _)| self.cuts(rules));
        let longest = self.kernel.iter().map(|clause| clause.parts.len() - 1).max().unwrap_or(0);
        let is_last = self.body >= longest.min(self.problem.vocabulary.limit(Limit::Body))
            || found.is_some_and(|(_, score)| score <= self.problem.task.least_length(self.body + 1));
        let outlook = match halt {
            Some(_) if budget.check().is_err() => Outlook::Halted,
            Some(_) => Outlook::Closed,
            None if is_last && best.is_some() => Outlook::Settled,
            None if is_last => Outlook::Closed,
            None => {
                (self.body, self.listed) = (self.body + 1, 0);
                Outlook::Open
            }
        };
        Round { best, outlook }
    }

    fn list(&mut self, budget: &Budget) -> Result<(), Failure> {
        while let Some(clause) = self.kernel.get(self.listed) {
            for parts in optional::cuts(self.problem, clause, self.body, MAX_LISTED, budget)? {
                budget.spend(100 * parts.len())?;
                let rule = clause.rule(self.problem, &parts);
                let origins = self.origins.entry(rule.canonical()).or_default();
                if origins.is_empty() {
                    let length = parts.iter().map(|&part| clause.weight(self.problem, part)).sum();
                    self.task.bias.offered.push(Offered { length, rule });
                }
                if origins.len() < MAX_ORIGINS && origins.last().is_none_or(|last| last.0 != self.listed) {
                    origins.push((self.listed, parts));
                }
            }
            if self.origins.len() > MAX_LISTED {
                return Err(Halt::Size.into());
            }
            self.listed += 1;
        }
        Ok(())
    }

    /// Gives each rule a kernel rule of its own, starting with those that have the least choice.
    fn cuts(&self, rules: &[Rule]) -> Option<Cuts> {
        let mut choices: Vec<&Cuts> =
            rules.iter().map(|rule| self.origins.get(&rule.canonical())).collect::<Option<_>>()?;
        choices.sort_by_key(|origins| origins.len());
        let mut cuts = Cuts::new();
        for origins in choices {
            let free = origins.iter().find(|(clause, _)| cuts.iter().all(|(taken, _)| taken != clause))?;
            cuts.push(free.clone());
        }
        Some(cuts)
    }
}
