//! The bar across the top: gallery, learner, settings, Learn and Stop, sharing, tasks and help.

use wasm_bindgen::JsCast;
use web_sys::HtmlElement;
use yew::{Callback, Html, MouseEvent, classes, html};

use super::icons::icon;
use super::text::prose;
use super::{Send, learners, notice, settings, tasks};
use crate::web::gallery::{CHAPTERS, COURSE, LESSONS, Lesson, SAMPLES};
use crate::web::keeping::Keeping;
use crate::web::reducer::Action;
use crate::web::sheet::SheetAction;
use crate::web::state::{Frame, Job, State};
use crate::web::work::Work;

const CHEVRON: &str = "M4 6l4 4 4-4";

/// All that is left of the bar while presenting, or inside another page.
fn slim(state: &State, send: &Send) -> Html {
    let name = state.work.current_lesson().map_or(&*state.work.name, |lesson| lesson.title());
    html! {
        <header>
            <h1>{ state.sheet.as_ref().map_or(name, |sheet| &sheet.input.name) }</h1>
            if state.frame == Frame::Presenting {
                <button class="quiet" title="Esc" onclick={send.on(Action::Present(false))}>{ "Leave" }</button>
            } else {
                <a href={notice::address(state, "")()} target="_blank" rel="noopener">{ "Open in Unless" }</a>
            }
        </header>
    }
}

pub fn view(state: &State, send: &Send) -> Html {
    if state.frame != Frame::Whole {
        return html! { <div key="slim">{ slim(state, send) }</div> };
    }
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
                <button disabled={!state.can_stop()} onclick={send.on(Action::Stop)}>{ "Stop" }</button>
            </span>
            <span class="files">
                <button class="quiet" onclick={notice::share(state, send)}>{ "Share" }</button>
                <button class="quiet" onclick={send.on(Action::Present(true))}>{ "Present" }</button>
                <button class="quiet" popovertarget="tasks" onclick={send.on(Action::Keep(Keeping::List))}>{ "Tasks" }</button>
                <button class="quiet" popovertarget="help">{ "Help" }</button>
            </span>
            { gallery(state, send) }
            { settings::view(state, send) }
            { tasks::view(state, send) }
            { help() }
        </header>
    }
}

/// Closes a menu first. An action may remove its own button, too soon for a `popovertarget` on that to act.
pub fn closing(menu: &'static str, then: Callback<MouseEvent>) -> Callback<MouseEvent> {
    then.reform(move |event| {
        gloo::utils::document()
            .get_element_by_id(menu)
            .and_then(|menu| menu.unchecked_into::<HtmlElement>().hide_popover().ok());
        event
    })
}

fn gallery(state: &State, send: &Send) -> Html {
    let entry = |title: String, is_current: bool, action: Action| {
        html! {
            <li><button class={classes!(is_current.then_some("current"))} onclick={closing("gallery", send.on(action))}>{ title }</button></li>
        }
    };
    let current = state.work.current_lesson().map(|lesson| lesson.name).filter(|_| state.sheet.is_none());
    let lesson = |lead: String, lesson: &Lesson| {
        let mark = if state.shelf.solved.contains(lesson.name) { " ✓" } else { "" };
        entry(
            format!("{lead}{}{mark}", lesson.title()),
            current == Some(lesson.name),
            Action::Keep(Keeping::Open(Work::of(lesson))),
        )
    };
    let open = state.sheet.as_ref().and_then(|sheet| Some(sheet.sample?.title));
    let opens_chapter = |lesson: &Lesson| CHAPTERS.iter().any(|(_, first)| *first == lesson.name);
    html! {
        <div id="gallery" class="menu" popover="auto">
            <h2>{ "A course, with exercises" }</h2>
            <ul>for (place, each) in COURSE.iter().enumerate() { { lesson(format!("{}. ", place + 1), each) } }</ul>
            for (lessons, (title, _)) in LESSONS.chunk_by(|_, next| !opens_chapter(next)).zip(CHAPTERS) {
                <h2>{ title }</h2>
                <ul>for each in lessons { { lesson(String::new(), each) } }</ul>
            }
            <h2>{ "Tables" }</h2>
            <ul>
                for sample in SAMPLES {
                    { entry(sample.title.into(), open == Some(sample.title), Action::Sheet(SheetAction::Open(sample.input(), Some(sample)))) }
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
        <div id="help" class="menu" popover="auto" tabindex="0">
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
                ("Page Up and Down", "Previous and next step, while presenting"),
                ("O and U", "Step over an exception, and up out of one"),
            ]) }
        </div>
    }
}
