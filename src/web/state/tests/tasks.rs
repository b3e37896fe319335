use std::rc::Rc;

use super::visit::{Visit, reply};
use crate::learners::PROFILES;
use crate::service::Learned;
use crate::task::Ability;
use crate::web::gallery::{COURSE, LESSONS, Lesson};
use crate::web::opening;
use crate::web::shelf::{Shelf, ShelfAction};
use crate::web::state::examples::ExamplesAction;
use crate::web::state::exercise::ExerciseAction;
use crate::web::state::history::Direction;
use crate::web::state::job::Slot;
use crate::web::state::layout::Frame;
use crate::web::state::learning::LearningAction;
use crate::web::state::pane::Pane;
use crate::web::state::stepper::{Move, StepperAction};
use crate::web::state::task::{Field, TaskAction};
use crate::web::state::{Action, State};
use crate::web::work::Work;

fn birds() -> State {
    let mut state = State::new(<_>::default(), <_>::default());
    state.apply(reply(&state, Slot::Learn));
    state
}

#[test]
fn stepping_over_and_out_of_an_exception_end_at_the_same_step() {
    let mut state = birds();
    let swap = state.learning.trace().unwrap().calls.iter().find(|call| call.is_exception).unwrap().first;
    for (from, movement) in [(swap - 1, Move::Over), (swap + 1, Move::Out)] {
        state.apply(StepperAction::Go(Move::To(from)).into());
        state.apply(StepperAction::Go(movement).into());
        assert!(state.learning.trace().unwrap().steps[state.stepper.step].sentence.starts_with("Swap back"));
    }
}

#[test]
fn typing_outdates_a_result_and_a_reply_after_stop_is_ignored() {
    let mut state = birds();
    assert!(!state.is_outdated());
    state.apply(
        TaskAction::Type(Field::Editor(Pane::Examples), "#example fly(kitty). #closed_world.".into()).into(),
    );
    state.apply(Action::Learn);
    let late = reply(&state, Slot::Learn);
    state.apply(Action::Stop);
    state.apply(late);
    assert!(state.is_outdated() && state.learning.learned().unwrap().report.theory.contains("bird"));
}

#[test]
fn a_bad_setting_is_explained_and_never_written() {
    let mut state = birds();
    for value in ["10 s", ".5", "-1"] {
        state.apply(LearningAction::Set("time_limit", value.into()).into());
        assert!(
            state.learning.setting_fault.is_some() && !state.task.parts().bias.contains("time_limit"),
            "{value}"
        );
    }
    state.apply(LearningAction::Set("time_limit", "10".into()).into());
    assert!(
        state.learning.setting_fault.is_none() && state.task.parts().bias.contains("#set(time_limit, 10).")
    );
}

#[test]
fn opening_a_lesson_keeps_only_work_that_the_user_wrote() {
    let mut state = birds();
    state.apply(Action::Shelf(ShelfAction::OpenTask(Work::of(&LESSONS[1]))));
    assert_eq!(*state.shelf.entries, []);
    state.apply(TaskAction::Type(Field::Editor(Pane::Background), "mine.".into()).into());
    state.apply(Action::Shelf(ShelfAction::OpenTask(Work::of(&LESSONS[2]))));
    state.apply(Action::Shelf(ShelfAction::OpenSaved(state.shelf.entries[0].key.clone())));
    assert_eq!((&*state.task.parts().background, state.shelf.entries.len()), ("mine.", 1));
}

#[test]
fn each_exercise_takes_its_answer_and_refuses_a_wrong_one() {
    for lesson in COURSE {
        let mut state = birds();
        state.apply(Action::Shelf(ShelfAction::OpenTask(Work::of(lesson))));
        for (field, is_right) in [("Wrong", false), ("Answer", true)] {
            state.apply(Action::Task(TaskAction::Type(Field::Answer, lesson.field(field).unwrap().into())));
            state.apply(ExerciseAction::Mark.into());
            state.apply(reply(&state, Slot::Mark));
            let marks =
                (state.exercise.is_solved(&state.task), state.shelf.solved.contains(&lesson.name.into()));
            assert_eq!(
                marks,
                (Some(is_right), is_right),
                "{}: {:?}",
                lesson.name,
                state.exercise.mark.messages()
            );
        }
    }
}

