//! fold-plus in outline: drafts several theories, revises them, and keeps the cheapest.
//!
//! They are made with no recorder. A trace comes from making the best one again, so each phase must give the same rules
//! each time that it runs, unless the user has forced a choice.

use super::cover::ErrorCost;
use super::hypothesis::{BROAD, Hypothesis, Problem, STRATEGIES};
use super::state::{Effort, Search};
use crate::engine::{Budget, Halt};
use crate::ilp::coverage::{ExampleSets, count};
use crate::learners::fold_plus::dataset::{Dataset, Rule};
use crate::learners::fold_plus::description_length::{body_bits, rule_bits, theory_bits};
use crate::learners::fold_plus::narrate::DraftSummary;
use crate::trace::Recorder;

/// With more examples than this, only the cheapest draft is revised.
const MANY_EXAMPLES: u64 = 5000;

/// In the order in which a hypothesis goes through them.
#[derive(Clone, Copy)]
enum Phase {
    Draft,
    Revise,
    Complete,
    Rephrase,
}

/// Only a symmetric problem gets rules that are `reversed`.
pub fn learn<D: Dataset>(
    data: &mut D,
    problem: &Problem,
    trace: &mut Recorder,
    budget: &Budget,
) -> Hypothesis<D::Test> {
    let mut hypotheses = draft_all(data, problem, budget);
    problem.rank(&mut hypotheses);

    let to_revise = if problem.size() > MANY_EXAMPLES { 1 } else { hypotheses.len() };
    let revised = data.run_jobs(to_revise, budget, |data, budget, job| {
        let revised = advance(data, problem, hypotheses[job].clone(), Phase::Revise, budget);
        completed(data, problem, revised, budget)
    });
    hypotheses.splice(..to_revise, revised);
    problem.rank(&mut hypotheses);

    let best = Hypothesis { halt: None, ..hypotheses[0].clone() };
    let mut best = advance(data, problem, best, Phase::Rephrase, budget);
    // The search was halted if any hypothesis was. If the run's budget is spent, it gives the reason.
    best.halt = hypotheses.iter().find_map(|each| each.halt).map(|halt| budget.check().err().unwrap_or(halt));
    if trace.is_on()
        && best.halt.is_none()
        && let Ok(rules) = replay(data, problem, &hypotheses, trace, budget)
    {
        best.rules = rules;
    }
    if best.reversed && !problem.is_symmetric {
        let step = best.rules.first().and_then(|first| first.step);
        let always = Rule::new(Vec::new(), best.rules).made_at(step);
        best.rules = vec![always];
        best.reversed = false;
    }
    best
}

/// A draft by each strategy for the positives, and one for the negatives if such rules can be used.
fn draft_all<D: Dataset>(data: &mut D, problem: &Problem, budget: &Budget) -> Vec<Hypothesis<D::Test>> {
    let mut empty = Vec::new();
    for strategy in STRATEGIES {
        empty.push(problem.empty_hypothesis(strategy, false));
        if problem.is_symmetric || problem.settings.max_depth > 0 {
            empty.push(problem.empty_hypothesis(strategy, true));
        }
    }
    data.run_jobs(empty.len(), budget, |data, budget, job| {
        advance(data, problem, empty[job].clone(), Phase::Draft, budget)
    })
}

/// `revised` with its last errors covered, if that is worth it, or else as it is.
fn completed<D: Dataset>(
    data: &mut D,
    problem: &Problem,
    revised: Hypothesis<D::Test>,
    budget: &Budget,
) -> Hypothesis<D::Test> {
    // So many errors after revision are noise, and trying to cover them would only take time.
    let is_noisy = revised.errors > 100 + problem.size() / 50;
    if revised.errors == 0 || is_noisy {
        return revised;
    }
    let to_beat = problem.cost(&revised);
    let attempt = Hypothesis { completion_bits: Some(to_beat - revised.bits), ..revised.clone() };
    let attempt = advance(data, problem, attempt, Phase::Complete, budget);
    if attempt.errors == 0 && attempt.bits <= to_beat {
        attempt
    } else {
        Hypothesis { halt: attempt.halt, ..revised }
    }
}

