//! The page while a task is on show: the task, the chosen view, and the theory.

use yew::{Html, html};

use super::compare::Comparison;
use super::exercise::Exercise;
use super::models::{AnswerSets, ShownProgram, WellFounded};
use super::regions::RegionsPanel;
use super::sections::{self, Notes};
use super::stepper::Stepper;
use super::task::TaskPanel;
use super::theory::{Theory, marked_step};
use super::why::Why;
use crate::task::Ability;
use crate::web::dispatch::Dispatch;
use crate::web::state::State;
use crate::web::state::comparison::Subject;
use crate::web::state::layout::Tab;

/// A window of more pixels than this has room for a lesson's notes above a whole step.
const TALL: f64 = 940.0;

pub fn view(state: &State, dispatch: &Dispatch) -> Html {
    let mut tabs = Vec::new();
    if state.has_exercise() {
        tabs.push(Tab::Exercise);
    }
    tabs.push(Tab::Steps);
    if state.learning.has_regions() {
        tabs.push(Tab::Regions);
    }
    tabs.extend([Tab::Answers, Tab::Fixpoint, Tab::Compare]);
    let is_at_start = state.stepper.step == 0 || state.tab != Tab::Steps;
    html! {
        <main>
            <TaskPanel
                task={&state.task}
                examples={&state.examples}
                space={&state.space}
                is_space_current={state.is_current(&state.space.job)}
                learns_from_worlds={state.learner().is_some_and(|learner| learner.can(Ability::Worlds))}
                diagnostics={state.diagnostics()}
                highlight={state.highlight()}
            />
            <div class="centre">
                if let Some(lesson) = state.lesson().filter(|lesson| lesson.exercise().is_none()) {
                    <Notes title={lesson.title()} text={lesson.notes()} is_open={is_at_start || is_tall()} />
                }
                { sections::tabs(&tabs, state.tab, dispatch) }
                { centre(state) }
            </div>
            <div class="results">{ theory(state, dispatch) }{ why(state) }</div>
        </main>
    }
}

fn is_tall() -> bool {
    let height = gloo::utils::window().inner_height().ok().and_then(|height| height.as_f64());
    height.is_some_and(|height| height > TALL)
}

fn centre(state: &State) -> Html {
    let program = || ShownProgram {
        scope: state.scope(),
        has_theory: state.learning.has_theory(),
        task: state.task.clone(),
        diagnostics: state.diagnostics(),
    };
    match state.tab {
        Tab::Steps => html! {
            <Stepper
                learning={&state.learning}
                stepper={&state.stepper}
                is_current={state.is_current(&state.learning.job)}
                is_outdated={state.is_outdated()}
                is_table=false
                is_engine_loading={state.task.analysis.is_loading()}
            />
        },
        Tab::Exercise => html! { <Exercise task={&state.task} exercise={&state.exercise} /> },
        Tab::Compare => comparison(state),
        Tab::Regions => html! {
            <RegionsPanel
                learning={&state.learning}
                settings={state.settings()}
                is_outdated={state.is_outdated()}
            />
        },
        Tab::Fixpoint => html! {
            <WellFounded
                answers={&state.answers}
                program={program()}
                is_current={state.is_current(&state.answers.fixpoint)}
            />
        },
        Tab::Answers | Tab::Data | Tab::Accuracy | Tab::Predict => html! {
            <AnswerSets
                answers={&state.answers}
                program={program()}
                has_stale_theory={state.has_stale_theory()}
                is_current={state.is_current(&state.answers.listing)}
                is_reduction_current={state.is_reduction_current()}
            />
        },
    }
}

fn comparison(state: &State) -> Html {
    let comparison = &state.comparison;
    let is_current = match comparison.subject {
        Subject::Runs => state.is_current(&comparison.race),
        Subject::Hypotheses => state.is_current(&comparison.grid),
    };
    html! {
        <Comparison
            {comparison}
            {is_current}
            runs={comparison.runs(state.learner())}
            task={&state.task}
            learned={state.learning.learned().cloned()}
        />
    }
}

fn theory(state: &State, dispatch: &Dispatch) -> Html {
    let learned = state.learning.learned();
    html! {
        if state.hides_theory() {
            { sections::hidden_theory() }
        } else {
            <Theory
                learned={learned.cloned()}
                is_outdated={state.is_outdated()}
                pointed={state.stepper.pointed}
                step={learned.and_then(|learned| marked_step(learned, state.stepper.step))}
            />
            if state.learning.trace().is_some() {
                { sections::handouts(dispatch) }
            }
        }
    }
}

fn why(state: &State) -> Html {
    let has_answer_set = state.answers.listing.answer().is_some_and(|listing| listing.clash.is_none());
    let model = match state.tab {
        Tab::Answers if has_answer_set => format!("in answer set {}", state.answers.page + 1),
        Tab::Fixpoint => "in the well-founded model".into(),
        _ => String::new(),
    };
    html! {
        <Why
            explanation={&state.explanation}
            {model}
            is_current={state.is_current(&state.explanation.job)}
            has_stale_theory={state.has_stale_theory()}
        />
    }
}
