//! The bar across the top: gallery, learner, settings, Learn and Stop, files and help.

use wasm_bindgen::JsCast;
use web_sys::HtmlElement;
use yew::{Callback, Html, MouseEvent, classes, html};

use super::text::{icon, prose};
use super::{Send, learners, settings};
use crate::service::TableInput;
use crate::web::files;
use crate::web::gallery::{CHAPTERS, LESSONS, Lesson, SAMPLES};
use crate::web::reducer::Action;
use crate::web::sheet::SheetAction;
use crate::web::state::{Job, State};
use crate::web::storage::Work;

const CHEVRON: &str = "M4 6l4 4 4-4";

pub fn view(state: &State, send: &Send) -> Html {
    let has_table = state.sheet.is_some();
    let work = state.saved.clone();
    let save = Callback::from(move |_| {
        files::download(&format!("{}.las", work.current.name), &work.current.parts.join())
    });
    html! {
        <header>
            <h1>{ "Unless" }</h1>
            <button popovertarget="gallery">{ "Gallery" }{ icon(CHEVRON) }</button>
            { learners::view(state, send) }
            <button popovertarget="settings">{ "Settings" }</button>
            <span class="run">
                <button class="primary" title="Ctrl+Enter" disabled={!state.can_learn()} onclick={send.on(Action::Learn)}>
                    { "Learn" }
                </button>
                <button
                    disabled={!state.jobs[1..].iter().any(Job::is_running)}
                    onclick={send.on(Action::Stop)}
                >
                    { "Stop" }
                </button>
            </span>
            <span class="files">
                { files::chooser("Open", classes!("button", "quiet"), files::TASKS_AND_TABLES, send, files::open) }
                if !has_table { <button class="quiet" onclick={save}>{ "Save" }</button> }
                <button class="quiet" popovertarget="help">{ "Help" }</button>
            </span>
            { gallery(state, send) }
            { settings::view(state, send) }
            { help() }
        </header>
    }
}

/// Opening earlier work removes its button from the menu, too soon for a `popovertarget` on it to act.
fn close_gallery() {
    if let Some(menu) = gloo::utils::document().get_element_by_id("gallery") {
        menu.unchecked_into::<HtmlElement>().hide_popover().ok();
    }
}

fn gallery(state: &State, send: &Send) -> Html {
    let entry = |title: &str, detail: &str, is_current: bool, action: Action| {
        html! {
            <li>
                <button
                    class={classes!(is_current.then_some("current"))}
                    onclick={send.on(action).reform(|event: MouseEvent| { close_gallery(); event })}
                >
                    { title }
                    <small>{ detail }</small>
                </button>
            </li>
        }
    };
    let current =
        state.saved.current.current_lesson().map(|lesson| lesson.name).filter(|_| state.sheet.is_none());
    let open = state.sheet.as_ref().and_then(|sheet| Some(sheet.sample?.title));
    let opens_chapter = |lesson: &Lesson| CHAPTERS.iter().any(|(_, first)| *first == lesson.name);
    let first_line = |work: &Work| {
        work.parts.background.lines().next().unwrap_or_default().chars().take(60).collect::<String>()
    };
    html! {
        <div id="gallery" class="menu" popover="auto">
            for (lessons, (title, _)) in LESSONS.chunk_by(|_, next| !opens_chapter(next)).zip(CHAPTERS) {
                <h2>{ title }</h2>
                <ul>
                    for lesson in lessons {
                        { entry(lesson.title(), "", current == Some(lesson.name), Action::Open(Work::of(lesson))) }
                    }
                </ul>
            }
            <h2>{ "Tables" }</h2>
            <ul>
                for sample in SAMPLES {
                    { entry(sample.title, "", open == Some(sample.title), Action::Sheet(SheetAction::Open(sample.input(), Some(sample)))) }
                }
            </ul>
            <h2>{ "Your own" }</h2>
            <ul>
                { entry("New empty task", "", false, Action::Open(Work { name: "task".into(), ..Work::default() })) }
                { entry("Open or paste a table", "", false, Action::Sheet(SheetAction::Open(TableInput::default(), None))) }
                for work in &state.saved.earlier {
                    { entry(&format!("Earlier work: {}", work.name), &first_line(work), false, Action::Open(work.clone())) }
                }
            </ul>
        </div>
    }
}

fn help() -> Html {
    let rows = |rows: &[(&str, &str)]| {
        html! {
            <dl>
                for (term, meaning) in rows.iter() {
                    <><dt>{prose(term)}</dt><dd>{prose(meaning)}</dd></>
                }
            </dl>
        }
    };
    html! {
        <div id="help" class="menu" popover="auto">
            <p>
                { "Unless finds rules with exceptions that explain your examples. " }
                { "It all runs in this browser, and nothing is sent anywhere. " }
                { "To learn from a spreadsheet, drop the file on this page, or paste its cells. " }
                { "ILASP's, FastLAS's, XHAIL's, Aleph's and Popper's tasks open too: drop all of a task's files together." }
            </p>
            <h2>{ "Writing a task" }</h2>
            { rows(&[
                ("`bird(tweety).`", "A fact. Names start in lower case."),
                ("`bird(X) :- penguin(X).`", "A rule. Variables start with a capital."),
                ("`#example fly(tweety).`", "Should follow."),
                ("`#example not fly(tom).`", "Should not follow."),
                ("`#closed_world.`", "Whatever is not listed should not follow."),
                ("`#pos({red(1)}, {red(2)}).`", "Atoms in and out of some answer set; `#neg` forbids."),
                ("`#modeb(bird(+thing)).`", "Limits what a rule may test."),
                ("`#pos({wet}, {}, {rain.}).`", "The same, in a context of its own."),
                ("`#pos(a@2, {wet}, {}).`", "Named, and left uncovered for a price of 2."),
                ("`#brave_ordering(a, b).`", "Some answer set of `a` beats one of `b`."),
                ("`#modeh(fly(var(t))).`", "A head for `las`; `#modeha` gives choices, and `#modeo` preferences."),
                ("`2 ~ p :- not q.`", "Offers `las` a rule, at a length."),
                ("`#set(phrase, fly(X), \"X flies\").`", "Gives words for the English."),
            ]) }
            <h2>{ "Keys" }</h2>
            { rows(&[
                ("Ctrl+Enter", "Run the algorithm"),
                ("← and →", "Previous and next step"),
                ("Home and End", "First and last step"),
                ("P", "Play or pause"),
                ("O and U", "Step over an exception, and up out of one"),
            ]) }
        </div>
    }
}
