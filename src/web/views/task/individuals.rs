//! The table of individuals, where a click rewrites the examples.

use yew::{Html, Properties, classes, component, html};

use crate::service::{Analysis, Row, Table};
use crate::syntax::words::grouped;
use crate::web::dispatch::{Dispatch, use_dispatch};
use crate::web::shared::Shared;
use crate::web::state::examples::ExamplesAction;
use crate::web::state::explanation::ExplanationAction;
use crate::web::state::stepper::Highlight;
use crate::web::views::widgets::{detail, headings, link, prose};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub analysis: Shared<Analysis>,
    pub is_target_typed: bool,
    pub highlight: Option<Highlight>,
}

#[component]
pub fn Individuals(Props { analysis, is_target_typed, highlight }: &Props) -> Html {
    let dispatch = &use_dispatch();
    let table = analysis.table.as_ref().filter(|table| !table.rows.is_empty());
    let oninput = dispatch.on_input(|name| ExamplesAction::Target(name).into());
    let close_world = dispatch.on_click(ExamplesAction::AssumeClosedWorld);
    html! {
        <div class="individuals">
            if !analysis.has_target {
                <label class="target">
                    { "Or name a concept, and click its examples" }
                    <input placeholder="fly" autocapitalize="none" {oninput} />
                </label>
            }
            if table.is_none() && !analysis.has_target && *is_target_typed {
                { detail("That needs a plain name, and a background that mentions some individuals.") }
            }
            if let Some(table) = table {
                <div class="scroller" tabindex="0" role="group" aria-label="Individuals">
                    <table>
                        <thead><tr>{ headings(&["Individual", "Known", "Example"]) }</tr></thead>
                        <tbody>{ for table.rows.iter().map(|it| row(it, table, highlight, dispatch)) }</tbody>
                    </table>
                </div>
                <p class="detail">
                    if table.total > table.rows.len() {
                        { format!("The first {} of {}. ", grouped(table.rows.len()), grouped(table.total)) }
                    }
                    if table.closed_world {
                        { prose("With `#closed_world`, the unmarked count as negative.") }
                    } else if table.rows.iter().any(|row| row.positive.is_none()) && analysis.has_target {
                        { link("Count the unmarked as negative", close_world) }
                    }
                </p>
            }
        </div>
    }
}

fn row(row: &Row, table: &Table, highlight: &Option<Highlight>, dispatch: &Dispatch) -> Html {
    let toggle = |is_positive: bool| {
        let (side, sign) = if is_positive { ("positive", "+") } else { ("negative", "−") };
        let is_on = row.positive == Some(is_positive);
        let is_implied = table.closed_world && !is_positive && row.positive.is_none();
        let class = classes!(side, is_implied.then_some("implied"));
        let title = format!("{} is {side}", row.atom);
        let label = if is_on { None } else { Some(is_positive) };
        let onclick = dispatch.on_click(ExamplesAction::Label(row.atom.clone(), label));
        html! {
            <button {class} aria-pressed={is_on.to_string()} aria-label={title.clone()} {title} {onclick}>
                { sign }
            </button>
        }
    };
    let is_lit = highlight.as_ref().and_then(|highlight| highlight.covers(&row.label)) == Some(true);
    let ask = dispatch.on_click(ExplanationAction::Ask(row.atom.clone()));
    html! {
        <tr key={row.atom.clone()} class={is_lit.then_some("lit")}>
            <th scope="row">
                <button class="link" title={format!("Why {}?", row.atom)} onclick={ask}>
                    { if table.is_mixed { &row.atom } else { &row.label } }
                </button>
            </th>
            <td>{ row.facts.join(", ") }</td>
            <td class="toggles">{ toggle(true) }{ toggle(false) }</td>
        </tr>
    }
}
