//! Lets an exact learner take a large space a body length at a time.

use super::{Ending, Learned, space};
use crate::engine::{Budget, Failure, Halt};
use crate::syntax::Diagnostic;
use crate::syntax::words::count;
use crate::task::{Dialect, Limit, Task};
use crate::trace::Recorder;

/// FastLAS sets no limit on a body, so its tasks get the longest that keeps the space within this size.
const FASTLAS_ROOM: f64 = 20_000.0;

/// Searches all of a task's space. It is told whether no larger space will follow.
type Search = fn(&Task, bool, &mut Recorder, &Budget) -> Result<Learned, Failure>;

/// A space of marker modes with more than `at_once` rules is searched with one more body literal at a time, until a rule
/// that needs it would be longer than the best score.
pub fn by_bodies(
    task: &Task,
    at_once: f64,
    search: Search,
    trace: &mut Recorder,
    budget: &Budget,
) -> Result<Learned, Failure> {
    let is_open = !task.settings.limits.is_set(Limit::Body);
    if is_open && task.dialect() == Dialect::FastLas {
        return shortened(task, search, trace, budget);
    }
    if !(is_open && task.bias.has_markers() && space::survey(task, budget)?.size > at_once) {
        return search(task, true, trace, budget);
    }
    let (most, mut shorter, mut last) = (task.settings.max_body(), task.clone(), None::<Learned>);
    for body in 1..=most {
        shorter.settings.limits.set(Limit::Body, body);
        let mut steps = trace.fresh();
        let mut learned = match (search(&shorter, body == most, &mut steps, budget), last) {
            (Err(Failure::Limit(halt, why)), Some(last)) if last.ending == Ending::Finished => {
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
        let left_out = least_length(task, body + 1);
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

/// Of a rule with so many body literals. Marker modes give no constraints, so it has a head too.
fn least_length(task: &Task, body: usize) -> u64 {
    let lightest = |is_head: bool| {
        let modes = task.bias.modes.iter().filter(|(mode, _)| mode.is_head() == is_head);
        u64::from(modes.map(|(mode, _)| mode.weight.unwrap_or(1)).min().unwrap_or(1))
    };
    lightest(true) + body as u64 * lightest(false)
}

fn shortened(task: &Task, search: Search, trace: &mut Recorder, budget: &Budget) -> Result<Learned, Failure> {
    let (mut shorter, mut note) = (task.clone(), None);
    for body in 2..=task.settings.max_body() {
        shorter.settings.limits.set(Limit::Body, body);
        let room = if body <= 3 { task.settings.space_limit as f64 } else { FASTLAS_ROOM };
        if space::survey(&shorter, budget)?.size > room {
            shorter.settings.limits.set(Limit::Body, body - 1);
            let text = format!(
                "the space is large, so only rules with at most {} were searched",
                count(body - 1, "body literal")
            );
            note =
                Some(Diagnostic::warning(<_>::default(), text).help("set `max_body` to search longer ones"));
            break;
        }
    }
    let mut learned = search(&shorter, true, trace, budget)?;
    learned.notes.extend(note);
    Ok(learned)
}
