//! The stepper: how the run went, and one step of its trace at a time.

mod bounds;
mod candidates;
mod chips;
mod controls;
mod forced;
mod gain;
mod impasse;
mod outline;
mod plot;
mod predict;
mod rules;
mod step;
mod workings;

use yew::{Html, Properties, component, html};

use super::widgets::{clash, detail, messages, outdated, sentence};
use crate::engine::Halt;
use crate::syntax::Severity;
use crate::web::dispatch::use_dispatch;
use crate::web::shared::Shared;
use crate::web::state::job::Slot;
use crate::web::state::learning::LearningState;
use crate::web::state::stepper::StepperState;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub learning: Shared<LearningState>,
    pub stepper: Shared<StepperState>,
    /// Whether the last reply, which may be a refusal, is about the text as it now stands.
    pub is_current: bool,
    /// Whether the text has changed since the run that is shown.
    pub is_outdated: bool,
    pub is_table: bool,
    pub is_engine_loading: bool,
}

#[component]
pub fn Stepper(props: &Props) -> Html {
    let Props { learning, stepper, is_table, .. } = props;
    let dispatch = &use_dispatch();
    let job = &learning.job;
    let learned = learning.learned();
    // Warnings with a place stand under their editor, and those about a table beside its columns.
    let faults = job.messages().iter().filter(|each| {
        each.severity == Severity::Error || (each.place.is_none() && (!is_table || job.is_refused()))
    });
    let changed = if *is_table { "the settings have" } else { "the task has" };
    let loading = if props.is_engine_loading { " The engine is still loading." } else { "" };
    let first = if *is_table { "Choose a target" } else { "Write some facts and a few examples" };
    html! {
        <section class="trace" aria-label="Trace">
            <h2 class="unseen">{ "Steps" }</h2>
            { messages::phase(Slot::Learn, &job.phase, dispatch) }
            if props.is_outdated {
                { outdated(&format!("Out of date: {changed} changed since this run.{loading}")) }
            }
            { messages::list(faults, props.is_current, dispatch) }
            if let Some(found) = learned.and_then(|learned| learned.clash.as_ref()) {
                { clash::view(found, dispatch) }
            }
            if let Some(found) = learned.and_then(|learned| learned.report.impasse.as_ref()) {
                { impasse::view(found, dispatch) }
            }
            if !learning.forced.is_empty() {
                { forced::view(learning, dispatch) }
            }
            if let (Some(learned), Some(trace)) = (learned, learning.trace()) {
                { step::view(learned, trace, stepper, dispatch) }
                { controls::view(trace, stepper, dispatch) }
            } else if learned.is_some_and(|learned| learned.report.stopped == Some(Halt::Interrupted)) {
                { sentence("Stopped. The theory is the best hypothesis so far.") }
                { detail("Stop ends a run at once, without its steps. A time limit in Settings keeps them.") }
            } else if job.request.is_none() {
                { sentence(&format!("{first}, then press Learn to see each step here.")) }
            }
        </section>
    }
}
