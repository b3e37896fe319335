//! The left column: the task's three editors, each with its messages.

use std::rc::Rc;

use yew::{Html, html};

use super::editor::{Editor, Mark, Names};
use super::{Send, individuals, messages, space, undo, worlds};
use crate::service::Quoted;
use crate::syntax::{Message, Place, Severity};
use crate::task::{Ability, Dialect};
use crate::web::controls::without_flags;
use crate::web::state::{Pane, Slot, State};

pub fn view(state: &State, send: &Send) -> Html {
    let has_worlds = state.analysis().filter(|found| {
        found.world.is_some()
            || (state.learner().is_some_and(|learner| learner.can(Ability::Worlds))
                && found
                    .table
                    .as_ref()
                    .is_none_or(|table| table.rows.iter().all(|row| row.positive.is_none())))
    });
    // Our own format takes in all of ILASP's.
    let dialect = state.analysis().map(|found| found.dialect);
    let foreign = dialect.filter(|each| !matches!(each, Dialect::Unless | Dialect::Ilasp));
    html! {
        <div class="task">
            <div class="title">
                <h2>
                    { "Background knowledge " }
                    if let Some(dialect) = foreign {
                        <small>{ format!("{}'s format", dialect.title()) }</small>
                    }
                </h2>
                { undo::view(state, send) }
            </div>
            { editor(state, Pane::Background, "Background knowledge", "bird(tweety).  cat(tom).", send) }
            <h2>{ "Examples" }</h2>
            { editor(state, Pane::Examples, "Examples", "#example fly(tweety).", send) }
            if let Some(found) = has_worlds {
                { worlds::view(found.world.as_ref(), state.removal, send) }
            } else {
                { individuals::view(state, send) }
            }
            <h2>{ "Bias and settings " }<small>{ "optional" }</small></h2>
            { editor(state, Pane::Bias, "Bias", "#modeb(bird(+thing)).", send) }
            { space::view(state, send).unwrap_or_default() }
        </div>
    }
}

/// An editor, and the messages about its text.
pub fn editor(state: &State, pane: Pane, label: &'static str, hint: &'static str, send: &Send) -> Html {
    let names = state
        .analysis()
        .map(|found| Names { predicates: found.predicates.clone(), constants: found.constants.clone() });
    let (found, is_current) = (
        state.messages(pane),
        state.is_current(if pane == Pane::Trial { Slot::List } else { Slot::Analyse }),
    );
    let (work, reveal, marks) =
        (state.work.clone(), state.reveal.clone(), is_current.then(|| marks(state, pane, &found)));
    html! {
        <>
            <Editor
                {pane}
                {label}
                {hint}
                {work}
                rewrites={state.rewrites}
                {marks}
                names={Rc::new(names.unwrap_or_default())}
                {reveal}
                send={send.clone()}
            />
            { messages::list(found.into_iter(), is_current, send) }
        </>
    }
}

fn marks(state: &State, pane: Pane, messages: &[&Message]) -> Vec<Mark> {
    let fault = |message: &&Message| {
        let (place, severity) =
            (message.place.as_ref()?, if message.severity == Severity::Error { "error" } else { "warning" });
        let lines: Vec<&str> =
            [Some(&message.text), message.help.as_ref()].into_iter().flatten().map(String::as_str).collect();
        Some(Mark { from: place.from, to: place.to, severity, message: without_flags(&lines.join("\n")) })
    };
    let marked = |rules: &[Quoted], severity, message: &str| {
        let places = rules.iter().filter_map(|rule| rule.place.as_ref());
        let mark = |place: &Place| Mark { from: place.from, to: place.to, severity, message: message.into() };
        Vec::from_iter(places.filter(|place| place.file == pane.file()).map(mark))
    };
    let clashing = state.clash().into_iter().flat_map(|clash| {
        [
            marked(&clash.constraints, "info", "This is one of the rules that clash."),
            marked(&clash.basis, "hint", "The rules that clash rest on this."),
        ]
    });
    messages.iter().filter_map(fault).chain(clashing.flatten()).collect()
}
