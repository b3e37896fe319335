//! The left column: the task's three editors, and what can be clicked in their place.

mod individuals;
mod space;
mod worlds;

use yew::{Html, Properties, component, html};

use self::individuals::Individuals;
use self::space::Space;
use self::worlds::Worlds;
use super::widgets::editor::editor;
use super::widgets::undo;
use crate::service::Analysis;
use crate::task::Dialect;
use crate::web::dispatch::use_dispatch;
use crate::web::shared::Shared;
use crate::web::state::diagnostics::Diagnostics;
use crate::web::state::examples::ExamplesState;
use crate::web::state::pane::Pane;
use crate::web::state::space::SpaceState;
use crate::web::state::stepper::Highlight;
use crate::web::state::task::TaskState;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub task: Shared<TaskState>,
    pub examples: Shared<ExamplesState>,
    pub space: Shared<SpaceState>,
    pub is_space_current: bool,
    /// Whether the learner takes `#pos` and `#neg` examples.
    pub learns_from_worlds: bool,
    pub diagnostics: Diagnostics,
    pub highlight: Option<Highlight>,
}

#[component]
pub fn TaskPanel(props: &Props) -> Html {
    let Props { task, examples, space, diagnostics, .. } = props;
    let dispatch = &use_dispatch();
    let analysis = task.analysis.answer();
    // Our own format takes in all of ILASP's.
    let is_foreign = |dialect: &Dialect| !matches!(dialect, Dialect::Unless | Dialect::Ilasp);
    let dialect = analysis.map(|analysis| analysis.dialect).filter(is_foreign);
    html! {
        <div class="task">
            <div class="title">
                <h2>
                    { "Background knowledge " }
                    if let Some(dialect) = dialect {
                        <small>{ format!("{}'s format", dialect.title()) }</small>
                    }
                </h2>
                { undo::buttons(task.history.can_undo(), task.history.can_redo(), dispatch) }
            </div>
            { editor(Pane::Background, task, diagnostics, dispatch) }
            <h2>{ "Examples" }</h2>
            { editor(Pane::Examples, task, diagnostics, dispatch) }
            if let Some(analysis) = analysis {
                if analysis.world.is_some() || (props.learns_from_worlds && !has_labels(analysis)) {
                    <Worlds {analysis} removal={examples.removal} />
                } else {
                    <Individuals
                        {analysis}
                        is_target_typed={!examples.target.is_empty()}
                        highlight={props.highlight.clone()}
                    />
                }
            }
            <h2>{ "Bias and settings " }<small>{ "optional" }</small></h2>
            { editor(Pane::Bias, task, diagnostics, dispatch) }
            <Space {space} is_current={props.is_space_current} />
        </div>
    }
}

fn has_labels(analysis: &Analysis) -> bool {
    analysis.table.as_ref().is_some_and(|table| table.rows.iter().any(|row| row.positive.is_some()))
}
