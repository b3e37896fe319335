//! Cross-validation: how well the learner does on rows that it has not seen.

use yew::{Html, Properties, component, html};

use super::status;
use crate::service::Evaluation;
use crate::syntax::words::{count, grouped, share};
use crate::web::dispatch::use_dispatch;
use crate::web::shared::Shared;
use crate::web::state::job::{Phase, Slot};
use crate::web::state::table::{TableAction, TableState};
use crate::web::views::widgets::{cells, detail, headings, outdated};

/// With more classes, only their precision and recall are shown.
const MAX_IN_MATRIX: usize = 30;
const ABOUT: &str = "A theory does better on the rows that it learned from than on new ones. \
    Cross-validation learns ten times, each time without a tenth of the rows, and tests on that tenth.";
const PRECISION: &str = "Of the rows predicted to be in this class, the share that is";
const RECALL: &str = "Of the rows in this class, the share that was found";

#[derive(PartialEq, Properties)]
pub struct Props {
    pub table: Shared<TableState>,
    pub is_current: bool,
}

#[component]
pub fn Accuracy(Props { table, is_current }: &Props) -> Html {
    let dispatch = &use_dispatch();
    let job = &table.evaluation;
    let disabled = job.is_running() || table.preview.last_answer().is_none();
    let onclick = dispatch.on_click(TableAction::Evaluate);
    html! {
        <section class="accuracy" aria-label="Accuracy">
            <p>{ ABOUT }</p>
            <button {disabled} {onclick}>{ "Cross-validate" }</button>
            { status::view(table, Slot::Evaluate, job, dispatch) }
            if let Phase::Running(doing) = &job.phase {
                { progress(doing) }
            } else if let Some(result) = job.answer() {
                if !is_current {
                    { outdated("Out of date: the settings have changed since this run.") }
                }
                if let Some(caveat) = result.caveat() {
                    { outdated(&caveat) }
                }
                if result.has_figures() {
                    { summary(result) }
                    <div class="scroller" tabindex="0">{ confusion_matrix(result) }</div>
                }
            }
        </section>
    }
}

/// From words such as "fold 3 of 10".
fn progress(doing: &str) -> Option<Html> {
    let (current, all) = doing.strip_prefix("fold ")?.split_once(" of ")?;
    let done = current.parse::<usize>().ok()?.saturating_sub(1);
    let all: usize = all.parse().ok()?;
    Some(html! { <progress aria-label="Folds done" value={done.to_string()} max={all.to_string()} /> })
}

fn summary(result: &Evaluation) -> Html {
    let Evaluation { classes, examples, folds, rules, conditions, .. } = result;
    let commonest = classes.iter().map(|class| class.examples).max();
    let baseline = commonest.map(|rows| rows as f64 / (*examples).max(1) as f64);
    let mut remarks = result.three_valued.map(|figures| figures.in_words() + " ").unwrap_or_default();
    remarks += &format!("Always saying the commonest class would get {}. ", share(baseline));
    remarks +=
        &format!("The {folds} theories have {rules:.1} rules and {conditions:.1} conditions on average.");
    html! {
        <>
            <p class="sentence">
                <strong>{ share(result.accuracy) }</strong>
                { format!(" of {} are predicted rightly.", count(*examples, "held-out row")) }
            </p>
            { detail(&remarks) }
        </>
    }
}

fn confusion_matrix(result: &Evaluation) -> Html {
    let columns = if result.classes.len() > MAX_IN_MATRIX { 0 } else { usize::MAX };
    html! {
        <table class="figures">
            <caption>{ "Rows by their true class, and the class that was predicted" }</caption>
            <thead>
                <tr>
                    { headings(&["True class"]) }
                    for name in result.columns().take(columns) {
                        <th>{ name }</th>
                    }
                    <th title={PRECISION}>{ "Precision" }</th>
                    <th title={RECALL}>{ "Recall" }</th>
                </tr>
            </thead>
            <tbody>
                for (own, (class, counts)) in result.classes.iter().zip(&result.confusion).enumerate() {
                    <tr>
                        <th scope="row">{ &class.name }</th>
                        for (other, &rows) in counts.iter().take(columns).enumerate() {
                            <td class={(own == other).then_some("chosen")}>{ grouped(rows) }</td>
                        }
                        { cells(&[&share(class.precision), &share(class.recall)]) }
                    </tr>
                }
            </tbody>
        </table>
    }
}
