//! The views of a program's models: its answer sets, and its well-founded model.

mod answers;
mod fixpoint;
mod program;
mod reduct;

pub use self::answers::AnswerSets;
pub use self::fixpoint::WellFounded;
pub use self::program::ShownProgram;
