//! The table of individuals, where a click rewrites the examples.

use yew::{Html, classes, html};

use super::Send;
use super::text::prose;
use crate::service::{Row, Table};
use crate::syntax::words::grouped;
use crate::web::reducer::Action;
use crate::web::state::State;

pub fn view(state: &State, send: &Send) -> Html {
    let Some(analysis) = state.analysis() else { return html! {} };
    let rows = analysis.table.as_ref().filter(|table| !table.rows.is_empty());
    html! {
        <div class="individuals">
            if !analysis.has_target {
                <label class="target">
                    { "Or name a concept, and click its examples" }
                    <input placeholder="fly" autocapitalize="none" oninput={send.with_value(Action::Target)} />
                </label>
            }
            if rows.is_none() && !analysis.has_target && !state.target.is_empty() {
                <p class="detail">
                    { "That needs a plain name, and a background that mentions some individuals." }
                </p>
            }
            if let Some(table) = rows {
                <div class="scroller" tabindex="0" role="group" aria-label="Individuals">
                    <table>
                        <thead>
                            <tr><th>{ "Individual" }</th><th>{ "Known" }</th><th>{ "Example" }</th></tr>
                        </thead>
                        <tbody>
                            { for table.rows.iter().map(|each| row(each, table, state.lit(), send)) }
                        </tbody>
                    </table>
                </div>
                <p class="detail">
                    if table.total > table.rows.len() {
                        { format!("The first {} of {}. ", grouped(table.rows.len()), grouped(table.total)) }
                    }
                    if table.closed_world {
                        { prose("With `#closed_world`, the unmarked count as negative.") }
                    } else if table.rows.iter().any(|row| row.positive.is_none()) && analysis.has_target {
                        <button class="link" onclick={send.on(Action::CloseWorld)}>
                            { "Count the unmarked as negative" }
                        </button>
                    }
                </p>
            }
        </div>
    }
}

fn row(row: &Row, table: &Table, lit: Option<&[String]>, send: &Send) -> Html {
    let toggle = |positive: bool, class: &'static str, sign: &'static str| {
        let is_on = row.positive == Some(positive);
        let is_implied = table.closed_world && !positive && row.positive.is_none();
        let onclick = send.on(Action::Label(row.atom.clone(), (!is_on).then_some(positive)));
        let (class, label) =
            (classes!(class, is_implied.then_some("implied")), format!("{} is {class}", row.atom));
        html! {
            <button
                {class}
                aria-pressed={is_on.to_string()}
                aria-label={label.clone()}
                title={label}
                {onclick}
            >
                { sign }
            </button>
        }
    };
    html! {
        <tr
            key={row.atom.clone()}
            class={classes!(lit.is_some_and(|lit| lit.contains(&row.label)).then_some("lit"))}
        >
            <th scope="row">
                <button
                    class="link"
                    title={format!("Why {}?", row.atom)}
                    onclick={send.on(Action::Ask(row.atom.clone()))}
                >
                    { if table.is_mixed { &row.atom } else { &row.label } }
                </button>
            </th>
            <td>{ row.facts.join(", ") }</td>
            <td class="toggles">{ toggle(true, "positive", "+") }{ toggle(false, "negative", "−") }</td>
        </tr>
    }
}
