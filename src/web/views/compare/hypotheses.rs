//! The user's own hypotheses against the six frameworks, and an example that tells two of them apart.

use yew::{Html, Properties, component, html};

use crate::service::{Cell, Difference, Finding, Grid, Learned, Separator};
use crate::syntax::words::{count, list};
use crate::task::Framework;
use crate::web::dispatch::{Dispatch, use_dispatch};
use crate::web::shared::Shared;
use crate::web::state::comparison::{ComparisonAction, ComparisonState, GridCell, Pair};
use crate::web::state::examples::ExamplesAction;
use crate::web::state::job::Slot;
use crate::web::state::task::{Field, TaskAction, TaskState};
use crate::web::views::widgets::icons::icon;
use crate::web::views::widgets::{button, code, detail, messages, prose, sentence, subheading, witness};

const COLUMNS: [&str; Framework::ALL.len()] =
    ["Brave", "Cautious", "Stable models", "Answer sets", "Ordered", "Context"];
const BIN: &str = "M3 4.5h10M6.5 4.5v-2h3v2M4.5 4.5l.5 9h6l.5-9";

#[derive(PartialEq, Properties)]
pub struct Props {
    pub comparison: Shared<ComparisonState>,
    pub is_current: bool,
    pub task: Shared<TaskState>,
    pub learned: Option<Shared<Learned>>,
}

fn name(place: usize) -> String {
    format!("H{}", place + 1)
}

#[component]
pub fn Hypotheses(Props { comparison, is_current, task, learned }: &Props) -> Html {
    let dispatch = &use_dispatch();
    let job = &comparison.grid;
    let texts = task.hypotheses();
    let faults = if job.is_refused() { job.messages() } else { &[] };
    let add = |text| dispatch.on_click(TaskAction::Type(Field::Hypothesis(texts.len()), text));
    let theory = learned.as_ref().and_then(|learned| learned.view.as_ref());
    let theory = theory.map(|view| view.rules.iter().map(|rule| &*rule.text).collect::<Vec<_>>().join("\n"));
    html! {
        <section class={if *is_current { "compare" } else { "compare stale" }} aria-label="Compare">
            { messages::phase(Slot::Compare, &job.phase, dispatch) }
            { messages::list(faults, *is_current, dispatch) }
            if texts.is_empty() {
                { sentence("Write hypotheses of your own, and see which frameworks accept each.") }
            } else {
                <table class="grid">
                    <thead>
                        <tr>
                            <th scope="col">{ "Hypothesis" }</th>
                            for (framework, short) in Framework::ALL.into_iter().zip(COLUMNS) {
                                <th scope="col" title={framework.title()}>{ short }</th>
                            }
                        </tr>
                    </thead>
                    <tbody>
                        for (place, text) in texts.iter().enumerate() {
                            { row(comparison, place, text, dispatch) }
                        }
                    </tbody>
                </table>
            }
            <p class="actions">
                { button("Add a hypothesis", add(String::new())) }
                if let Some(theory) = theory.filter(|theory| !texts.contains(theory)) {
                    { button("Add the learned theory", add(theory)) }
                }
            </p>
            if let Some(grid) = job.answer() {
                { evidence(grid, comparison.cell).unwrap_or_default() }
                if texts.len() > 1 {
                    <div class="apart" role="group" aria-label="Tell two apart">
                        { pair_heading(comparison.hypothesis_pair, texts.len(), dispatch) }
                        if let Some(found) = &grid.difference {
                            { difference(found, *is_current, dispatch) }
                        }
                    </div>
                }
            }
        </section>
    }
}

fn row(comparison: &ComparisonState, place: usize, text: &str, dispatch: &Dispatch) -> Html {
    let judged = comparison.grid.answer().and_then(|grid| grid.hypotheses.get(place));
    let cell = |framework: usize| {
        let at = GridCell { hypothesis: place, framework };
        match judged.and_then(|judged| judged.cells.get(framework)) {
            Some(cell) => verdict(at, cell.as_ref(), at == comparison.cell, dispatch),
            None => html! { <td /> },
        }
    };
    let remove = dispatch.on_click(ComparisonAction::RemoveHypothesis(place));
    let oninput = dispatch.on_input(move |text| TaskAction::Type(Field::Hypothesis(place), text).into());
    html! {
        <tr>
            <th scope="row">
                <div>
                    <span>{ name(place) }</span>
                    <textarea
                        aria-label={format!("Hypothesis {}", place + 1)}
                        placeholder="p :- not q."
                        rows={text.split('\n').count().to_string()}
                        spellcheck="false"
                        autocapitalize="off"
                        value={text.to_owned()}
                        {oninput}
                    />
                    <button class="quiet" aria-label={format!("Remove {}", name(place))} onclick={remove}>
                        { icon(BIN) }
                    </button>
                </div>
            </th>
            if let Some(fault) = judged.and_then(|judged| judged.faults.first()) {
                <td class="fault" colspan="6">
                    if let Some(at) = &fault.place {
                        { format!("Line {}, column {}: ", at.line, at.column) }
                    }
                    { prose(&fault.text) }
                </td>
            } else {
                <>{ for (0..COLUMNS.len()).map(cell) }</>
            }
        </tr>
    }
}