fn run_phase<D: Dataset>(
    search: &mut Search<D>,
    phase: Phase,
    hypothesis: &mut Hypothesis<D::Test>,
    examples: &ExampleSets,
) -> Result<(), Halt> {
    let rules = &mut hypothesis.rules;
    match phase {
        Phase::Draft => {
            let actual = ErrorCost::Marginal { examples: count(&examples.all()) };
            search.expect_errors(examples, hypothesis.strategy.expected_errors);
            search.cover(rules, examples, search.root_depth, actual)?;
            search.revise_until_stable(rules, examples, Effort::Prune)
        }
        Phase::Revise => search.revise_until_stable(rules, examples, Effort::Full),
        Phase::Complete => match hypothesis.completion_bits {
            Some(bits) => search.complete(rules, examples, bits),
            None => Ok(()),
        },
        Phase::Rephrase => search.rephrase(rules, examples),
    }
}

/// Takes a hypothesis through one phase, with no recorder, and measures it anew even if the phase was halted.
fn advance<D: Dataset>(
    data: &mut D,
    problem: &Problem,
    mut hypothesis: Hypothesis<D::Test>,
    phase: Phase,
    budget: &Budget,
) -> Hypothesis<D::Test> {
    let examples = problem.examples_for(&hypothesis);
    let mut silent = Recorder::default();
    let unlimited = Budget::default();
    let mut search = Search::new(data, problem, &hypothesis, &mut silent, budget);
    if hypothesis.halt.is_none() {
        hypothesis.halt = run_phase(&mut search, phase, &mut hypothesis, &examples).err();
    }
    search.budget = &unlimited;
    if let Ok(fired) = search.any_fires(&hypothesis.rules, &examples) {
        hypothesis.errors = examples.errors(&fired);
    }
    hypothesis.bits = if search.root_depth == 0 {
        theory_bits(search.data, &hypothesis.rules, 0)
    } else {
        rule_bits(search.data, &Rule::new(Vec::new(), hypothesis.rules.clone()), 0)
    };
    hypothesis
}

/// Makes the first of `ranked` again with the recorder on, so that its rules know their steps.
fn replay<D: Dataset>(
    data: &mut D,
    problem: &Problem,
    ranked: &[Hypothesis<D::Test>],
    trace: &mut Recorder,
    budget: &Budget,
) -> Result<Vec<Rule<D::Test>>, Halt> {
    let mut hypothesis = Hypothesis { rules: Vec::new(), ..ranked[0].clone() };
    let examples = problem.examples_for(&hypothesis);
    let summaries: Vec<DraftSummary> = ranked.iter().map(|each| summary(problem, each)).collect();
    let mut search = Search::new(data, problem, &hypothesis, trace, budget);
    search.narrator().start(&examples, &summaries);
    for phase in [Phase::Draft, Phase::Revise, Phase::Complete, Phase::Rephrase] {
        run_phase(&mut search, phase, &mut hypothesis, &examples)?;
    }
    let fired = search.any_fires(&hypothesis.rules, &examples)?;
    search.narrator().finish(&hypothesis.rules, &examples, &fired);
    Ok(hypothesis.rules)
}

fn summary<Test>(problem: &Problem, hypothesis: &Hypothesis<Test>) -> DraftSummary {
    DraftSummary {
        strategy: hypothesis.strategy.name,
        reversed: hypothesis.reversed,
        root_depth: problem.root_depth(hypothesis),
        conditions: hypothesis.rules.iter().map(Rule::conditions).sum(),
        errors: hypothesis.errors,
        bits: problem.description_length(hypothesis),
    }
}

/// The share that one rule saves of the bits to list all the positives as errors. Of several classes, the one that a
/// rule compresses most is best learned first.
pub fn compression<D: Dataset>(data: &mut D, problem: &Problem, budget: &Budget) -> f64 {
    let mut silent = Recorder::default();
    let mut search = Search::new(data, problem, &problem.empty_hypothesis(BROAD, false), &mut silent, budget);
    search.expect_errors(&problem.examples, BROAD.expected_errors);
    let Ok((body, covered)) = search.specialise(&problem.examples, 0) else { return 0.0 };
    let saving = search.saving(covered.counts(), body_bits(search.data, &body, 0));
    saving / (search.bits_per_error * count(&problem.examples.positives) as f64)
}
