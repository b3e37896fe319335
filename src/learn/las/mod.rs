//! Learning from answer sets: a hypothesis of least score from a whole space, with a proof that it is least.

mod cores;
mod costs;
mod deepen;
mod demand;
mod examine;
mod impasse;
mod narrate;
mod problem;
mod search;
mod slice;
mod small;
mod stage;
mod store;
#[cfg(test)]
mod tests;
mod world;

pub use self::impasse::{Cause, Impasse};
use self::narrate::Narrator;
use self::problem::Problem;
use self::search::{Search, Standing};
use super::{Ending, Learned, LearnedRule, space, unknown_predicates};
use crate::engine::{Budget, Failure, Halt};
use crate::syntax::Diagnostic;
use crate::syntax::ast::Rule;
use crate::task::{Limit, Task};
use crate::trace::Recorder;

/// A space of marker modes with more rules than this is searched with short bodies first.
const WHOLE_AT_ONCE: f64 = 5000.0;

/// What an exact search has shown.
#[derive(Default)]
pub struct Proof {
    /// No solution scores less.
    pub lower_bound: u64,
    /// Other hypotheses of the least score.
    pub ties: Vec<Vec<Rule>>,
    pub impasse: Option<Impasse>,
}

pub fn unfit(task: &Task) -> Vec<Diagnostic> {
    let mut faults = unknown_predicates(task);
    if task.examples.is_empty() && task.interpretations.is_empty() {
        let span = task.bias.modes.first().map(|&(_, span)| span).unwrap_or_default();
        let error = Diagnostic::error(span, "the task has no examples, so there is nothing to explain");
        faults.push(error.help("add one, such as `#pos({true atoms}, {false atoms}).`"));
    }
    let ranked = task.examples.iter().find(|example| example.priority > 0);
    faults.extend(
        ranked.map(|each| Diagnostic::warning(each.span, "las weighs examples by price, not by priority")),
    );
    let weighted =
        task.bias.modes.iter().find(|(mode, _)| mode.weight.or(mode.priority).or(mode.least_uses).is_some());
    faults.extend(weighted.map(|(_, span)| {
        Diagnostic::warning(
            *span,
            "las reads only the recall of this mode, not its weight, priority or least use",
        )
    }));
    faults
}

pub fn learn(task: &Task, trace: &mut Recorder, budget: &Budget) -> Result<Learned, Failure> {
    let may_deepen = task.bias.has_markers() && !task.settings.limits.is_set(Limit::Body);
    if may_deepen && space::survey(task, budget)?.size > WHOLE_AT_ONCE {
        return by_bodies(task, trace, budget);
    }
    learn_whole(task, true, trace, budget)
}

/// Allows one more body literal at a time, until a rule that needs it would be longer than the best score.
fn by_bodies(task: &Task, trace: &mut Recorder, budget: &Budget) -> Result<Learned, Failure> {
    let (most, mut shorter, mut last) = (task.settings.max_body(), task.clone(), None::<Learned>);
    for body in 1..=most {
        shorter.settings.limits.set(Limit::Body, body);
        let mut steps = if trace.is_on() { Recorder::on() } else { Recorder::default() };
        let mut learned = match (learn_whole(&shorter, body == most, &mut steps, budget), last) {
            (Err(Failure::Limit(halt, why)), Some(last)) => {
                return Ok(Learned { notes: vec![why], ending: Ending::Halted(halt), ..last });
            }
            (Ok(Learned { ending: ending @ Ending::Halted(_), notes, .. }), Some(last))
                if last.ending == Ending::Finished =>
            {
                return Ok(Learned { ending, notes, ..last });
            }
            (result, _) => result?,
        };
        *trace = steps;
        // Marker modes give no constraints, so a rule that is left out has a head too.
        let left_out = body as u64 + 2;
        let proof = learned.proof.get_or_insert_default();
        let reached = if learned.ending == Ending::Unsatisfiable { u64::MAX } else { proof.lower_bound };
        let is_proved = reached < left_out || (reached == left_out && task.settings.solutions == 1);
        if body == most || is_proved {
            return Ok(learned);
        }
        (proof.lower_bound, proof.ties) = (reached.min(left_out), Vec::new());
        if matches!(learned.ending, Ending::Halted(_)) {
            return Ok(learned);
        }
        last = Some(learned);
    }
    Err(Halt::Work.into())
}

fn learn_whole(
    task: &Task,
    explain: bool,
    trace: &mut Recorder,
    budget: &Budget,
) -> Result<Learned, Failure> {
    let problem = Problem::new(task, budget)?;
    let demands = problem.demands(|item| Some(problem.items[item].penalty));
    let mut search = Search::new(&problem, &demands, Narrator::new(&problem, &demands, trace), budget);
    search.wanted = task.settings.solutions;
    search.narrator.begin();
    let (outcome, mut learned) = (search.run(), Learned::default());
    let Standing { lower, best, optimal, .. } = &search.standing;
    let mut proof = Proof { lower_bound: *lower, ..Proof::default() };
    let mut answer = optimal.first().or(best.as_ref().map(|best| &best.rules)).cloned().unwrap_or_default();
    match outcome {
        Err(Failure::Limit(halt, why)) if best.is_some() => {
            (learned.ending, learned.notes) = (Ending::Halted(halt), vec![why]);
            search.narrator.halted(&search.standing);
        }
        Err(failure) => return Err(failure),
        Ok(()) if optimal.is_empty() => {
            search.narrator.exhausted(&search.examiner.admitted, &search.standing);
            (learned.ending, answer) = (Ending::Unsatisfiable, <_>::default());
            proof.impasse = explain.then(|| impasse::explain(&search));
        }
        Ok(()) => {}
    }
    if problem.lengths.is_empty() {
        let why = space::why_empty(task, budget)?;
        learned.notes.push(if optimal.is_empty() { why } else { why.softened() });
    }
    proof.ties = optimal.iter().skip(1).map(|rules| problem.written(rules)).collect();
    let step = search.narrator.step_of(&answer);
    learned.rules =
        problem.written(&answer).into_iter().map(|rule| LearnedRule { rule, step, covers: None }).collect();
    Ok(Learned { proof: Some(proof), ..learned })
}
