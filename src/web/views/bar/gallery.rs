//! The Gallery menu: the course, the lessons and the sample tables.

use yew::{Html, Properties, component, html};

use super::menu::closing;
use crate::web::dispatch::use_dispatch;
use crate::web::gallery::{CHAPTERS, COURSE, LESSONS, Lesson, SAMPLES, Sample};
use crate::web::shared::Shared;
use crate::web::shelf::ShelfAction;

#[derive(PartialEq, Properties)]
pub struct Props {
    /// The name of the lesson, or the title of the sample, that is on show.
    pub lesson: Option<&'static str>,
    pub sample: Option<&'static str>,
    pub solved: Shared<Vec<String>>,
}

#[component]
pub fn GalleryMenu(props: &Props) -> Html {
    let dispatch = &use_dispatch();
    let entry = |title: &str, is_current: bool, open: ShelfAction| {
        let onclick = closing("gallery", open, dispatch);
        html! { <li><button class={is_current.then_some("current")} {onclick}>{ title }</button></li> }
    };
    let lesson = |number: &str, lesson: &'static Lesson| {
        let tick = if props.solved.iter().any(|name| name == lesson.name) { " ✓" } else { "" };
        let title = format!("{number}{}{tick}", lesson.title());
        entry(&title, props.lesson == Some(lesson.name), ShelfAction::OpenLesson(lesson))
    };
    let sample = |sample: &'static Sample| {
        entry(sample.title, props.sample == Some(sample.title), ShelfAction::OpenSample(sample))
    };
    let section = |title: &str, entries: Html| html! { <><h2>{ title }</h2><ul>{ entries }</ul></> };
    let course = COURSE.iter().enumerate().map(|(place, each)| lesson(&format!("{}. ", place + 1), each));
    let opens_chapter = |lesson: &Lesson| CHAPTERS.iter().any(|(_, first)| *first == lesson.name);
    html! {
        <div id="gallery" class="menu" popover="auto">
            { section("A course, with exercises", course.collect()) }
            for (lessons, (title, _)) in LESSONS.chunk_by(|_, next| !opens_chapter(next)).zip(CHAPTERS) {
                { section(title, lessons.iter().map(|each| lesson("", each)).collect()) }
            }
            { section("Tables", SAMPLES.iter().map(sample).collect()) }
        </div>
    }
}
