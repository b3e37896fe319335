//! Everything that can happen on the page.

use crate::service::{Request, TableInput};
use crate::web::shared::Shared;
use crate::web::shelf::ShelfAction;
use crate::web::state::answers::AnswersAction;
use crate::web::state::comparison::ComparisonAction;
use crate::web::state::examples::ExamplesAction;
use crate::web::state::exercise::ExerciseAction;
use crate::web::state::explanation::ExplanationAction;
use crate::web::state::files::FilesAction;
use crate::web::state::history::Direction;
use crate::web::state::job::{Event, Slot};
use crate::web::state::layout::Tab;
use crate::web::state::learning::LearningAction;
use crate::web::state::notice::Notice;
use crate::web::state::space::SpaceAction;
use crate::web::state::stepper::StepperAction;
use crate::web::state::table::TableAction;
use crate::web::state::task::TaskAction;

#[derive(Clone)]
pub enum Action {
    Task(TaskAction),
    Table(TableAction),
    Examples(ExamplesAction),
    Space(SpaceAction),
    Learning(LearningAction),
    Stepper(StepperAction),
    Answers(AnswersAction),
    Explanation(ExplanationAction),
    Comparison(ComparisonAction),
    Exercise(ExerciseAction),
    Files(FilesAction),
    Shelf(ShelfAction),

    Learn,
    Stop,
    /// Runs a job's request again, after Stop.
    Resume(Slot),
    /// A worker tells of the request that it was given.
    Heard(Slot, Shared<Request>, Event),

    /// Undoes or redoes a change of the table or else the task that is on show, and of no other.
    Travel(Direction),
    /// Takes the notice's Undo if it has one, and else undoes a change.
    UndoAnything,
    /// Gives an atom's predicate these words in English, or none, and has the theory put in them.
    Reword {
        atom: String,
        words: String,
    },
    /// A table that was dropped or pasted on the page. Under Predict it is predicted, and elsewhere opened.
    Receive(TableInput),

    Show(Tab),
    Present(bool),
    Notify(Option<Notice>),
}

/// Lets a view dispatch a feature's action without wrapping it.
macro_rules! from_features {
    ($($feature:ident($action:ty),)*) => {$(
        impl From<$action> for Action {
            fn from(action: $action) -> Action {
                Action::$feature(action)
            }
        }
    )*};
}

from_features! {
    Task(TaskAction),
    Table(TableAction),
    Examples(ExamplesAction),
    Space(SpaceAction),
    Learning(LearningAction),
    Stepper(StepperAction),
    Answers(AnswersAction),
    Explanation(ExplanationAction),
    Comparison(ComparisonAction),
    Exercise(ExerciseAction),
    Files(FilesAction),
    Shelf(ShelfAction),
}

impl From<Notice> for Action {
    fn from(notice: Notice) -> Action {
        Action::Notify(Some(notice))
    }
}
