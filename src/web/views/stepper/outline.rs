//! Where a step stands: in the pseudocode, in the tree of calls, and in the theory.

use yew::{Html, html};

use crate::syntax::words::count;
use crate::trace::{Call, Trace};
use crate::web::dispatch::Dispatch;
use crate::web::state::stepper::{Move, StepperAction};
use crate::web::views::widgets::{code, detail, link, subheading};

/// How many of the latest calls are listed at each level.
const LATEST: usize = 4;
/// In a trace with more calls than this, one that has ended is folded.
const MAX_UNFOLDED: usize = 12;

fn link_to(call: &Call, dispatch: &Dispatch) -> Html {
    link(&call.label, dispatch.on_click(StepperAction::Go(Move::To(call.first))))
}

pub fn breadcrumb(trace: &Trace, step: usize, dispatch: &Dispatch) -> Html {
    html! {
        <ol class="breadcrumb" aria-label="Place in the tree of calls">
            for call in trace.path(step) {
                <li>{ link_to(call, dispatch) }</li>
            }
        </ol>
    }
}

pub fn calls(trace: &Trace, step: usize, dispatch: &Dispatch) -> Html {
    html! { <div class="calls">{ subheading("Calls so far") }{ children(trace, None, step, dispatch) }</div> }
}

pub fn rules(trace: &Trace, step: usize) -> Html {
    let rules = trace.rules_at(step);
    let earlier = rules.len().saturating_sub(2 * LATEST);
    html! {
        if !rules.is_empty() {
            <div class="so-far">
                { subheading("Rules so far") }
                if earlier > 0 {
                    { detail(&format!("{}, then", count(earlier, "earlier rule"))) }
                }
                for rule in &rules[earlier..] {
                    <p>{ code(rule) }</p>
                }
            </div>
        }
    }
}

fn children(trace: &Trace, parent: Option<usize>, step: usize, dispatch: &Dispatch) -> Html {
    let begun = &trace.calls[..trace.calls.partition_point(|call| call.first <= step)];
    let mut shown: Vec<_> =
        begun.iter().enumerate().rev().filter(|(_, call)| call.parent == parent).take(LATEST + 1).collect();
    let has_more = shown.len() > LATEST;
    shown.truncate(LATEST);
    html! {
        if !shown.is_empty() {
            <ul>
                if has_more {
                    <li>{ "…" }</li>
                }
                for (number, call) in shown.into_iter().rev() {
                    <li class={(trace.steps[step].call == Some(number)).then_some("current")}>
                        { link_to(call, dispatch) }
                        if call.last >= step || trace.calls.len() <= MAX_UNFOLDED {
                            { children(trace, Some(number), step, dispatch) }
                        }
                    </li>
                }
            </ul>
        }
    }
}

pub fn pseudocode(trace: &Trace, current: usize) -> Html {
    let line = |(place, text): (usize, &String)| {
        let style = format!("--indent: {}", text.len() - text.trim_start().len());
        html! { <li {style} aria-current={(place == current).then_some("step")}>{ text.trim_start() }</li> }
    };
    html! {
        <ol class="pseudocode" aria-label="Pseudocode">
            { for trace.pseudocode.iter().enumerate().map(line) }
        </ol>
    }
}
