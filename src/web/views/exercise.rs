//! A lesson of the course: its text, its exercise, and the checker's mark.

use yew::{Html, Properties, component, html};

use super::widgets::{button, explained, messages, prose};
use crate::service::Checked;
use crate::syntax::Severity;
use crate::web::dispatch::use_dispatch;
use crate::web::gallery::COURSE;
use crate::web::shared::Shared;
use crate::web::shelf::ShelfAction;
use crate::web::state::exercise::{ExerciseAction, ExerciseState};
use crate::web::state::job::Slot;
use crate::web::state::task::{Field, TaskAction, TaskState};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub task: Shared<TaskState>,
    pub exercise: Shared<ExerciseState>,
}

#[component]
pub fn Exercise(Props { task, exercise }: &Props) -> Html {
    let dispatch = &use_dispatch();
    let Some(lesson) = task.lesson() else { return html! {} };
    let Some(set) = lesson.exercise() else { return html! {} };
    let place = COURSE.iter().position(|each| each.name == lesson.name).unwrap_or(0);
    let job = &exercise.mark;
    let is_solved = exercise.is_solved(task);
    let faults = if is_solved == Some(false) { job.messages() } else { &[] };
    let faults = faults.iter().filter(|each| each.severity != Severity::Note).take(2);
    let mark = dispatch.on_click(ExerciseAction::Mark);
    let go_on = COURSE.get(place + 1).map(|next| {
        button(&format!("Go on: {}", next.title()), dispatch.on_click(ShelfAction::OpenLesson(next)))
    });
    html! {
        <section key={lesson.name} class="exercise" aria-label="Exercise">
            <p class="where">{ format!("Lesson {} of {}", place + 1, COURSE.len()) }</p>
            <h2>{ lesson.title() }</h2>
            <p>{ explained(&lesson.notes()) }</p>
            <p class="sentence">{ prose(set.question) }</p>
            <textarea
                aria-label="Your answer"
                rows="3"
                spellcheck="false"
                autocapitalize="none"
                value={task.work.answer.clone()}
                oninput={dispatch.on_input(|text| TaskAction::Type(Field::Answer, text).into())}
            />
            <p class="actions"><button class="primary" onclick={mark}>{ "Check" }</button></p>
            <details><summary>{ "Hint" }</summary><p>{ prose(set.hint) }</p></details>
            { messages::phase(Slot::Mark, &job.phase, dispatch) }
            <div role="status">
                if is_solved == Some(true) {
                    <p class="outcome right">{ "✓ Right: it covers every example." }</p>
                    { go_on }
                } else if let (Some(false), Some(checked)) = (is_solved, job.answer()) {
                    <p class="outcome">{ prose(&why_wrong(checked, set.most)) }</p>
                }
                { messages::list(faults, false, dispatch) }
            </div>
        </section>
    }
}

fn why_wrong(checked: &Checked, most: u64) -> String {
    if let Some(score) = checked.score {
        format!(
            "✗ It covers the examples, but has length {score}. Find a more general answer, of length \
             {most} or less."
        )
    } else if let Some(miss) = checked.uncovered.first() {
        format!("✗ Not yet. The example `{}` is not covered: {}.", miss.example, miss.reason)
    } else {
        "✗ The check reached a limit.".into()
    }
}
