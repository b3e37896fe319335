//! How views and the browser tell the reducer what happened.

use std::rc::Rc;

use wasm_bindgen::JsCast;
use web_sys::{HtmlInputElement, HtmlSelectElement};
use yew::{Callback, Event, InputEvent, MouseEvent, UseReducerDispatcher, hook, use_context};

use super::state::{Action, State};

#[derive(Clone, PartialEq)]
pub struct Dispatch(pub UseReducerDispatcher<State>);

/// The `Dispatch` that `App` provides to every component.
#[hook]
pub fn use_dispatch() -> Dispatch {
    use_context().expect("every component is inside App")
}

// The methods that are generic over an action or a closure only convert it. The handlers themselves are then
// compiled once, and not once for each caller.
impl Dispatch {
    pub fn now(&self, action: impl Into<Action>) {
        self.0.dispatch(action.into());
    }

    /// A handler that dispatches `action`, whatever the event.
    pub fn on<E>(&self, action: Action) -> Callback<E> {
        let dispatch = self.clone();
        Callback::from(move |_| dispatch.now(action.clone()))
    }

    pub fn on_click(&self, action: impl Into<Action>) -> Callback<MouseEvent> {
        self.on(action.into())
    }

    /// A handler that makes an action of a field's value, once the user has settled on one.
    pub fn on_change(&self, action: impl Fn(String) -> Action + 'static) -> Callback<Event> {
        self.with_value(Rc::new(action))
    }

    /// The same, at each keystroke.
    pub fn on_input(&self, action: impl Fn(String) -> Action + 'static) -> Callback<InputEvent> {
        self.with_value(Rc::new(action))
    }

    fn with_value<E: AsRef<Event>>(&self, action: Rc<dyn Fn(String) -> Action>) -> Callback<E> {
        let dispatch = self.clone();
        Callback::from(move |event: E| {
            let Some(target) = event.as_ref().target() else { return };
            let value = match target.dyn_ref::<HtmlSelectElement>() {
                Some(menu) => menu.value(),
                None => target.unchecked_ref::<HtmlInputElement>().value(),
            };
            dispatch.now(action(value));
        })
    }
}
