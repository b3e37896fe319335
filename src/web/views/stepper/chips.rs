//! The examples as chips or bars, by side and by whether the rule covers them. A chip keeps the sign that the
//! task gave it, so that after a swap it is seen standing on the other side.

use yew::{Html, Properties, classes, component, html, use_effect_with, use_node_ref};

use crate::service::Learned;
use crate::syntax::words::grouped;
use crate::trace::{Examples, Group, Trace};
use crate::web::browser::bridge::glide;
use crate::web::dispatch::{Dispatch, use_dispatch};
use crate::web::shared::Shared;
use crate::web::state::Action;
use crate::web::state::examples::ExamplesAction;
use crate::web::state::explanation::ExplanationAction;
use crate::web::state::stepper::Highlight;

/// Among more examples than this, a group is a bar, unless it is small enough to name.
const MAX_WITHOUT_BARS: usize = 50;
const MAX_BESIDE_BARS: usize = 2;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub learned: Shared<Learned>,
    /// A step that has examples.
    pub step: usize,
    pub pointed: Option<usize>,
}

#[component]
pub fn Chips(props: &Props) -> Html {
    let dispatch = &use_dispatch();
    let stage = use_node_ref();
    let node = stage.clone();
    let trace = props.learned.trace.as_ref();
    let examples = trace.and_then(|trace| trace.steps[props.step].examples.as_ref());
    // A step that moves no chip lets those that are still gliding arrive.
    use_effect_with((props.learned.clone(), examples.cloned(), props.pointed), move |_| {
        if let Some(stage) = node.cast() {
            glide(&stage);
        }
    });
    let (Some(trace), Some(examples)) = (trace, examples) else { return html! {} };
    let Examples { covered_positive, missed_positive, set_aside, swapped, whole, .. } = &**examples;
    // A whole interpretation counts as covered when it is treated as its sign asks, so a negative one is
    // covered when it is ruled out.
    let (covered_negative, uncovered_negative, uncovered_name) = if *whole {
        (&examples.ruled_out_negative, &examples.covered_negative, "Uncovered negatives")
    } else {
        (&examples.covered_negative, &examples.ruled_out_negative, "Ruled-out negatives")
    };
    let groups = [covered_positive, covered_negative, missed_positive, uncovered_negative, set_aside];
    let lanes = Lanes {
        trace,
        total: groups.iter().map(|group| group.count).sum(),
        highlight: props.pointed.map(|rule| Highlight { learned: props.learned.clone(), rule }),
        dispatch,
    };
    let (left, right) = if *swapped { ("negative", "positive") } else { ("positive", "negative") };
    let column = |title: &str, sign: &str| {
        html! { <h3>{ title }if *swapped { <small>{ format!("(swapped: were {sign})") }</small> }</h3> }
    };
    let row = |title: &str| html! { <h3 class="side">{ title }</h3> };
    html! {
        <div class="chips" ref={stage}>
            <span />
            { column("Positive ", left) }
            { column("Negative ", right) }
            { row("Covered") }
            { lanes.lane("Covered positives", "lane covered left", covered_positive, left) }
            { lanes.lane("Covered negatives", "lane covered right", covered_negative, right) }
            { row("Not covered") }
            { lanes.lane("Uncovered positives", "lane left", missed_positive, left) }
            { lanes.lane(uncovered_name, "lane right", uncovered_negative, right) }
            if !whole {
                { row("Set aside") }
                { lanes.lane("Set aside", "lane aside", set_aside, "") }
            }
        </div>
    }
}

/// What all lanes of one step share.
struct Lanes<'a> {
    trace: &'a Trace,
    total: usize,
    highlight: Option<Highlight>,
    dispatch: &'a Dispatch,
}

impl Lanes<'_> {
    /// `sign` is the one that the task gave the group's examples, or empty where they may have either.
    fn lane(&self, name: &'static str, class: &'static str, group: &Group, sign: &'static str) -> Html {
        let unnamed = group.count - group.sample.len();
        let is_bar = self.total > MAX_WITHOUT_BARS && (unnamed > 0 || group.count > MAX_BESIDE_BARS);
        let share = group.count as f64 / self.total as f64;
        html! {
            <div {class} role="group" aria-label={name}>
                if is_bar {
                    <div class={classes!("bar", sign)} style={format!("--share: {share:.4}")}>
                        <span />
                        { grouped(group.count) }
                    </div>
                } else {
                    <>{ for group.sample.iter().map(|&number| self.chip(number)) }</>
                    if unnamed > 0 {
                        <span class="more">{ format!("and {} more", grouped(unnamed)) }</span>
                    }
                }
            </div>
        }
    }

    fn chip(&self, number: usize) -> Html {
        let chip = &self.trace.examples[number];
        let (side, sign) = if chip.positive { ("positive", "+") } else { ("negative", "−") };
        let atom = chip.atom.clone();
        let why = Some(format!("Why {atom}?"));
        let (title, action): (Option<String>, Option<Action>) = match chip.interpretation {
            None if atom.is_empty() => (None, None),
            None => (why, Some(ExplanationAction::Ask(atom).into())),
            Some(world) if atom.is_empty() => {
                (Some("Show it beside the examples".into()), Some(ExamplesAction::ShowWorld(world).into()))
            }
            Some(world) => (why, Some(ExplanationAction::AskIn(atom, world).into())),
        };
        let is_covered = self.highlight.as_ref().and_then(|highlight| highlight.covers(&chip.label));
        let class =
            classes!("chip", side, is_covered.map(|is_covered| if is_covered { "lit" } else { "dim" }));
        let onclick = action.map(|action| self.dispatch.on_click(action));
        html! {
            <button key={number} {class} data-glide={number.to_string()} {title} {onclick}>
                <span class="sign">{ sign }</span>
                { &chip.label }
            </button>
        }
    }
}
