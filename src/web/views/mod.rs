//! What the page shows. A view is a function of the state; only those that need a hook are components.

mod answers;
mod compare;
mod editor;
mod figure;
mod fixpoint;
mod impasse;
mod individuals;
mod learners;
mod messages;
mod picture;
mod reduct;
mod regions;
mod settings;
mod space;
mod stepper;
mod table;
mod task;
mod text;
mod theory;
mod toolbar;
mod why;
mod witness;
mod worlds;

use wasm_bindgen::JsCast;
use web_sys::{HtmlInputElement, HtmlSelectElement};
use yew::{Callback, Event, Html, UseReducerDispatcher, classes, component, html, use_reducer};

use super::effects::use_effects;
use super::reducer::Action;
use super::state::{State, Tab};
use super::storage::Saved;

/// How a view tells the reducer what happened.
#[derive(Clone, PartialEq)]
pub struct Send(UseReducerDispatcher<State>);

impl Send {
    pub fn now(&self, action: Action) {
        self.0.dispatch(action);
    }

    /// A handler that sends `action`, whatever the event.
    fn on<E>(&self, action: Action) -> Callback<E> {
        let send = self.clone();
        Callback::from(move |_| send.now(action.clone()))
    }

    /// A handler that makes an action of a field's value.
    fn with_value<E: AsRef<Event>>(&self, action: impl Fn(String) -> Action + 'static) -> Callback<E> {
        let send = self.clone();
        Callback::from(move |event: E| {
            let Some(target) = event.as_ref().target() else { return };
            let selected = target.dyn_ref::<HtmlSelectElement>().map(HtmlSelectElement::value);
            send.now(action(selected.unwrap_or_else(|| target.unchecked_ref::<HtmlInputElement>().value())));
        })
    }
}

/// Whether there is room for a lesson's notes above a whole step.
fn is_tall() -> bool {
    gloo::utils::window()
        .inner_height()
        .ok()
        .and_then(|height| height.as_f64())
        .is_some_and(|height| height > 940.0)
}

fn tabs(state: &State, names: &[(Tab, &str)], send: &Send) -> Html {
    let tab = |&(tab, name): &(Tab, &str)| {
        let is_shown = state.tab == tab;
        html! {
            <button
                class={classes!(is_shown.then_some("current"))}
                aria-pressed={is_shown.to_string()}
                onclick={send.on(Action::Show(tab))}
            >
                { name }
            </button>
        }
    };
    html! { <nav class="tabs" aria-label="View">{ for names.iter().map(tab) }</nav> }
}

fn with_task(state: &State, send: &Send) -> Html {
    let mut names = vec![
        (Tab::Steps, "Steps"),
        (Tab::Regions, "Regions"),
        (Tab::Answers, "Answer sets"),
        (Tab::Fixpoint, "Well-founded"),
        (Tab::Compare, "Compare"),
    ];
    names.retain(|&(tab, _)| tab != Tab::Regions || state.has_regions());
    html! {
        <main>
            { task::view(state, send) }
            <div class="centre">
                if let Some(lesson) = state.saved.current.current_lesson() {
                    <details class="lesson" open={state.step == 0 || state.tab != Tab::Steps || is_tall()}>
                        <summary>{ lesson.title() }</summary>
                        <p>{ text::prose(&lesson.notes()) }</p>
                    </details>
                }
                { tabs(state, &names, send) }
                { match state.tab {
                    Tab::Steps => stepper::view(state, send),
                    Tab::Compare => compare::view(state, send),
                    Tab::Regions => regions::view(state, send),
                    Tab::Fixpoint => fixpoint::view(state, send),
                    _ => answers::view(state, send),
                } }
            </div>
            <div class="results">{ theory::view(state, send) }{ why::view(state, send) }</div>
        </main>
    }
}

#[component]
pub fn App() -> Html {
    let state = use_reducer(|| State::new(Saved::load()));
    let send = &Send(state.dispatcher());
    use_effects(&state, send);
    html! {
        <>
            { toolbar::view(&state, send) }
            <div class="notice" role="status">
                if let Some(notice) = &state.notice {
                    <p>{ text::prose(notice) }</p>
                    <button class="quiet" onclick={send.on(Action::Notify(None))}>{ "Dismiss" }</button>
                }
            </div>
            { state.sheet.as_ref().map_or_else(|| with_task(&state, send), |sheet| table::view(&state, sheet, send)) }
        </>
    }
}
