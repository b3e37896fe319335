//! Why a task has no solution: which examples conflict, what comes nearest, and whether a limit is the cause.
//!
//! Each question is another search, and gets only some of the effort that the first one took.

use std::convert::Infallible;

use super::disagreement;
use super::impossible::is_impossible;
use super::narrate::Narrator;
use super::problem::Problem;
use super::search::{Search, Standing};
use crate::engine::{Budget, Failure, shrink};
use crate::ilp::outcome::{Cause, Disagreement, Impasse};
use crate::syntax::Span;
use crate::syntax::ast::Rule;
use crate::syntax::directive::{Mode, ModeKind};
use crate::syntax::words::some_of;
use crate::task::{Limit, Task};
use crate::trace::Recorder;

const SECONDS_PER_QUESTION: f64 = 3.0;
const LEAST_EFFORT: u64 = 20_000;
/// A wider space is tried only if it has no more rules than this.
const MAX_WIDER: usize = 30_000;
/// A longer rule often needs more of all these at once.
const TOGETHER: [Limit; 3] = [Limit::Body, Limit::Variables, Limit::RuleLength];

/// What a search on the side found out.
#[derive(Clone, Copy, PartialEq)]
enum Finding {
    /// A solution of this length.
    Solvable(u64),
    Unsolvable,
    Unknown,
}

struct Inquiry<'a> {
    effort: u64,
    budget: &'a Budget,
}

/// Whether a search that found no solution has met demands that no larger space could meet.
pub fn is_final(search: &Search) -> bool {
    let (background, budget) = (&search.problem.task.background, search.budget.within(SECONDS_PER_QUESTION));
    let contradiction = search.standing.contradiction.as_ref();
    contradiction.is_some_and(|among| is_impossible(background, search.examiner.demands, among, &budget))
}

