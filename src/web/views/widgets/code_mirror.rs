//! One CodeMirror editor. It owns its text while the user types, and takes the state's after a rewrite.

use serde::Serialize;
use wasm_bindgen::JsValue;
use wasm_bindgen::closure::Closure;
use yew::{Html, Properties, component, html, use_effect_with, use_mut_ref, use_node_ref};

use crate::web::browser::bridge;
use crate::web::dispatch::use_dispatch;
use crate::web::shared::Shared;
use crate::web::state::pane::Pane;
use crate::web::state::task::{Field, Reveal, TaskAction, TaskState};

/// A range of the text to underline.
#[derive(Clone, PartialEq, Serialize)]
pub struct Mark {
    pub from: usize,
    pub to: usize,
    pub severity: &'static str,
    pub message: String,
}

/// What the editor completes.
#[derive(Default, Serialize)]
struct Names<'a> {
    predicates: &'a [(String, usize)],
    constants: &'a [String],
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub pane: Pane,
    pub task: Shared<TaskState>,
    /// `None` while the text is newer than the marks. The editor then moves the old ones along with it.
    pub marks: Option<Vec<Mark>>,
}

fn to_js(value: &impl Serialize) -> JsValue {
    serde_wasm_bindgen::to_value(value).unwrap_or_default()
}

/// An editor's name, and the hint that it shows while it is empty.
fn words(pane: Pane) -> (&'static str, &'static str) {
    match pane {
        Pane::Background => ("Background knowledge", "bird(tweety).  cat(tom)."),
        Pane::Examples => ("Examples", "#example fly(tweety)."),
        Pane::Bias => ("Bias", "#modeb(bird(+thing))."),
        Pane::Trial => ("New background", "node(1..9)."),
    }
}

#[component]
pub fn CodeMirror(Props { pane, task, marks }: &Props) -> Html {
    let pane = *pane;
    let dispatch = use_dispatch();
    let host = use_node_ref();
    let editor = use_mut_ref(|| None::<bridge::Editor>);

    let (parent, own) = (host.clone(), editor.clone());
    use_effect_with((), move |()| {
        let typed = move |text| dispatch.now(TaskAction::Type(Field::Editor(pane), text));
        let on_change = Closure::<dyn Fn(String)>::new(typed);
        let (label, hint) = words(pane);
        own.replace(parent.cast().map(|parent| bridge::Editor::new(&parent, label, hint, &on_change)));
        move || {
            if let Some(editor) = own.take() {
                editor.destroy();
            }
            drop(on_change);
        }
    });
    let (own, work) = (editor.clone(), task.work.clone());
    use_effect_with(task.rewrites, move |_| {
        if let Some(editor) = &*own.borrow() {
            editor.set_text(pane.text(&work));
        }
    });
    let own = editor.clone();
    use_effect_with(marks.clone(), move |marks| {
        if let (Some(editor), Some(marks)) = (&*own.borrow(), marks) {
            editor.set_marks(to_js(marks));
        }
    });
    let own = editor.clone();
    use_effect_with(task.analysis.answer().cloned(), move |analysis| {
        let names = match analysis {
            Some(analysis) => Names { predicates: &analysis.predicates, constants: &analysis.constants },
            None => Names::default(),
        };
        if let Some(editor) = &*own.borrow() {
            editor.set_names(to_js(&names));
        }
    });
    // A request from before this editor appeared has been served already.
    let served = use_mut_ref(|| task.reveal.clone());
    use_effect_with(task.reveal.clone(), move |reveal| {
        if served.replace(reveal.clone()) != *reveal
            && let (Some(editor), Some(Reveal { place, replacement, .. })) = (&*editor.borrow(), reveal)
            && place.file == pane.file()
        {
            editor.reveal(place.from, place.to, replacement.clone());
        }
    });
    html! { <div class="editor" ref={host} /> }
}
