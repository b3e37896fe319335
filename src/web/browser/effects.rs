//! Makes the browser follow the state: workers, storage, the address, timers and downloads.

use gloo::events::{EventListener, EventListenerOptions};
use gloo::timers::callback::{Interval, Timeout};
use gloo::utils::{document, window};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Event, StorageEvent};
use yew::{hook, use_effect_with, use_mut_ref};

use super::input::{self, Mode};
use super::runner::Runner;
use super::{bridge, files};
use crate::web::dispatch::Dispatch;
use crate::web::shelf::ShelfAction;
use crate::web::state::job::Slot;
use crate::web::state::layout::Frame;
use crate::web::state::stepper::StepperAction;
use crate::web::state::task::TaskAction;
use crate::web::state::{Action, State};

const SETTLE_MILLISECONDS: u32 = 300;
const PLAY_MILLISECONDS: u32 = 2200;

#[hook]
pub fn use_effects(state: &State, dispatch: &Dispatch) {
    use_workers(state, dispatch);
    use_storage(state, dispatch);
    use_frame(state.frame, dispatch);
    use_timers(state, dispatch);

    let mode = Mode { frame: state.frame, tab: state.tab, is_playing: state.stepper.is_playing };
    let dispatch = dispatch.clone();
    use_effect_with(mode, move |&mode| {
        let listeners = input::listen(mode, &dispatch);
        move || drop(listeners)
    });
}

#[hook]
fn use_workers(state: &State, dispatch: &Dispatch) {
    let runners = use_mut_ref(<[Runner; Slot::ALL.len()]>::default);
    let dispatch = dispatch.clone();
    use_effect_with(Slot::ALL.map(|slot| state.running(slot).cloned()), move |requests| {
        for (place, runner) in runners.borrow_mut().iter_mut().enumerate() {
            runner.follow(Slot::ALL[place], requests[place].as_ref(), &dispatch);
        }
    });

    // The offline copy is large, so it waits for the first reply.
    let has_reply = Slot::ALL.into_iter().any(|slot| state.job(slot).is_some_and(|job| job.reply.is_some()));
    use_effect_with(has_reply, |&has_reply| {
        if has_reply {
            bridge::work_offline();
        }
    });

    use_effect_with(state.files.download.answer().cloned(), |file| {
        if let Some(file) = file {
            files::download(&file.name, &file.text);
        }
    });
}

#[hook]
fn use_storage(state: &State, dispatch: &Dispatch) {
    let shelf = state.shelf.clone();
    let is_keeping = shelf.is_keeping();
    use_effect_with((state.bookmark(), is_keeping), move |(bookmark, _)| shelf.set_bookmark(bookmark));

    let has_work = !state.shelf.entries.is_empty() || state.shown_key().is_some();
    use_effect_with(has_work, move |&has_work| {
        if has_work && is_keeping {
            bridge::ask_to_persist();
        }
    });

    // The browser asks before it closes a page whose work is not stored.
    use_effect_with(state.shelf.has_unstored(), |&has_unstored| {
        let options = EventListenerOptions::enable_prevent_default();
        let guard =
            || EventListener::new_with_options(&window(), "beforeunload", options, Event::prevent_default);
        let listener = if has_unstored { Some(guard()) } else { None };
        move || drop(listener)
    });

    // Another tab may delete what this one calls kept.
    let dispatch = dispatch.clone();
    use_effect_with((), move |()| {
        let listener = EventListener::new(&window(), "storage", move |event| {
            let event: &StorageEvent = event.unchecked_ref();
            if event.new_value().is_none() {
                dispatch.now(match (event.key(), event.old_value()) {
                    (Some(key), Some(text)) => ShelfAction::RemovedElsewhere { key, text },
                    _ => ShelfAction::List,
                });
            }
        });
        move || drop(listener)
    });
}

/// Links in the address, and the full screen.
#[hook]
fn use_frame(frame: Frame, dispatch: &Dispatch) {
    let own = dispatch.clone();
    use_effect_with(frame == Frame::Embedded, move |&is_embedded| {
        follow_link(&own, is_embedded);
        let listener = EventListener::new(&window(), "hashchange", move |_| follow_link(&own, is_embedded));
        move || drop(listener)
    });

    let dispatch = dispatch.clone();
    use_effect_with(frame == Frame::Presenting, move |&is_presenting| {
        bridge::fill_screen(is_presenting);
        let leave = move |_: &_| {
            if document().fullscreen_element().is_none() {
                dispatch.now(Action::Present(false));
            }
        };
        let listener = if is_presenting {
            Some(EventListener::new(&document(), "fullscreenchange", leave))
        } else {
            None
        };
        move || drop(listener)
    });
}

#[hook]
fn use_timers(state: &State, dispatch: &Dispatch) {
    let own = dispatch.clone();
    use_effect_with(state.task.work.clone(), move |_| {
        let settle = Timeout::new(SETTLE_MILLISECONDS, move || own.now(TaskAction::Settle));
        move || drop(settle)
    });

    let dispatch = dispatch.clone();
    use_effect_with(state.stepper.is_playing, move |&is_playing| {
        let tick = move || dispatch.now(StepperAction::Tick);
        let ticks = if is_playing { Some(Interval::new(PLAY_MILLISECONDS, tick)) } else { None };
        move || drop(ticks)
    });
}

/// Opens the link in the address, and takes it out of there, so that a reload keeps what the user has done
/// since.
fn follow_link(dispatch: &Dispatch, is_embedded: bool) {
    let address = window().location().href().unwrap_or_default();
    let Some((page, fragment)) = address.split_once('#').filter(|(_, fragment)| !fragment.is_empty()) else {
        return;
    };
    dispatch.now(ShelfAction::OpenLink(fragment.into()));
    if !is_embedded && let Ok(history) = window().history() {
        _ = history.replace_state_with_url(&JsValue::NULL, "", Some(page));
    }
}
