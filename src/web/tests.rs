use std::rc::Rc;

use crate::engine::Budget;
use crate::service::respond;
use crate::web::gallery::{COURSE, LESSONS, Lesson};
use crate::web::keeping::Keeping;
use crate::web::reducer::{Action, Move};
use crate::web::state::{Event, Pane, Slot, State};
use crate::web::teaching::Teach;
use crate::web::work::Work;

fn reply(state: &State, slot: Slot) -> Action {
    let response = respond(state[slot].request.as_ref().unwrap(), &Budget::default());
    Action::Heard(slot, state[slot].ticket, Event::Done(Rc::new(response)))
}

fn birds() -> State {
    let mut state = State::new(<_>::default(), <_>::default());
    state.apply(reply(&state, Slot::Learn));
    state
}

#[test]
fn stepping_over_and_out_of_an_exception_end_at_the_same_step() {
    let mut state = birds();
    let swap = state.trace().unwrap().calls.iter().find(|call| call.is_exception).unwrap().first;
    for (from, movement) in [(swap - 1, Move::Over), (swap + 1, Move::Out)] {
        state.apply(Action::Go(Move::To(from)));
        state.apply(Action::Go(movement));
        assert!(state.trace().unwrap().steps[state.step].sentence.starts_with("Swap back"));
    }
}

#[test]
fn typing_outdates_a_result_and_a_reply_after_stop_is_ignored() {
    let mut state = birds();
    assert!(state.is_current(Slot::Learn));
    state.apply(Action::Type(Pane::Examples, "#example fly(kitty). #closed_world.".into()));
    state.apply(Action::Learn);
    let late = reply(&state, Slot::Learn);
    state.apply(Action::Stop);
    state.apply(late);
    assert!(!state.is_current(Slot::Learn) && state.learned().unwrap().report.theory.contains("bird"));
}

#[test]
fn a_bad_setting_is_explained_and_never_written() {
    let mut state = birds();
    for value in ["10 s", ".5", "-1"] {
        state.apply(Action::Set("time_limit", value.into()));
        assert!(state.setting_fault.is_some() && !state.parts().bias.contains("time_limit"), "{value}");
    }
    state.apply(Action::Set("time_limit", "10".into()));
    assert!(state.setting_fault.is_none() && state.parts().bias.contains("#set(time_limit, 10)."));
}

#[test]
fn opening_a_lesson_keeps_only_work_that_the_user_wrote() {
    let mut state = birds();
    state.apply(Action::Keep(Keeping::Open(Work::of(&LESSONS[1]))));
    assert_eq!(*state.shelf.entries, []);
    state.apply(Action::Type(Pane::Background, "mine.".into()));
    state.apply(Action::Keep(Keeping::Open(Work::of(&LESSONS[2]))));
    state.apply(Action::Keep(Keeping::Take(state.shelf.entries[0].key.clone())));
    assert_eq!((&*state.parts().background, state.shelf.entries.len()), ("mine.", 1));
}

#[test]
fn each_exercise_takes_its_answer_and_refuses_a_wrong_one() {
    for lesson in COURSE {
        let mut state = birds();
        state.apply(Action::Keep(Keeping::Open(Work::of(lesson))));
        for (field, is_right) in [("Wrong", false), ("Answer", true)] {
            state.apply(Action::Teach(Teach::Answer(lesson.field(field).unwrap().into())));
            state.apply(Action::Teach(Teach::Mark));
            state.apply(reply(&state, Slot::Mark));
            let marks = (state.is_solved(), state.shelf.solved.contains(lesson.name));
            assert_eq!(
                marks,
                (Some(is_right), is_right),
                "{}: {:?}",
                lesson.name,
                state[Slot::Mark].response()
            );
        }
    }
}

#[test]
fn every_candidate_of_every_greedy_lesson_can_be_forced_and_released() {
    let mut forced = 0;
    for (lesson, learner) in [
        ("birds", "foil"),
        ("noise", "fold"),
        ("two-literals", "fold2"),
        ("nested", "fold-plus"),
        ("thresholds", "fold"),
        ("party", "xfold"),
    ] {
        let mut state = birds();
        state.apply(Action::Keep(Keeping::Open(Work::of(Lesson::named(lesson).unwrap()))));
        state.apply(Action::Set("learner", learner.into()));
        state.apply(reply(&state, Slot::Learn));
        let own = state.learned().unwrap().clone();
        for (step, choice) in own
            .trace
            .iter()
            .flat_map(|trace| &trace.steps)
            .enumerate()
            .filter_map(|(step, each)| Some((step, each.choice.as_ref()?)))
        {
            for candidate in choice.candidates.iter().filter(|each| each.kept > 0 && !choice.is_trial) {
                state.apply(Action::Go(Move::To(step)));
                state.apply(Action::Teach(Teach::Force(candidate.literal.clone())));
                state.apply(reply(&state, Slot::Learn));
                let taken = state.trace().unwrap().steps[state.step].choice.as_ref().unwrap();
                assert!(
                    taken.forced && taken.candidates[0].literal == candidate.literal,
                    "{lesson}, step {step}: {}",
                    candidate.literal
                );
                assert_eq!(state.learned().unwrap().unforced.as_ref(), Some(&own.report.theory));
                state.apply(Action::Teach(Teach::Release(step + 1)));
                state.apply(reply(&state, Slot::Learn));
                assert_eq!(state.learned(), Some(&own));
                forced += 1;
            }
        }
    }
    assert!(forced > 40, "{forced}");
}

#[test]
fn a_new_background_typed_in_an_unedited_lesson_is_kept() {
    let mut state = birds();
    state.apply(Action::Type(Pane::Trial, "bird(rio).".into()));
    state.apply(Action::Settle);
    assert_eq!(state.shelf.resume().trial, "bird(rio).");
}