/// `cell` is `None` where the framework can express none of the examples.
fn verdict(at: GridCell, cell: Option<&Cell>, is_inspected: bool, dispatch: &Dispatch) -> Html {
    let (class, mark, word) = match cell {
        Some(Cell { solution: true, .. }) => ("right", "✓", "a solution"),
        Some(_) => ("wrong", "✗", "no solution"),
        None => ("", "–", "nothing to judge"),
    };
    let label = format!("{} under {}: {word}", name(at.hypothesis), Framework::ALL[at.framework].title());
    let onclick = dispatch.on_click(ComparisonAction::Inspect(at));
    html! {
        <td>
            <button {class} aria-pressed={is_inspected.to_string()} {onclick}>
                <span class="unseen">{ label }</span>
                <span aria-hidden="true">{ mark }</span>
                <small aria-hidden="true">{ cell.and_then(|cell| cell.score) }</small>
            </button>
        </td>
    }
}

fn evidence(grid: &Grid, at: GridCell) -> Option<Html> {
    let cell = grid.hypotheses.get(at.hypothesis)?.cells.get(at.framework)?;
    let column = &grid.frameworks[at.framework];
    let verdict = match cell.as_ref().map(|cell| cell.score) {
        Some(Some(score)) => format!("is a solution, with score {score}"),
        Some(None) => "is no solution".into(),
        None => "has nothing to be judged by".into(),
    };
    let finding = |Finding { covered, sentence, witnesses }: &Finding| {
        html! {
            <li class={if *covered { "right" } else { "wrong" }}>
                <p>{ prose(sentence) }</p>
                { witness::list(witnesses) }
            </li>
        }
    };
    Some(html! {
        <div class="evidence" aria-live="polite">
            { sentence(&format!("Under {}, {} {verdict}.", column.framework.title(), name(at.hypothesis))) }
            if column.left_out > 0 {
                { detail(&format!("This framework cannot express {}.", count(column.left_out, "example"))) }
            }
            <ul>{ for cell.iter().flat_map(|cell| &cell.findings).map(finding) }</ul>
        </div>
    })
}

fn pair_heading(Pair(pair): Pair, hypotheses: usize, dispatch: &Dispatch) -> Html {
    let menu = |side: usize, label: &'static str| {
        let onchange = dispatch.on_change(move |place| {
            ComparisonAction::PickHypothesis { side, place: place.parse().unwrap_or(side) }.into()
        });
        html! {
            <select key={format!("{side} {}", pair[side])} aria-label={label} {onchange}>
                for place in 0..hypotheses {
                    <option value={place.to_string()} selected={place == pair[side]}>{ name(place) }</option>
                }
            </select>
        }
    };
    html! { <h2>{ "Tell " }{ menu(0, "First hypothesis") }{ " from " }{ menu(1, "Second hypothesis") }</h2> }
}

fn difference(difference: &Difference, is_current: bool, dispatch: &Dispatch) -> Html {
    let example = |Separator { covered_by, text, frameworks }: &Separator| {
        let names = frameworks.iter().map(|&framework| COLUMNS[framework as usize].to_lowercase());
        let onclick = dispatch.on_click(ExamplesAction::Add(text.clone()));
        html! {
            <li>
                { subheading(&format!("Only {} covers", name(*covered_by))) }
                <pre class="rules">{ code(text) }</pre>
                <p class="detail">
                    { format!("Frameworks that can say so: {}. ", list(names, "and")) }
                    <button class="link" disabled={!is_current} {onclick}>{ "Add it to the task" }</button>
                </p>
            </li>
        }
    };
    html! {
        <>
            <p>{ &difference.sentence }</p>
            <ul>{ for difference.examples.iter().map(example) }</ul>
        </>
    }
}
