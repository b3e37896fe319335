//! The page, and the worker that does its work.
//!
//! [`state`] holds all that the page knows, and changes only through actions. [`views`] draw it and dispatch
//! actions. [`browser`] ties it to workers, storage, timers and keys.

mod browser;
mod controls;
mod dispatch;
#[cfg(any(test, fuzzing))]
pub mod fuzz;
mod gallery;
mod glossary;
mod link;
mod opening;
mod shared;
mod shelf;
mod sorting;
mod state;
mod views;
mod work;
mod worker;

pub use worker::worker;

pub fn page() {
    console_error_panic_hook::set_once();
    yew::Renderer::<views::App>::new().render();
}
