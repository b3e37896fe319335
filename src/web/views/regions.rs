//! The "Regions" view: what a concept's definition covers, what its opposite's does, and who stands where.

use yew::{Html, Properties, classes, component, html};

use super::widgets::{detail, figure, messages, outdated, subheading, toggle};
use crate::service::{Placed, Region, Regions};
use crate::task::Generality;
use crate::web::dispatch::{Dispatch, use_dispatch};
use crate::web::shared::Shared;
use crate::web::state::Action;
use crate::web::state::explanation::ExplanationAction;
use crate::web::state::job::Slot;
use crate::web::state::learning::{LearningAction, LearningState};

const MAX_PICTURES: usize = 8;
const LEGEND: &str = "An example has its sign, and one with a dashed edge is listed in the theory. Click \
    an individual to ask why.";

/// The height of an individual, the width of a letter, and the room for a line of words.
const ROW: usize = 32;
const LETTER: usize = 8;
const HEADING: usize = 26;
const MAX_LABEL: usize = 14;
/// A region takes another column for so many individuals.
const PER_COLUMN: usize = 6;
/// From left to right. Those in neither outline stand below.
const ACROSS: [Region; 3] = [Region::True, Region::Both, Region::False];

#[derive(PartialEq, Properties)]
pub struct Props {
    pub learning: Shared<LearningState>,
    /// Each setting's name and value.
    pub settings: Vec<(String, String)>,
    pub is_outdated: bool,
}

#[component]
pub fn RegionsPanel(Props { learning, settings, is_outdated }: &Props) -> Html {
    let dispatch = &use_dispatch();
    let pictures = learning.learned().map_or(&[][..], |learned| &learned.regions);
    let chosen = settings.iter().find(|(name, _)| name == "strategy").map_or("", |(_, value)| value);
    let named = Generality::STRATEGIES.into_iter().find(|(name, _)| *name == chosen);
    let strategy = named.map_or([Generality::Most; 2], |(_, strategy)| strategy);
    let has_opposite = pictures.iter().any(|picture| picture.names[1].starts_with('-'));
    html! {
        <section class="answers regions" aria-label="Regions">
            <div class="options">
                { switch(if has_opposite { "The concept" } else { "Each class" }, strategy, 0, dispatch) }
                if has_opposite {
                    { switch("Its opposite", strategy, 1, dispatch) }
                }
            </div>
            { messages::phase(Slot::Learn, &learning.job.phase, dispatch) }
            if *is_outdated && !learning.job.is_running() {
                { outdated("Out of date: the task has changed since this run.") }
            }
            for regions in pictures.iter().take(MAX_PICTURES) {
                <figure>{ picture(regions, dispatch) }{ figure::save_button("regions") }</figure>
            }
            { detail(LEGEND) }
        </section>
    }
}

/// Chooses how general one side's definition is: 0 is the concept, and 1 its opposite.
fn switch(label: &'static str, strategy: [Generality; 2], side: usize, dispatch: &Dispatch) -> Html {
    let option = |name: &str, generality: Generality| {
        let mut wanted = strategy;
        wanted[side] = generality;
        let set = LearningAction::Set("strategy", Generality::name(wanted).into());
        toggle(name, strategy[side] == generality, dispatch.on_click(set))
    };
    html! {
        <div role="group" aria-label={label}>
            { subheading(label) }
            <span class="switch">
                { option("Most general", Generality::Most) }
                { option("Least general", Generality::Least) }
            </span>
        </div>
    }
}

fn label(placed: &Placed) -> String {
    if placed.label.chars().count() > MAX_LABEL {
        placed.label.chars().take(MAX_LABEL - 1).chain(['…']).collect()
    } else {
        placed.label.clone()
    }
}

fn members(regions: &Regions, region: Region) -> impl Iterator<Item = &Placed> {
    regions.placed.iter().filter(move |placed| placed.region == region)
}

/// Where the parts of one picture stand.
struct Layout {
    /// The width that each individual gets.
    cell: usize,
    /// For each region of [`ACROSS`]: its columns, and where it begins. The last edge is where the last one
    /// ends.
    columns: [usize; 3],
    edges: [usize; 4],
    /// Of the concept's outline and of its opposite's.
    heights: [usize; 2],
    /// Where the room below the outlines begins.
    below: usize,
    width: usize,
    height: usize,
}

