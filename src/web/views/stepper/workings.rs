//! What a step has worked out. A step with no workings shows the calls and the rules so far.

use yew::{Html, html};

use super::{bounds, candidates, outline, plot};
use crate::service::Learned;
use crate::trace::{Table, Trace};
use crate::web::browser::files;
use crate::web::dispatch::Dispatch;
use crate::web::state::stepper::StepperState;
use crate::web::views::widgets::{code, link, prose};

pub fn view(learned: &Learned, trace: &Trace, stepper: &StepperState, dispatch: &Dispatch) -> Html {
    let step = &trace.steps[stepper.step];
    let has_workings =
        step.choice.is_some() || step.table.is_some() || step.bounds.is_some() || step.program.is_some();
    html! {
        <>
            { bounds::view(trace, stepper.step) }
            { step.plot.as_ref().map(plot::view) }
            { step.choice.as_ref().map(|choice| candidates::view(choice, stepper.candidate, dispatch)) }
            { step.table.as_ref().map(table) }
            if let Some(lines) = &step.program {
                { program(lines, whole_program(learned, trace, stepper.step)) }
            }
            if !has_workings {
                { outline::calls(trace, stepper.step, dispatch) }
                { outline::rules(trace, stepper.step) }
            }
        </>
    }
}

/// A step holds an excerpt of its meta-program. Only the last one of a run is kept whole.
fn whole_program(learned: &Learned, trace: &Trace, step: usize) -> Option<String> {
    let is_last = trace.steps[step + 1..].iter().all(|later| later.program.is_none());
    if is_last { learned.meta_program.clone() } else { None }
}

fn program(lines: &[String], whole: Option<String>) -> Html {
    html! {
        <>
            <pre class="rules program" tabindex="0" role="group" aria-label="Meta-program">
                { code(lines.join("\n").trim_end()) }
            </pre>
            if let Some(text) = whole {
                { link("Save it for clingo", (move |_| files::download("meta-program.lp", &text)).into()) }
            }
        </>
    }
}

fn table(table: &Table) -> Html {
    html! {
        <div class="scroller" tabindex="0">
            <table class="figures">
                <caption>{ prose(&table.caption) }</caption>
                <thead>
                    <tr>for name in &table.columns { <th>{ prose(name) }</th> }</tr>
                </thead>
                <tbody>
                    for (place, cells) in table.rows.iter().enumerate() {
                        <tr class={table.marked.contains(&place).then_some("chosen")}>
                            for cell in cells { <td>{ prose(cell) }</td> }
                        </tr>
                    }
                </tbody>
            </table>
        </div>
    }
}
