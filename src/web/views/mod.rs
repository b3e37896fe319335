//! What the page shows.
//!
//! Only [`app`], [`bar`], [`task_page`] and [`table_page`] see the whole state. They hand each component the
//! features that it shows, and a component whose props are unchanged is not drawn again. Within a component,
//! a fragment is a plain function of its own data, which adds less to the download than another component
//! would.
//!
//! Yew matches siblings from the last, and an `Option` that is `None` is no sibling. So write `if let` for a
//! part that may be missing after a field, or the field is made anew, without its focus, whenever that part
//! comes or goes.

mod app;
mod bar;
mod compare;
mod exercise;
mod models;
mod regions;
mod sections;
mod stepper;
mod table;
mod table_page;
mod task;
mod task_page;
mod theory;
mod why;
mod widgets;

pub use self::app::App;
