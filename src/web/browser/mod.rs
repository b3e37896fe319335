//! All that touches the browser and draws nothing.

pub mod bridge;
pub mod effects;
pub mod files;
mod input;
mod runner;
pub mod storage;
