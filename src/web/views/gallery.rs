//! The Gallery menu: the course, the lessons and the sample tables.

use yew::{Html, classes, html};

use super::Send;
use super::toolbar::closing;
use crate::web::gallery::{CHAPTERS, COURSE, LESSONS, Lesson, SAMPLES};
use crate::web::keeping::Keeping;
use crate::web::reducer::Action;
use crate::web::sheet::SheetAction;
use crate::web::state::State;
use crate::web::work::Work;

pub fn view(state: &State, send: &Send) -> Html {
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