impl Layout {
    fn of(regions: &Regions) -> Layout {
        let longest = regions.placed.iter().map(|placed| label(placed).chars().count()).max().unwrap_or(0);
        let cell = longest.max(10) * LETTER + 38;
        let (mut columns, mut rows, mut edges) = ([0; 3], [0; 3], [12; 4]);
        for (place, region) in ACROSS.into_iter().enumerate() {
            let size = members(regions, region).count();
            columns[place] = size.div_ceil(PER_COLUMN).max(1);
            rows[place] = size.div_ceil(columns[place]).max(1);
            edges[place + 1] = edges[place] + columns[place] * cell + 24;
        }
        let heights = [rows[0].max(rows[1]), rows[2].max(rows[1])].map(|rows| HEADING + rows * ROW + 10);
        let below = HEADING + heights[0].max(heights[1]) + 8;
        let rows_below = members(regions, Region::Neither).count().div_ceil(columns.iter().sum());
        let height = below + HEADING + rows_below * ROW + 8;
        Layout { cell, columns, edges, heights, below, width: edges[3] + 12, height }
    }

    /// The top left corner of a region, and how many individuals stand in each of its rows.
    fn area(&self, region: Region) -> ([usize; 2], usize) {
        match ACROSS.iter().position(|&other| other == region) {
            Some(place) => ([self.edges[place], HEADING], self.columns[place]),
            None => ([self.edges[0], self.below], self.columns.iter().sum()),
        }
    }
}

fn picture(regions: &Regions, dispatch: &Dispatch) -> Html {
    let layout = Layout::of(regions);
    let Layout { edges, heights, width, height, .. } = layout;
    let [concept, opposite] = &regions.names;
    let outline = |side: usize, class: &'static str| {
        let (x, width, height) = (edges[side], edges[side + 2] - edges[side], heights[side]);
        let style = format!("x: {x}px; y: {HEADING}px; width: {width}px; height: {height}px");
        html! { <rect {class} rx="22" {style} /> }
    };
    html! {
        <svg
            viewBox={format!("0 0 {width} {height}")}
            style={format!("max-width: {}px", width * 5 / 4)}
            role="group"
            aria-label={format!("{concept} and {opposite}")}
        >
            { outline(0, "region positive") }
            { outline(1, "region negative") }
            <text class="title positive" x={(edges[0] + 12).to_string()} y="13">{ concept }</text>
            <text class="title negative" x={(edges[3] - 12).to_string()} y="13">{ opposite }</text>
            for region in ACROSS.into_iter().chain([Region::Neither]) {
                { heading(regions, region, &layout) }
            }
            <g>{ for regions.placed.iter().map(|placed| individual(regions, placed, &layout, dispatch)) }</g>
        </svg>
    }
}

fn heading(regions: &Regions, region: Region, layout: &Layout) -> Html {
    let mut text = String::from(["True", "False", "Both: undefined", "Neither: unknown"][region as usize]);
    let undrawn = regions.counts[region as usize] - members(regions, region).count();
    if undrawn > 0 {
        text += &format!(", {undrawn} more");
    }
    let ([x, y], _) = layout.area(region);
    html! { <text class="name" x={(x + 12).to_string()} y={(y + 14).to_string()}>{ text }</text> }
}

fn individual(regions: &Regions, placed: &Placed, layout: &Layout, dispatch: &Dispatch) -> Html {
    let number = members(regions, placed.region).position(|other| other.label == placed.label).unwrap_or(0);
    let ([left, top], per_row) = layout.area(placed.region);
    let x = left + 12 + number % per_row * layout.cell;
    let y = top + HEADING + number / per_row * ROW;
    let width = layout.cell - 6;
    let (side, sign) = match placed.example {
        Some(true) => ("positive", "+ "),
        Some(false) => ("negative", "− "),
        None => ("", ""),
    };
    let value = ["true", "false", "undefined", "unknown"][placed.region as usize];
    let ask = Action::from(ExplanationAction::Ask(placed.atom.clone()));
    html! {
        <g
            key={placed.label.clone()}
            class={classes!("person", side, placed.is_listed.then_some("listed"))}
            style={format!("transform: translate({x}px, {y}px)")}
            role="button"
            tabindex="0"
            onclick={dispatch.on(ask.clone())}
            onkeydown={figure::pressed(dispatch.on(ask))}
        >
            <title>{ format!("{} is {value}", placed.atom) }</title>
            <rect width={width.to_string()} height={(ROW - 6).to_string()} rx="13" />
            <text x={(width / 2).to_string()} y="13">{ sign }{ label(placed) }</text>
        </g>
    }
}
