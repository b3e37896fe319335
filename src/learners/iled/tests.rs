use super::narrate::Line;
use crate::ilp::brave::oracle::Misses;
use crate::ilp::brave::testing::{CASES, Successes, learn, rules, steps};
use crate::service::Learned;
use crate::trace::Step;

fn steps_at(learned: &Learned, line: Line) -> Vec<&Step> {
    steps(learned).iter().filter(|step| step.line == line as usize).collect()
}

#[test]
fn a_window_that_was_not_skipped_stays_covered() {
    let (mut successes, mut skipped, mut broken) = (Successes::default(), 0, 0);
    for case in CASES.iter() {
        let learned = case.learn("iled");
        successes.add(case, &learned);
        broken += steps_at(&learned, Line::Broken).len();
        for (index, window) in case.oracle.windows.iter().enumerate() {
            // Each window is one call of the trace. Only a `#pos` example is covered or skipped as a whole.
            if steps_at(&learned, Line::Skip).iter().any(|step| step.call == Some(index)) {
                skipped += 1;
            } else if window.examples.len() == 1 {
                let misses = case.oracle.misses_in(window, &rules(&learned));
                assert_eq!(misses, Some(Misses::default()), "window {index} of\n{}", case.text);
            }
        }
    }
    assert!(skipped >= 5 && broken >= 5, "the cases are too easy: {skipped} skipped, {broken} broken");
    successes.assert_at_least(95, 85);
}

#[test]
fn iled_specialises_a_rule_for_a_later_window() {
    let learned = learn(include_str!("../../../www/gallery/iled.las"), "iled");
    let revisions: Vec<_> =
        steps_at(&learned, Line::Check).iter().filter_map(|step| step.hypothesis.clone()).collect();
    assert_eq!(revisions[0], ["lights(X) :- time(X), press(X)."]);
    assert_eq!(revisions[1], ["lights(X) :- time(X), press(X), not power_cut(X)."]);
    assert!(learned.report.uncovered.is_empty());
}

#[test]
fn iled_repairs_an_earlier_window_that_a_revision_breaks() {
    let text = "#modeh(p). #modeb(a). #modeb(b). #modeb(c). #set(dialect, fastlas).
        #pos(one, {p}, {}, {a. b.}). #pos(two, {p}, {}, {c.}). #pos(three, {}, {p}, {}).";
    let learned = learn(text, "iled");
    assert!(!steps_at(&learned, Line::Broken).is_empty());
    assert_eq!(learned.report.score, Some(4));
}
