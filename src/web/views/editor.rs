//! One CodeMirror editor. It owns its text while the user types, and takes the state's after a rewrite.

use std::rc::Rc;

use serde::Serialize;
use wasm_bindgen::closure::Closure;
use yew::{Html, Properties, component, html, use_effect_with, use_mut_ref, use_node_ref};

use super::Send;
use crate::web::bridge;
use crate::web::reducer::Action;
use crate::web::state::{Pane, Reveal};
use crate::web::work::Work;

#[derive(Clone, PartialEq, Serialize)]
pub struct Mark {
    pub from: usize,
    pub to: usize,
    pub severity: &'static str,
    pub message: String,
}

#[derive(Default, PartialEq, Serialize)]
pub struct Names {
    pub predicates: Vec<(String, usize)>,
    pub constants: Vec<String>,
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub pane: Pane,
    pub label: &'static str,
    pub hint: &'static str,
    pub work: Rc<Work>,
    pub rewrites: u32,
    /// `None` while the text is newer than the marks. The editor then moves the old ones along with it.
    pub marks: Option<Vec<Mark>>,
    pub names: Rc<Names>,
    pub reveal: Option<Reveal>,
    pub send: Send,
}

fn to_js(value: &impl Serialize) -> wasm_bindgen::JsValue {
    serde_wasm_bindgen::to_value(value).unwrap_or_default()
}

#[component]
pub fn Editor(props: &Props) -> Html {
    let (host, editor) = (use_node_ref(), use_mut_ref(|| None::<bridge::Editor>));
    let Props { pane, label, hint, .. } = *props;

    let (parent, slot, send) = (host.clone(), editor.clone(), props.send.clone());
    use_effect_with((), move |()| {
        let on_change = Closure::<dyn Fn(String)>::new(move |text| send.now(Action::Type(pane, text)));
        slot.replace(parent.cast().map(|parent| bridge::Editor::new(&parent, label, hint, &on_change)));
        move || {
            slot.take().iter().for_each(bridge::Editor::destroy);
            drop(on_change);
        }
    });
    let (slot, work) = (editor.clone(), props.work.clone());
    use_effect_with(props.rewrites, move |_| {
        slot.borrow().iter().for_each(|editor| editor.set_text(pane.text(&work)))
    });
    let slot = editor.clone();
    use_effect_with(props.marks.clone(), move |marks| {
        slot.borrow().iter().zip(marks).for_each(|(editor, marks)| editor.set_marks(to_js(marks)))
    });
    let slot = editor.clone();
    use_effect_with(props.names.clone(), move |names| {
        slot.borrow().iter().for_each(|editor| editor.set_names(to_js(names)))
    });
    // A request from before this editor appeared has been served already.
    let served = use_mut_ref(|| props.reveal.clone());
    use_effect_with(props.reveal.clone(), move |reveal| {
        if served.replace(reveal.clone()) != *reveal
            && let (Some(editor), Some(Reveal { place, replacement, .. })) = (&*editor.borrow(), reveal)
            && place.file == pane.file()
        {
            editor.reveal(place.from, place.to, replacement.clone());
        }
    });
    html! { <div class="editor" ref={host} /> }
}
