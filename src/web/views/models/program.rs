//! The choice of the program whose models are shown.

use yew::{Html, html};

use crate::web::dispatch::Dispatch;
use crate::web::shared::Shared;
use crate::web::state::answers::{AnswersAction, Scope};
use crate::web::state::diagnostics::Diagnostics;
use crate::web::state::pane::Pane;
use crate::web::state::task::TaskState;
use crate::web::views::widgets::detail;
use crate::web::views::widgets::editor::editor;

const SCOPES: [(Scope, &str); 3] = [
    (Scope::Background, "Background alone"),
    (Scope::Theory, "With the theory"),
    (Scope::Trial, "Try it on something new"),
];

#[derive(PartialEq)]
pub struct ShownProgram {
    pub scope: Scope,
    pub has_theory: bool,
    /// For the editor of the new background.
    pub task: Shared<TaskState>,
    pub diagnostics: Diagnostics,
}

impl ShownProgram {
    pub fn switch(&self, dispatch: &Dispatch) -> Html {
        html! {
            <span class="switch">
                for (scope, name) in SCOPES {
                    <button
                        aria-pressed={(scope == self.scope).to_string()}
                        disabled={!self.has_theory}
                        onclick={dispatch.on_click(AnswersAction::Scope(scope))}
                    >
                        { name }
                    </button>
                }
            </span>
        }
    }

    pub fn trial_editor(&self, dispatch: &Dispatch) -> Html {
        html! {
            if self.scope == Scope::Trial {
                { detail("The theory with this background in place of the task's:") }
                { editor(Pane::Trial, &self.task, &self.diagnostics, dispatch) }
            }
        }
    }
}
