//! Parts that several views use.

pub mod chooser;
pub mod clash;
mod code_mirror;
pub mod editor;
mod elements;
pub mod figure;
pub mod icons;
pub mod messages;
pub mod pages;
pub mod picture;
pub mod question;
mod text;
pub mod theories;
pub mod undo;
pub mod witness;

pub use self::elements::{
    arrow, button, cells, code_link, detail, headings, link, outdated, sentence, subheading, tick, toggle,
    truth,
};
pub use self::text::{code, explained, prose};
