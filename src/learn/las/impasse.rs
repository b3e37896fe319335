//! Why a task has no solution: which examples conflict, what comes nearest, and whether a limit is the cause.
//!
//! Each question is another search, and gets only some of the effort that the first one took.

use super::narrate::Narrator;
use super::problem::Problem;
use super::search::{Search, Standing};
use crate::engine::{Budget, Failure, shrink};
use crate::syntax::Span;
use crate::syntax::ast::Rule;
use crate::task::{Limit, Task};
use crate::trace::Recorder;

const SECONDS_PER_QUESTION: f64 = 3.0;
const LEAST_EFFORT: u64 = 20_000;
/// A wider space is tried only if it has no more rules than this.
const MAX_WIDER: usize = 30_000;

pub struct Impasse {
    /// Examples that cannot be covered together. There is none if no hypothesis even has an answer set.
    pub conflict: Vec<(String, Span)>,
    /// Whether it was shown that any fewer of them can.
    pub is_minimal: bool,
    /// The hypothesis that misses the fewest examples, of those that were found.
    pub nearest: Vec<Rule>,
    pub cause: Cause,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cause {
    /// No program at all covers the conflicting examples.
    Examples,
    /// The task offers its rules, and no limit binds them.
    Rules,
    /// No one limit helps when it is raised a step.
    Modes,
    /// With the limit at this value there is a solution.
    Limit(Limit, usize),
    /// With the limit at this value there may be one.
    Suspect(Limit, usize),
}

struct Inquiry<'a> {
    effort: u64,
    budget: &'a Budget,
}

pub fn explain(search: &Search) -> Impasse {
    let (problem, demands) = (search.problem, search.examiner.demands);
    search.budget.stage("there is no solution; finding out why".into());
    let inquiry = Inquiry { effort: LEAST_EFFORT + search.steps, budget: search.budget };
    let guilty = search.standing.contradiction.map_or_else(|| search.examiner.admitted.clone(), Vec::from);
    let mut conflict: Vec<usize> = guilty.iter().flat_map(|&demand| demands.items_of(demand)).collect();
    conflict.retain(|&item| problem.items[item].penalty.is_none());
    conflict.sort_unstable();
    conflict.dedup();
    let (budget, mut is_minimal) = (search.budget.within(SECONDS_PER_QUESTION), true);
    let shrunk = shrink(&mut conflict, |rest| {
        let verdict = inquiry.is_solvable(problem, Some(rest), &budget);
        is_minimal &= verdict.is_some();
        budget.check().map(|()| verdict == Some(false))
    });
    let nearest = inquiry.nearest(search);
    let cause = match search.standing.contradiction {
        Some(_) => Cause::Examples,
        None => inquiry.cause(problem, &conflict, search.standing.met_length),
    };
    search.budget.stage(String::new());
    Impasse {
        conflict: conflict
            .iter()
            .map(|&item| (problem.items[item].name.clone(), problem.items[item].span))
            .collect(),
        is_minimal: is_minimal && shrunk.is_ok(),
        nearest,
        cause,
    }
}

impl Inquiry<'_> {
    fn search(
        &self,
        problem: &Problem,
        price: impl Fn(usize) -> Option<Option<u32>>,
        budget: &Budget,
    ) -> (Standing, Result<(), Failure>) {
        let (demands, mut trace) = (problem.demands(price), Recorder::default());
        let mut search = Search::new(problem, &demands, Narrator::new(problem, &demands, &mut trace), budget);
        search.effort = Some(self.effort);
        let outcome = search.run();
        (search.standing, outcome)
    }

    /// Whether the `items`, or all that have no price, can be covered. `None` if that was not found out.
    fn is_solvable(&self, problem: &Problem, items: Option<&[usize]>, budget: &Budget) -> Option<bool> {
        let is_wanted = |item: usize| {
            items.map_or(problem.items[item].penalty.is_none(), |items| items.binary_search(&item).is_ok())
        };
        let (standing, outcome) = self.search(problem, |item| is_wanted(item).then_some(None), budget);
        outcome.ok().map(|()| !standing.optimal.is_empty())
    }

    fn nearest(&self, search: &Search) -> Vec<Rule> {
        let problem = search.problem;
        let price = problem.max_length.min(1000) as u32 + 1;
        let priced = |item: usize| problem.items[item].penalty.is_none().then_some(Some(price));
        let relaxed = self.search(problem, priced, &self.budget.within(SECONDS_PER_QUESTION)).0.best;
        let attempts = relaxed
            .iter()
            .map(|each| (each.missed_items, each))
            .chain(search.standing.best.iter().map(|each| (each.distance.0, each)));
        attempts
            .min_by_key(|&(missed, _)| missed)
            .map(|(_, each)| problem.written(&each.rules))
            .unwrap_or_default()
    }

    fn cause(&self, problem: &Problem, conflict: &[usize], met_length: bool) -> Cause {
        let (task, budget) = (problem.task, self.budget.within(SECONDS_PER_QUESTION));
        let longer = (Limit::Length, (2 * problem.max_length as usize).max(1));
        let wider = [
            Limit::Body,
            Limit::Variables,
            Limit::RuleLength,
            Limit::MostHead,
            Limit::WeakLength,
            Limit::Levels,
        ]
        .map(|limit| (limit, task.space_limit(limit).saturating_add(1)));
        let steps = met_length
            .then_some(longer)
            .into_iter()
            .chain(wider.into_iter().filter(|_| !task.bias.modes.is_empty()));
        let mut suspects = Vec::new();
        for (limit, value) in steps.filter(|&(limit, value)| value <= limit.range().1) {
            let mut raised = task.clone();
            raised.settings.limits.set(limit, value);
            raised.settings.space_limit = MAX_WIDER.max(problem.rules.len());
            match self.helps(&raised, limit != Limit::Length, problem, conflict, &budget) {
                [Some(true), Some(true)] => return Cause::Limit(limit, value),
                [Some(false), _] => {}
                [first, _] => suspects.push((first.is_none(), Cause::Suspect(limit, value))),
            }
        }
        let otherwise = if task.bias.modes.is_empty() { Cause::Rules } else { Cause::Modes };
        suspects.into_iter().min_by_key(|&(is_untried, _)| is_untried).map_or(otherwise, |(_, cause)| cause)
    }

    /// Whether the `raised` task can cover the conflict, and whether it has a solution.
    fn helps(
        &self,
        raised: &Task,
        must_grow: bool,
        problem: &Problem,
        conflict: &[usize],
        budget: &Budget,
    ) -> [Option<bool>; 2] {
        let Ok(wider) = Problem::new(raised, budget) else { return [None, None] };
        if must_grow && wider.rules.len() == problem.rules.len() {
            return [Some(false); 2];
        }
        // A closed world over a wider space may hold more atoms, so items are matched by name.
        let is_guilty =
            |&item: &usize| conflict.iter().any(|&own| problem.items[own].name == wider.items[item].name);
        let conflict: Vec<usize> = (0..wider.items.len()).filter(is_guilty).collect();
        let first = self.is_solvable(&wider, Some(&conflict), budget);
        [first, first.filter(|&helps| helps).and_then(|_| self.is_solvable(&wider, None, budget))]
    }
}
