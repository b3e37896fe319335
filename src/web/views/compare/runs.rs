//! Several learners or settings on one task.

use yew::{Html, Properties, component, html};

use crate::learners::PROFILES;
use crate::service::{Race, Run};
use crate::syntax::words::{capitalised, grouped};
use crate::web::dispatch::{Dispatch, use_dispatch};
use crate::web::shared::Shared;
use crate::web::state::Action;
use crate::web::state::comparison::{ComparisonAction, ComparisonState, Pair};
use crate::web::state::job::Slot;
use crate::web::views::widgets::icons::icon;
use crate::web::views::widgets::theories::{Titled, side_by_side};
use crate::web::views::widgets::{cells, headings, messages, prose, subheading};

const MIN_RUNS: usize = 2;
const MAX_RUNS: usize = 8;
/// The run that "Add a run" starts with.
const NEW_RUN: &str = "fold2";
const CROSS: &str = "M4 4l8 8M12 4l-8 8";

#[derive(PartialEq, Properties)]
pub struct Props {
    pub comparison: Shared<ComparisonState>,
    pub is_current: bool,
    pub runs: Vec<String>,
}

#[component]
pub fn Runs(Props { comparison, is_current, runs }: &Props) -> Html {
    let dispatch = &use_dispatch();
    let job = &comparison.race;
    let row = |(place, run): (usize, &String)| {
        let result = job.answer().and_then(|race| race.runs.get(place)).filter(|result| result.run == *run);
        let label = format!("Remove run {}", place + 1);
        let disabled = runs.len() <= MIN_RUNS;
        let onclick = dispatch.on_click(ComparisonAction::SetRun(place, None));
        html! {
            <tr key={format!("{place} {run}")}>
                { editor(place, run, dispatch) }
                if let Some(result) = result { { figures(result) } } else { <td colspan="4" /> }
                <td>
                    <button class="quiet" aria-label={label} {disabled} {onclick}>{ icon(CROSS) }</button>
                </td>
            </tr>
        }
    };
    let add = dispatch.on_click(ComparisonAction::SetRun(runs.len(), Some(NEW_RUN.into())));
    html! {
        <section class="compare race" aria-label="Compare">
            { messages::phase(Slot::Race, &job.phase, dispatch) }
            { messages::list(job.messages(), *is_current, dispatch) }
            <div class="scroller" tabindex="0">
                <table class="figures">
                    <thead>
                        <tr>{ headings(&["Run", "Rules", "Conditions", "Missed", "Time"]) }<td /></tr>
                    </thead>
                    <tbody>{ for runs.iter().enumerate().map(row) }</tbody>
                </table>
            </div>
            <p class="actions">
                <button disabled={runs.len() >= MAX_RUNS} onclick={add}>{ "Add a run" }</button>
            </p>
            if let Some(race) = job.answer() {
                { pair(race, comparison.run_pair, dispatch) }
            }
        </section>
    }
}

fn set_run(place: usize, learner: &str, settings: &str) -> Action {
    ComparisonAction::SetRun(place, Some(format!("{learner} {settings}").trim().into())).into()
}

/// A run's learner and its settings.
fn editor(place: usize, run: &str, dispatch: &Dispatch) -> Html {
    let (name, settings) = run.split_once(' ').unwrap_or((run, ""));
    let (kept_name, kept_settings) = (name.to_owned(), settings.to_owned());
    let set_learner = dispatch.on_change(move |name| set_run(place, &name, &kept_settings));
    let set_settings = dispatch.on_change(move |settings| set_run(place, &kept_name, &settings));
    html! {
        <td>
            <select aria-label={format!("Run {}", place + 1)} onchange={set_learner}>
                for learner in &PROFILES {
                    <option value={learner.name} selected={learner.name == name}>{ learner.title }</option>
                }
            </select>
            <input
                aria-label={format!("Options of run {}", place + 1)}
                placeholder="max_body=1"
                ~defaultValue={settings.to_owned()}
                spellcheck="false"
                onchange={set_settings}
            />
        </td>
    }
}

fn figures(run: &Run) -> Html {
    if let Some(fault) = &run.fault {
        return html! { <td class="fault" colspan="4">{ prose(&capitalised(fault)) }</td> };
    }
    let stopped = if run.stopped.is_some() { "stopped at " } else { "" };
    let time = format!("{stopped}{} ms", grouped((run.seconds * 1000.0).ceil() as usize));
    cells(&[&grouped(run.theory.len()), &grouped(run.conditions), &grouped(run.uncovered), &time])
}

fn pair(race: &Race, Pair(pair): Pair, dispatch: &Dispatch) -> Html {
    let (Some(first), Some(second)) = (race.runs.get(pair[0]), race.runs.get(pair[1])) else {
        return html! {};
    };
    let menu = |side: usize, label: &'static str| {
        let onchange = dispatch.on_change(move |place| {
            ComparisonAction::PickRun { side, place: place.parse().unwrap_or(0) }.into()
        });
        html! {
            <select key={format!("{side} {} {}", pair[0], pair[1])} aria-label={label} {onchange}>
                for (place, run) in race.runs.iter().enumerate() {
                    <option value={place.to_string()} selected={place == pair[side]}>{ &run.run }</option>
                }
            </select>
        }
    };
    html! {
        <div class="apart">
            <h2>
                { menu(0, "First of the pair") }
                <span key="word">{ " beside " }</span>
                { menu(1, "Second of the pair") }
            </h2>
            if first.fault.is_none() && second.fault.is_none() {
                { side_by_side([titled(first), titled(second)]) }
                <p class="sentence">{ prose(&race.verdict([&first.run, &second.run])) }</p>
                if let Some(moments) = &race.parting {
                    { subheading("Where the traces part") }
                    <div class="pair">
                        for moment in moments {
                            <p>
                                <strong>{ format!("Step {}. ", moment.step) }</strong>
                                { prose(&moment.sentence) }
                            </p>
                        }
                    </div>
                } else {
                    <p>{ "Both pass through the same clauses." }</p>
                }
            }
        </div>
    }
}

fn titled(run: &Run) -> Titled<'_> {
    Titled { title: &run.run, rules: run.theory.iter().map(String::as_str).collect() }
}