#[test]
fn every_candidate_of_every_greedy_lesson_can_be_forced_and_released() {
    let mut forced = 0;
    let without_modes = PROFILES.iter().filter(|learner| learner.can(Ability::NoModes));
    let others = [
        ("noise", "fold"),
        ("two-literals", "fold2"),
        ("nested", "fold-plus"),
        ("thresholds", "fold"),
        ("party", "xfold"),
    ];
    for (lesson, learner) in without_modes.map(|learner| ("birds", learner.name)).chain(others) {
        let mut state = birds();
        state.apply(Action::Shelf(ShelfAction::OpenTask(Work::of(Lesson::named(lesson).unwrap()))));
        state.apply(LearningAction::Set("learner", learner.into()).into());
        state.apply(reply(&state, Slot::Learn));
        let own = Learned::clone(state.learning.learned().unwrap());
        for (step, choice) in own
            .trace
            .iter()
            .flat_map(|trace| &trace.steps)
            .enumerate()
            .filter_map(|(step, each)| Some((step, each.choice.as_ref()?)))
        {
            for candidate in choice.candidates.iter().filter(|each| each.kept > 0 && !choice.is_trial) {
                state.apply(StepperAction::Go(Move::To(step)).into());
                state.apply(Action::Learning(LearningAction::Force(candidate.literal.clone())));
                state.apply(reply(&state, Slot::Learn));
                let taken =
                    state.learning.trace().unwrap().steps[state.stepper.step].choice.as_ref().unwrap();
                assert!(
                    taken.forced && taken.candidates[0].literal == candidate.literal,
                    "{lesson}, step {step}: {}",
                    candidate.literal
                );
                assert_eq!(state.learning.learned().unwrap().unforced.as_ref(), Some(&own.report.theory));
                state.apply(Action::Learning(LearningAction::Release(step + 1)));
                state.apply(reply(&state, Slot::Learn));
                assert_eq!(**state.learning.learned().unwrap(), own);
                forced += 1;
            }
        }
    }
    assert!(forced > 40, "{forced}");
}

#[test]
fn a_new_background_typed_in_an_unedited_lesson_is_kept() {
    let store = Rc::default();
    Visit::new(&store).write(Pane::Trial, "bird(rio).");
    assert_eq!(Visit::new(&store).task.work.trial, "bird(rio).");
}

#[test]
fn each_task_has_its_own_history_which_outlasts_a_visit_to_another() {
    let mut visit = Visit::new(&Rc::default());
    let lesson = visit.task.parts().clone();
    visit.write(Pane::Background, "first.");
    visit.act(ExamplesAction::Label("fly(et)".into(), None).into());
    let first = visit.shown_key().unwrap().to_owned();
    visit.act(Action::Shelf(ShelfAction::OpenTask(Work::blank())));
    visit.write(Pane::Background, "second.");
    for _ in 0..5 {
        visit.act(Action::UndoAnything);
    }
    assert_eq!(*visit.task.parts(), Work::blank().parts);
    visit.act(Action::Travel(Direction::Redo));
    assert_eq!(visit.task.parts().background, "second.");
    visit.act(Action::Shelf(ShelfAction::OpenSaved(first)));
    visit.act(Action::UndoAnything);
    assert_eq!((&*visit.task.parts().background, &visit.task.parts().examples), ("first.", &lesson.examples));
    for _ in 0..5 {
        visit.act(Action::UndoAnything);
    }
    assert_eq!(*visit.task.parts(), lesson);
}