pub fn explain(search: &Search) -> Impasse {
    let (problem, demands) = (search.problem, search.examiner.demands);
    search.budget.stage("there is no solution; finding out why".into());
    let inquiry = Inquiry { effort: LEAST_EFFORT + search.steps, budget: search.budget };
    let guilty = search.standing.contradiction.as_ref().unwrap_or(&search.examiner.admitted);
    let mut conflict: Vec<usize> = guilty.iter().flat_map(|&demand| demands.items_of(demand)).collect();
    conflict.retain(|&item| problem.items[item].penalty.is_none());
    conflict.sort_unstable();
    conflict.dedup();
    let (budget, mut is_minimal) = (search.budget.within(SECONDS_PER_QUESTION), true);
    let shrunk = shrink(&mut conflict, |rest| {
        let finding = inquiry.solve(problem, Some(rest), &budget);
        is_minimal &= finding != Finding::Unknown;
        budget.check().map(|()| finding == Finding::Unsolvable)
    });
    let nearest = inquiry.nearest(search);
    let core = problem.demands(|item| conflict.binary_search(&item).is_ok().then_some(None));
    let all = Vec::from_iter(0..core.all.len());
    let cause = if is_final(search)
        || is_impossible(&problem.task.background, &core, &all, &search.budget.within(SECONDS_PER_QUESTION))
    {
        Cause::Examples
    } else {
        match inquiry.cause(problem, &conflict, search.standing.met_length) {
            open @ (Cause::Modes | Cause::Untried(_)) => {
                let disagreement = inquiry.disagreement(problem, &conflict);
                disagreement.filter(|found| found.choice.is_some()).map_or(open, Cause::Choice)
            }
            shown => shown,
        }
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

/// Why the best hypothesis is the empty one, and what was shown to change that.
pub fn why_no_rule(search: &Search) -> String {
    let (problem, score) = (search.problem, search.standing.lower);
    if score == 0 {
        return "No rule is needed: the background alone covers every example that counts. To learn one, add an \
                example that the background gets wrong."
            .into();
    }
    let inquiry = Inquiry { effort: LEAST_EFFORT + search.steps, budget: search.budget };
    let budget = search.budget.within(SECONDS_PER_QUESTION);
    let solve = |items: &[usize]| inquiry.solve(problem, Some(items), &budget);
    let mut items: Vec<usize> =
        (0..problem.items.len()).filter(|&item| problem.items[item].penalty != Some(0)).collect();
    let advice = match solve(&items) {
        Finding::Solvable(length) => format!("To have them covered, raise the prices above {length}."),
        Finding::Unknown => {
            "A short search did not show whether higher prices would get them covered.".into()
        }
        Finding::Unsolvable => {
            // If time runs out, the items that are left still conflict.
            let _ = shrink(&mut items, |rest| budget.check().map(|()| solve(rest) == Finding::Unsolvable));
            format!(
                "Whatever the prices, no hypothesis that was searched covers {}{}. {}",
                some_of(items.iter().map(|&item| &problem.items[item].name), items.len()),
                if items.len() > 1 { " together" } else { "" },
                match inquiry.disagreement(problem, &items) {
                    Some(found) => found.to_string(),
                    None => "Look at the examples, the modes and the limits.".into(),
                }
            )
        }
    };
    format!("No rule pays for itself: the examples that the background misses cost only {score}. {advice}")
}

impl Inquiry<'_> {
    /// Also tries each head mode as a choice.
    fn disagreement(&self, problem: &Problem, conflict: &[usize]) -> Option<Disagreement> {
        let mut found = disagreement::between(problem, conflict)?;
        let budget = self.budget.within(SECONDS_PER_QUESTION);
        let helps = |(mode, span): &&(Mode, Span)| {
            let mut task = problem.task.clone();
            let choice = Mode { kind: ModeKind::ChoiceHead, recall: None, is_bare: false, ..mode.clone() };
            task.bias.modes.push((choice, *span));
            widened(&mut task, problem, &budget).is_some_and(|wider| {
                matches!(
                    self.solve(&wider, Some(&same_items(problem, conflict, &wider)), &budget),
                    Finding::Solvable(_)
                )
            })
        };
        found.choice = problem.task.bias.heads().find(helps).map(|(mode, _)| mode.literal.to_string());
        Some(found)
    }

    fn search(
        &self,
        problem: &Problem,
        price: impl Fn(usize) -> Option<Option<u32>>,
        budget: &Budget,
    ) -> (Standing, Result<(), Failure>) {
        let (demands, mut trace) = (problem.demands(price), Recorder::default());
        let mut search = Search::new(problem, &demands, Narrator::new(problem, &demands, &mut trace), budget);
        search.effort = Some(self.effort);
        // With prices the search is for the nearest miss, and none misses less than one example.
        if demands.all.iter().any(|demand| demand.price.is_some()) {
            search.good_enough = 2;
        }
        let outcome = search.run();
        (search.standing, outcome)
    }

    /// Whether the `items`, or all that have no price, can be covered.
    fn solve(&self, problem: &Problem, items: Option<&[usize]>, budget: &Budget) -> Finding {
        let is_wanted = |item: usize| {
            items.map_or(problem.items[item].penalty.is_none(), |items| items.binary_search(&item).is_ok())
        };
        let (standing, outcome) = self.search(problem, |item| is_wanted(item).then_some(None), budget);
        match (standing.optimal.first(), outcome) {
            (Some(rules), _) => Finding::Solvable(problem.length(rules)),
            (None, Ok(())) => Finding::Unsolvable,
            (None, Err(_)) => Finding::Unknown,
        }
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
        let has_modes = !task.bias.modes.is_empty();
        let raised = |limit: Limit, steps: usize| {
            let value = match limit {
                Limit::Length if has_modes => (2 * task.max_length().min(limit.range().1)).max(1),
                Limit::Length => limit.range().1,
                _ => task.space_limit(limit).saturating_add(steps),
            };
            (value <= limit.range().1).then_some((limit, value))
        };
        let try_with = |raises: &[(Limit, usize)]| self.try_with(raises, problem, conflict, &budget);
        let mut limits = Vec::from_iter(met_length.then_some(Limit::Length));
        if has_modes {
            limits.extend(TOGETHER.into_iter().chain([Limit::MostHead, Limit::WeakLength, Limit::Levels]));
        }
        let mut untried = Vec::new();
        for (limit, value) in limits.into_iter().filter_map(|limit| raised(limit, 1)) {
            match try_with(&[(limit, value)]) {
                Finding::Solvable(length) if limit == Limit::Length => {
                    return Cause::Limits(vec![(limit, length as usize)]);
                }
                Finding::Solvable(_) => return Cause::Limits(vec![(limit, value)]),
                Finding::Unsolvable => {}
                Finding::Unknown => untried.push(limit),
            }
        }
        if !untried.is_empty() {
            return Cause::Untried(untried);
        }
        if !has_modes {
            return Cause::Rules;
        }
        for steps in [1, 2] {
            let mut raises: Vec<_> = TOGETHER.into_iter().filter_map(|limit| raised(limit, steps)).collect();
            match try_with(&raises) {
                Finding::Unsolvable => {}
                Finding::Unknown => break,
                Finding::Solvable(_) => {
                    let is_enough =
                        |rest: &[_]| Ok::<_, Infallible>(matches!(try_with(rest), Finding::Solvable(_)));
                    let Ok(()) = shrink(&mut raises, is_enough);
                    return Cause::Limits(raises);
                }
            }
        }
        Cause::Modes
    }

    /// Whether the task has a solution under higher limits. The conflict is tried first, since that is quicker.
    fn try_with(
        &self,
        raises: &[(Limit, usize)],
        problem: &Problem,
        conflict: &[usize],
        budget: &Budget,
    ) -> Finding {
        let mut raised = problem.task.clone();
        raises.iter().for_each(|&(limit, value)| raised.settings.limits.set(limit, value));
        let Some(wider) = widened(&mut raised, problem, budget) else { return Finding::Unknown };
        if wider.rules.len() == problem.rules.len() && wider.max_length == problem.max_length {
            return Finding::Unsolvable;
        }
        match self.solve(&wider, Some(&same_items(problem, conflict, &wider)), budget) {
            Finding::Solvable(_) => self.solve(&wider, None, budget),
            finding => finding,
        }
    }
}

/// The problem of a `task` that allows more than `problem` does, if there is room for it.
fn widened<'a>(task: &'a mut Task, problem: &Problem, budget: &Budget) -> Option<Problem<'a>> {
    task.settings.space_limit = MAX_WIDER.max(problem.rules.len());
    Problem::new(task, budget).ok()
}

/// A closed world over a `wider` space may hold more atoms, so `items` are matched by name.
fn same_items(problem: &Problem, items: &[usize], wider: &Problem) -> Vec<usize> {
    let is_among = |&item: &usize| items.iter().any(|&own| problem.items[own].name == wider.items[item].name);
    (0..wider.items.len()).filter(is_among).collect()
}
