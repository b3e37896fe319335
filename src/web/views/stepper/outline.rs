//! Where a step stands: in the pseudocode, in the tree of calls, and in the theory.

use yew::{Html, classes, html};

use crate::syntax::words::count;
use crate::trace::{Call, Trace};
use crate::web::reducer::{Action, Move};
use crate::web::views::Send;
use crate::web::views::text::code;

/// How many of the latest calls are listed at each level.
const LATEST: usize = 4;

fn link(call: &Call, send: &Send) -> Html {
    html! { <button class="link" onclick={send.on(Action::Go(Move::To(call.first)))}>{ &call.label }</button> }
}

pub fn breadcrumb(trace: &Trace, step: usize, send: &Send) -> Html {
    html! {
        <ol class="breadcrumb" aria-label="Place in the tree of calls">
            { for trace.path(step).into_iter().map(|call| html! { <li>{link(call, send)}</li> }) }
        </ol>
    }
}

pub fn calls(trace: &Trace, step: usize, send: &Send) -> Html {
    html! { <div class="calls"><h3>{ "Calls so far" }</h3>{ children(trace, None, step, send) }</div> }
}

pub fn rules(trace: &Trace, step: usize) -> Html {
    let rules = trace.rules_at(step);
    let earlier = rules.len().saturating_sub(2 * LATEST);
    html! {
        if !rules.is_empty() {
            <div class="so-far">
                <h3>{ "Rules so far" }</h3>
                if earlier > 0 {
                    <p class="detail">{ format!("{}, then", count(earlier, "earlier rule")) }</p>
                }
                { for rules[earlier..].iter().map(|rule| html! { <p>{code(rule)}</p> }) }
            </div>
        }
    }
}

fn children(trace: &Trace, parent: Option<usize>, step: usize, send: &Send) -> Html {
    let begun = &trace.calls[..trace.calls.partition_point(|call| call.first <= step)];
    let mut shown: Vec<_> =
        begun.iter().enumerate().rev().filter(|(_, call)| call.parent == parent).take(LATEST + 1).collect();
    let has_more = shown.len() > LATEST;
    shown.truncate(LATEST);
    let item = |(number, call): (usize, &Call)| {
        let is_current = trace.steps[step].call == Some(number);
        let is_open = call.last >= step || trace.calls.len() <= 12;
        html! {
            <li class={classes!(is_current.then_some("current"))}>
                { link(call, send) }
                { is_open.then(|| children(trace, Some(number), step, send)) }
            </li>
        }
    };
    html! {
        if !shown.is_empty() {
            <ul>{ has_more.then(|| html! { <li>{"…"}</li> }) }{ for shown.into_iter().rev().map(item) }</ul>
        }
    }
}

pub fn pseudocode(trace: &Trace, current: usize) -> Html {
    let line = |(place, text): (usize, &String)| {
        let indent = format!("--indent: {}", text.len() - text.trim_start().len());
        html! {
            <li style={indent} aria-current={(place == current).then_some("step")}>{ text.trim_start() }</li>
        }
    };
    html! {
        <ol class="pseudocode" aria-label="Pseudocode">
            { for trace.pseudocode.iter().enumerate().map(line) }
        </ol>
    }
}
