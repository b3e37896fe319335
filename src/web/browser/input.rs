//! Keys, and what is pasted or dropped, anywhere on the page.

use gloo::events::{EventListener, EventListenerOptions};
use gloo::utils::document;
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, DragEvent, Element, Event, InputEvent, KeyboardEvent};

use super::files;
use crate::web::dispatch::Dispatch;
use crate::web::state::Action;
use crate::web::state::exercise::ExerciseAction;
use crate::web::state::history::Direction;
use crate::web::state::layout::{Frame, Tab};
use crate::web::state::stepper::{Move, StepperAction};

/// The fields whose text is no part of the task, and so is left to the browser's own undo.
const OWN_UNDO: &str = "input:not([type=range], [type=checkbox], [type=file]), .invitation textarea";
const FIELDS: &str = "input:not([type=range]), select, textarea, .cm-editor, [popover]";
const CONTROLS: &str = "button, a, summary, input, textarea";

/// What the meaning of a key depends on.
#[derive(Clone, Copy, PartialEq)]
pub struct Mode {
    pub frame: Frame,
    pub tab: Tab,
    pub is_playing: bool,
}

/// Listens until the listeners are dropped.
pub fn listen(mode: Mode, dispatch: &Dispatch) -> [EventListener; 5] {
    let for_action = |kind, action_of: fn(&Event, Mode) -> Option<Action>| {
        let dispatch = dispatch.clone();
        capture(kind, move |event| {
            if let Some(action) = action_of(event, mode) {
                dispatch.now(action);
                event.prevent_default();
            }
        })
    };
    let dispatch = dispatch.clone();
    [
        for_action("keydown", |event, mode| key(event.dyn_ref()?, mode)),
        for_action("beforeinput", |event, _| browser_undo(event.dyn_ref()?)),
        for_action("paste", |event, _| paste(event.dyn_ref()?)),
        capture("dragover", allow_files),
        capture("drop", move |event| drop_files(event, &dispatch)),
    ]
}

/// Hears an event before any element does.
fn capture(kind: &'static str, handle: impl Fn(&Event) + 'static) -> EventListener {
    let options = EventListenerOptions { passive: false, ..EventListenerOptions::run_in_capture_phase() };
    EventListener::new_with_options(&document(), kind, options, handle)
}

/// Whether an event happened inside an element that matches, or `None` if it happened at no element.
fn is_in(event: &Event, selector: &str) -> Option<bool> {
    let target: Element = event.target()?.dyn_into().ok()?;
    Some(target.closest(selector).ok()?.is_some())
}

fn key(event: &KeyboardEvent, mode: Mode) -> Option<Action> {
    let own_to_frame = match mode.frame {
        Frame::Presenting => clicker_key(event),
        Frame::Whole => undo_key(event),
        Frame::Embedded => None,
    };
    own_to_frame.or_else(|| shortcut(event, mode))
}

fn undo_key(event: &KeyboardEvent) -> Option<Action> {
    if !(event.ctrl_key() || event.meta_key()) || event.alt_key() || is_in(event, OWN_UNDO)? {
        return None;
    }
    // On a keyboard of another script, the key counts by its place.
    let key = if event.key().is_ascii() { event.key() } else { event.code().replace("Key", "") };
    match &*key.to_ascii_lowercase() {
        "z" if !event.shift_key() => Some(Action::UndoAnything),
        "z" | "y" => Some(Action::Travel(Direction::Redo)),
        _ => None,
    }
}

/// The keys that slide clickers send, beside the left and right arrows.
fn clicker_key(event: &KeyboardEvent) -> Option<Action> {
    let is_on_control = is_in(event, CONTROLS)?;
    let movement = match &*event.key() {
        "PageDown" | "ArrowDown" => Move::Next,
        " " if !is_on_control => Move::Next,
        "PageUp" | "ArrowUp" => Move::Previous,
        "Escape" => return Some(Action::Present(false)),
        "F5" => return Some(Action::Present(true)),
        _ => return None,
    };
    Some(StepperAction::Go(movement).into())
}

fn shortcut(event: &KeyboardEvent, mode: Mode) -> Option<Action> {
    let key = event.key();
    let has_modifier = event.ctrl_key() || event.meta_key();
    if has_modifier && key == "Enter" {
        let is_answer = is_in(event, "[aria-label=Exercise]") == Some(true);
        return Some(if is_answer { ExerciseAction::Mark.into() } else { Action::Learn });
    }
    if has_modifier || event.alt_key() || is_in(event, FIELDS)? || mode.tab != Tab::Steps {
        return None;
    }
    let movement = match &*key {
        "ArrowRight" => Move::Next,
        "ArrowLeft" => Move::Previous,
        "Home" => Move::To(0),
        "End" => Move::To(usize::MAX),
        "o" => Move::Over,
        "u" => Move::Out,
        "p" => return Some(StepperAction::Play(!mode.is_playing).into()),
        _ => return None,
    };
    Some(StepperAction::Go(movement).into())
}

/// The browser's own Undo, from its menus or a shake of a phone.
fn browser_undo(event: &InputEvent) -> Option<Action> {
    if is_in(event, OWN_UNDO)? {
        return None;
    }
    match &*event.input_type() {
        "historyUndo" => Some(Action::Travel(Direction::Undo)),
        "historyRedo" => Some(Action::Travel(Direction::Redo)),
        _ => None,
    }
}

/// Several lines that are pasted outside any field may be a table.
fn paste(event: &ClipboardEvent) -> Option<Action> {
    let text = event.clipboard_data()?.get_data("text/plain").ok()?;
    if text.trim().contains('\n') && !is_in(event, FIELDS)? { Some(files::pasted(text)) } else { None }
}

fn allow_files(event: &Event) {
    let dragged = event.dyn_ref().and_then(DragEvent::data_transfer);
    if dragged.is_some_and(|dragged| dragged.types().includes(&"Files".into(), 0)) {
        event.prevent_default();
    }
}

fn drop_files(event: &Event, dispatch: &Dispatch) {
    let Some(dropped) = event.dyn_ref().and_then(DragEvent::data_transfer) else { return };
    if dropped.files().is_some_and(|files| files.length() > 0) {
        event.stop_propagation();
        event.prevent_default();
        files::read(&dropped, dispatch, files::dropped);
    }
}
