//! The bar across the top, its menus, and the notices under it.

mod gallery;
mod help;
mod learners;
mod menu;
mod notices;
mod settings;
mod sharing;
mod tasks;

use yew::{Html, html};

use self::gallery::GalleryMenu;
use self::help::HelpMenu;
use self::learners::LearnerMenu;
use self::notices::Notices;
use self::settings::SettingsMenu;
use self::sharing::Position;
use self::tasks::TasksMenu;
use super::widgets::icons::icon;
use crate::web::dispatch::Dispatch;
use crate::web::shelf::ShelfAction;
use crate::web::state::layout::Frame;
use crate::web::state::learning::LearningAction;
use crate::web::state::{Action, State};

const CHEVRON: &str = "M4 6l4 4 4-4";

pub fn view(state: &State, dispatch: &Dispatch) -> Html {
    if state.frame != Frame::Whole {
        return html! { <div key="slim">{ slim(state, dispatch) }</div> };
    }
    let is_table = state.table.is_some();
    let learner = state.learner();
    let show_settings = dispatch.on_click(LearningAction::DismissFault);
    let learn = dispatch.on_click(Action::Learn);
    let stop = dispatch.on_click(Action::Stop);
    let share = sharing::share(position(state), is_table, dispatch);
    let present = dispatch.on_click(Action::Present(true));
    let list_tasks = dispatch.on_click(ShelfAction::List);
    html! {
        <header>
            <h1>{ "Unless" }</h1>
            <button popovertarget="gallery">{ "Gallery" }{ icon(CHEVRON) }</button>
            <LearnerMenu chosen={learner.map(|learner| learner.name)} {is_table} />
            <button popovertarget="settings" onclick={show_settings}>{ "Settings" }</button>
            <span class="run">
                <button class="primary" title="Ctrl+Enter" disabled={!state.can_learn()} onclick={learn}>
                    { "Learn" }
                </button>
                <button disabled={!state.can_stop()} onclick={stop}>{ "Stop" }</button>
            </span>
            <span class="files">
                <button class="quiet" onclick={share}>{ "Share" }</button>
                <button class="quiet" onclick={present}>{ "Present" }</button>
                <button class="quiet" popovertarget="tasks" onclick={list_tasks}>{ "Tasks" }</button>
                <button class="quiet" popovertarget="help">{ "Help" }</button>
            </span>
            <GalleryMenu
                lesson={state.lesson().map(|lesson| lesson.name)}
                sample={state.table.as_ref().and_then(|table| Some(table.sample?.title))}
                solved={&state.shelf.solved}
            />
            <SettingsMenu
                {learner}
                values={state.settings()}
                fault={state.learning.setting_fault.clone()}
                {is_table}
            />
            <TasksMenu
                shelf={&state.shelf}
                shown_key={state.shown_key().map(str::to_owned)}
                work={&state.task.work}
                {is_table}
            />
            <HelpMenu />
        </header>
    }
}

/// All that is left of the bar while presenting, or inside another page.
fn slim(state: &State, dispatch: &Dispatch) -> Html {
    let title = match (&state.table, state.lesson()) {
        (Some(table), _) => &table.input.name,
        (None, Some(lesson)) => lesson.title(),
        (None, None) => &state.task.work.name,
    };
    let leave = dispatch.on_click(Action::Present(false));
    html! {
        <header>
            <h1>{ title }</h1>
            if state.frame == Frame::Presenting {
                <button class="quiet" title="Esc" onclick={leave}>{ "Leave" }</button>
            } else {
                <a href={position(state).address("")} target="_blank" rel="noopener">{ "Open in Unless" }</a>
            }
        </header>
    }
}

pub fn notices(state: &State) -> Html {
    html! {
        <Notices
            notice={state.notice.clone()}
            position={position(state)}
            shelf={&state.shelf}
            is_table={state.table.is_some()}
        />
    }
}

fn position(state: &State) -> Position {
    Position {
        work: state.task.work.clone(),
        forced: state.learning.forced.clone(),
        step: state.stepper.step,
    }
}
