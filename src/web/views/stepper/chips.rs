//! The examples as chips or bars, by side and by whether the rule covers them. A chip keeps the sign that the
//! task gave it, so that after a swap it is seen standing on the other side.

use std::rc::Rc;

use yew::{Html, Properties, classes, component, html, use_effect_with, use_node_ref};

use crate::syntax::words::grouped;
use crate::trace::{Chip, Examples, Group, Trace};
use crate::web::bridge::glide;
use crate::web::reducer::Action;
use crate::web::views::Send;

/// Among more examples than this, a group is a bar, unless it is small enough to name.
const MAX_WITHOUT_BARS: usize = 50;
const MAX_BESIDE_BARS: usize = 2;

#[derive(PartialEq)]
struct Lane {
    /// Each chip with its number, and whether the rule under the pointer covers it.
    chips: Vec<(usize, Chip, Option<bool>)>,
    count: usize,
}

#[derive(PartialEq)]
pub struct Lanes {
    /// Covered positives and negatives, uncovered positives and negatives, and those set aside.
    lanes: [Lane; 5],
    swapped: bool,
    /// A whole example is covered when it is treated as its sign asks, and none is set aside.
    whole: bool,
}

pub fn lanes(trace: &Trace, examples: &Examples, lit: Option<&[String]>) -> Lanes {
    let lane = |group: &Group| {
        let chip = |&place: &usize| {
            (place, trace.examples[place].clone(), lit.map(|lit| lit.contains(&trace.examples[place].label)))
        };
        Lane { chips: group.sample.iter().map(chip).collect(), count: group.count }
    };
    let Examples {
        covered_positive,
        covered_negative,
        missed_positive,
        ruled_out_negative,
        set_aside,
        swapped,
        whole,
    } = examples;
    let [upper, lower] =
        if *whole { [ruled_out_negative, covered_negative] } else { [covered_negative, ruled_out_negative] };
    Lanes {
        lanes: [covered_positive, upper, missed_positive, lower, set_aside].map(lane),
        whole: *whole,
        swapped: *swapped,
    }
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub lanes: Rc<Lanes>,
    pub send: Send,
}

#[component]
pub fn Chips(Props { lanes, send }: &Props) -> Html {
    let stage = use_node_ref();
    let node = stage.clone();
    use_effect_with(lanes.clone(), move |_| node.cast().iter().for_each(glide));
    let all: usize = lanes.lanes.iter().map(|lane| lane.count).sum();
    let lane = |place: usize, class: &'static str, name: &'static str| {
        let Lane { chips, count } = &lanes.lanes[place];
        let (more, has_bars) = (count - chips.len(), all > MAX_WITHOUT_BARS);
        let sign = (place < 4)
            .then(|| if place.is_multiple_of(2) != lanes.swapped { "positive" } else { "negative" });
        html! {
            <div class={classes!("lane", class)} role="group" aria-label={name}>
                if has_bars && (more > 0 || *count > MAX_BESIDE_BARS) {
                    <div class={classes!("bar", sign)} style={format!("--share: {:.4}", *count as f64 / all as f64)}>
                        <span />
                        { grouped(*count) }
                    </div>
                } else {
                    <>{ for chips.iter().map(|(number, each, lit)| chip(*number, each, *lit, send)) }</>
                    if more > 0 { <span class="more">{ format!("and {} more", grouped(more)) }</span> }
                }
            </div>
        }
    };
    let was =
        |side: &str| lanes.swapped.then(|| html! { <small>{ format!("(swapped: were {side})") }</small> });
    html! {
        <div class="chips" ref={stage}>
            <span />
            <h3>{ "Positive " }{ was("negative") }</h3>
            <h3>{ "Negative " }{ was("positive") }</h3>
            <h3 class="side">{ "Covered" }</h3>
            { lane(0, "covered left", "Covered positives") }
            { lane(1, "covered right", "Covered negatives") }
            <h3 class="side">{ "Not covered" }</h3>
            { lane(2, "left", "Uncovered positives") }
            { lane(3, "right", if lanes.whole { "Uncovered negatives" } else { "Ruled-out negatives" }) }
            if !lanes.whole {
                <h3 class="side">{ "Set aside" }</h3>
                { lane(4, "aside", "Set aside") }
            }
        </div>
    }
}

fn chip(number: usize, chip: &Chip, lit: Option<bool>, send: &Send) -> Html {
    let (side, sign) = if chip.positive { ("positive", "+") } else { ("negative", "−") };
    let why = || format!("Why {}?", chip.atom);
    let (title, action) = match (chip.atom.is_empty(), chip.interpretation) {
        (false, None) => Some((why(), Action::Ask(chip.atom.clone()))),
        (false, Some(world)) => Some((why(), Action::AskIn(chip.atom.clone(), world))),
        (true, world) => world.map(|world| ("Show it beside the examples".into(), Action::ShowWorld(world))),
    }
    .unzip();
    let class = classes!("chip", side, lit.map(|lit| if lit { "lit" } else { "dim" }));
    html! {
        <button
            key={number}
            {class}
            data-glide={number.to_string()}
            {title}
            onclick={action.map(|action| send.on(action))}
        >
            <span class="sign">{ sign }</span>
            { &chip.label }
        </button>
    }
}
