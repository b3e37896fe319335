//! Lets an exact learner take a large space a body length at a time, and keeps account of the rules that it never sees.
//!
//! A search of part of a space proves as much as a search of the whole if every rule that was left out is at least as
//! long as the score that it found. Where that fails, the result carries a warning that withholds the claim.
//! `learners/las/tests/deepening.rs` holds those claims to a search of every subset.

mod caps;

use self::caps::{default_caps, fit_bodies, only_within};
use crate::engine::{Budget, Failure, Halt};
use crate::ilp::clause::safety::domain_remark;
use crate::ilp::outcome::{Cause, Ending, Learned, LearnedRule};
use crate::ilp::space;
use crate::syntax::ast::{Rule, Term};
use crate::task::{Dialect, Limit, Task};
use crate::trace::Recorder;

/// The usual [`Sizes::room`].
const ROOM: f64 = 20_000.0;

/// Searches all of a task's space. It is told whether that is the last, so that no larger space will follow.
type Search<'a> = dyn Fn(&Task, bool, &mut Recorder, &Budget) -> Result<Learned, Failure> + 'a;

/// The numbers of rules at which a space is taken differently.
#[derive(Clone, Copy)]
pub struct Sizes {
    /// A larger space of marker modes is searched with one more body literal at a time.
    pub at_once: f64,
    /// Bodies grow no further than keeps a space within this size, where nothing asks that they should: FastLAS sets no
    /// limit on them, and a search that can prove nothing has no need to see them all.
    pub room: f64,
}

/// A space of marker modes with more than `at_once` rules is searched with one more body literal at a time.
pub fn by_bodies(
    task: &Task,
    at_once: f64,
    search: impl Fn(&Task, bool, &mut Recorder, &Budget) -> Result<Learned, Failure>,
    trace: &mut Recorder,
    budget: &Budget,
) -> Result<Learned, Failure> {
    with_sizes(task, Sizes { at_once, room: ROOM }, &search, trace, budget)
}

pub fn with_sizes(
    task: &Task,
    sizes: Sizes,
    search: &Search,
    trace: &mut Recorder,
    budget: &Budget,
) -> Result<Learned, Failure> {
    let mut task = task.clone();
    let domains = space::add_domains(&mut task);
    let mut caps = Vec::new();
    let mut is_large = false;
    if task.bias.has_markers() {
        let survey = space::survey(&task, budget)?;
        caps = default_caps(&task, &survey);
        is_large = survey.size > sizes.at_once;
    } else if task.dialect() == Dialect::FastLas
        && !task.settings.limits.is_set(Limit::Body)
        && let Some(cap) = fit_bodies(&mut task, sizes.room, budget)?
    {
        caps.push(cap);
    }
    for cap in &caps {
        task.left_out = Some(task.declared_bound(cap.shortest_left_out));
    }

    let mut learned = if is_large {
        deepen(&task, sizes.room, search, trace, budget)?
    } else {
        search(&task, true, trace, budget)?
    };

    for cap in &caps {
        if cap.shortest_left_out < searched_bound(&learned) && !is_impossible(&learned) {
            learned.notes.push(cap.warning());
        }
    }
    if let Some(proof) = &mut learned.proof {
        proof.lower_bound = task.declared_bound(proof.lower_bound);
    }
    define_domains(&mut learned, &domains);
    Ok(learned)
}

/// Allows one more body literal until a rule that needs it would be longer than the best score.
fn deepen(
    task: &Task,
    room: f64,
    search: &Search,
    trace: &mut Recorder,
    budget: &Budget,
) -> Result<Learned, Failure> {
    let max_body = task.settings.max_body();
    let mut part = task.clone();
    // The solution that the pass before found, and its score.
    let mut previous: Option<Learned> = None;
    let mut previous_score = u64::MAX;
    let mut is_stalled = false;
    for body in 1..=max_body {
        let is_last = body == max_body;
        let shortest_left_out = task.least_length(body + 1);
        part.settings.limits.set(Limit::Body, body);
        part.left_out = if is_last { task.left_out } else { Some(task.declared_bound(shortest_left_out)) };
        if is_stalled
            && space::survey(&part, budget)?.size > room
            && let Some(mut previous) = previous
        {
            let warning = only_within(Limit::Body, body - 1);
            previous.notes.push(warning.help("the last step gained nothing, and the next is large"));
            return Ok(previous);
        }

        // Only the pass whose result is returned leaves its trace. One that is stopped gives way to an earlier solution.
        let mut own_trace = trace.fresh();
        let mut learned = match (search(&part, is_last, &mut own_trace, budget), previous) {
            (Err(Failure::Limit(halt, why)), Some(previous)) => {
                return Ok(Learned { ending: Ending::Halted(halt), notes: vec![why], ..previous });
            }
            (Ok(Learned { ending: ending @ Ending::Halted(_), notes, .. }), Some(previous)) => {
                return Ok(Learned { ending, notes, ..previous });
            }
            (result, _) => result?,
        };
        *trace = own_trace;

        // A rule that is exactly as long as the score could only tie.
        let score = searched_bound(&learned);
        let is_proved =
            score < shortest_left_out || (score == shortest_left_out && task.settings.solutions == 1);
        if is_last || is_proved || is_impossible(&learned) {
            return Ok(learned);
        }
        let proof = learned.proof.get_or_insert_default();
        proof.lower_bound = score.min(shortest_left_out);
        proof.ties.clear();
        previous = match learned.ending {
            Ending::Finished => Some(learned),
            Ending::Unsatisfiable => None,
            Ending::Halted(_) => return Ok(learned),
        };
        // The pass gained nothing, and a cap keeps this score from being proved however many follow.
        is_stalled = previous.is_some() && score == previous_score && task.declared_bound(score) < score;
        previous_score = score;
    }
    Err(Halt::Work.into())
}

/// No solution in the space that was searched scores less than this. If the search finished, it is the least score there.
fn searched_bound(learned: &Learned) -> u64 {
    match learned.ending {
        Ending::Unsatisfiable => u64::MAX,
        _ => learned.proof.as_ref().map_or(0, |proof| proof.lower_bound),
    }
}

/// Whether it was shown that no program at all is a solution.
fn is_impossible(learned: &Learned) -> bool {
    let impasse = learned.proof.as_ref().and_then(|proof| proof.impasse.as_ref());
    impasse.is_some_and(|impasse| impasse.cause == Cause::Examples)
}

/// Adds to each hypothesis the facts of the domains that it uses.
fn define_domains(learned: &mut Learned, domains: &[Rule]) {
    for rule in space::used_domains(domains, learned.rules.iter().map(|learned| &learned.rule)) {
        if let Some(signature) = rule.atoms().flat_map(Term::signatures).next() {
            learned.remarks.push(domain_remark(&signature.name));
        }
        learned.rules.push(LearnedRule { rule, step: None, covers: None });
    }
    let Some(proof) = &mut learned.proof else { return };
    for tie in &mut proof.ties {
        tie.extend(space::used_domains(domains, tie.iter()));
    }
    if let Some(impasse) = &mut proof.impasse {
        impasse.nearest.extend(space::used_domains(domains, impasse.nearest.iter()));
    }
}