#[test]
fn every_lesson_keeps_its_notes_through_an_edit_and_loses_them_to_another_task() {
    for lesson in LESSONS.iter().chain(COURSE) {
        let mut work = Work::of(lesson);
        work.parts.examples += "\n% A remark.";
        work.parts.background += "\nextra(fact).";
        assert!(work.current_lesson().is_some(), "{}", lesson.name);
        work.parts.background = "mammal(rex). mammal(flip). whale(flip).".into();
        work.parts.examples = "#example walks(rex).\n#closed_world.".into();
        assert!(work.current_lesson().is_none(), "{}", lesson.name);
    }
}

#[test]
fn rows_stay_when_their_last_labels_go() {
    let mut visit = Visit::new(&Rc::default());
    visit.write(Pane::Background, "bird(a).");
    visit.write(Pane::Examples, "#example fly(a). #example fly(jet). #example rain.");
    for atom in ["fly(jet)", "rain", "fly(a)"] {
        visit.act(ExamplesAction::Label(atom.into(), None).into());
        let mut rows =
            Vec::from_iter(visit.task.analysis.answer().unwrap().table.iter().flat_map(|table| &table.rows));
        rows.sort_by_key(|row| &row.atom);
        assert_eq!(Vec::from_iter(rows.iter().map(|row| &*row.atom)), ["fly(a)", "fly(jet)", "rain"]);
    }
}

#[test]
fn a_fix_in_several_places_counts_in_utf_16_and_is_undone_as_one() {
    let mut visit = Visit::new(&Rc::default());
    visit.write(Pane::Background, "%😀\nab. ab.");
    let place =
        |from| crate::syntax::Place { file: "background".into(), line: 2, column: 1, from, to: from + 2 };
    visit.act(TaskAction::Mend(vec![(place(4), "x".into()), (place(8), "yyy".into())]).into());
    assert_eq!(visit.task.parts().background, "%😀\nx. yyy.");
    visit.act(Action::UndoAnything);
    assert_eq!(visit.task.parts().background, "%😀\nab. ab.");
}

#[test]
fn the_page_opens_with_the_requests_that_the_build_answers() {
    let state = State::new(Shelf::default(), Frame::Whole);
    let asked: Vec<_> =
        Slot::ALL.into_iter().filter_map(|slot| state.job(slot)?.request.as_deref().cloned()).collect();
    assert_eq!(asked, opening::requests());
}

#[test]
fn a_step_writes_to_no_feature_but_the_stepper() {
    let mut visit = Visit::new(&Rc::default());
    let before = visit.state.clone();
    for action in [StepperAction::Go(Move::Next), StepperAction::Tick, StepperAction::Inspect(1)] {
        visit.act(action.into());
    }
    assert_eq!((before.stepper.step, visit.stepper.step), (0, 2));
    assert!(visit.task == before.task && visit.examples == before.examples && visit.space == before.space);
    assert!(visit.learning == before.learning && visit.explanation == before.explanation);
    assert!(visit.shelf == before.shelf && visit.diagnostics() == before.diagnostics());
}

#[test]
fn a_reply_to_an_earlier_request_is_ignored_even_after_another_task_is_opened() {
    let mut state = State::new(Shelf::default(), Frame::Whole);
    let late = reply(&state, Slot::Learn);
    state.apply(ShelfAction::OpenLesson(Lesson::named("nested").unwrap()).into());
    state.apply(late);
    assert!(state.learning.learned().is_none() && state.learning.job.is_running());
}

#[test]
fn what_is_known_of_a_text_follows_edits_and_undo() {
    let mut visit = Visit::new(&Rc::default());
    assert!(!visit.task.only_compares());
    visit.act(TaskAction::Type(Field::Hypothesis(0), "fly(X) :- bird(X).".into()).into());
    assert!(visit.task.only_compares());
    visit.write(Pane::Background, "bird(a). #modeh(fly(var(t))).");
    assert!(!visit.task.only_compares() && visit.task.hypotheses().len() == 1);
    visit.act(Action::UndoAnything);
    assert!(visit.task.only_compares());
}
