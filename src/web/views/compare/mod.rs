//! The "Compare" view, of runs or of hypotheses.

mod hypotheses;
mod runs;

use yew::{Html, Properties, component, html};

use self::hypotheses::Hypotheses;
use self::runs::Runs;
use super::widgets::toggle;
use crate::service::Learned;
use crate::web::dispatch::use_dispatch;
use crate::web::shared::Shared;
use crate::web::state::comparison::{ComparisonAction, ComparisonState, Subject};
use crate::web::state::task::TaskState;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub comparison: Shared<ComparisonState>,
    pub is_current: bool,
    pub runs: Vec<String>,
    pub task: Shared<TaskState>,
    pub learned: Option<Shared<Learned>>,
}

#[component]
pub fn Comparison(Props { comparison, is_current, runs, task, learned }: &Props) -> Html {
    let dispatch = &use_dispatch();
    let choice = |name, subject| {
        toggle(name, subject == comparison.subject, dispatch.on_click(ComparisonAction::Show(subject)))
    };
    html! {
        <>
            <div class="switch compare-what" role="group" aria-label="What to compare">
                { choice("Runs", Subject::Runs) }
                { choice("Hypotheses", Subject::Hypotheses) }
            </div>
            if comparison.subject == Subject::Runs {
                <Runs {comparison} {is_current} runs={runs.clone()} />
            } else {
                <Hypotheses {comparison} {is_current} {task} learned={learned.clone()} />
            }
        </>
    }
}
