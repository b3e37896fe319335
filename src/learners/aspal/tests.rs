//! ASPAL against an oracle that tries every subset of a small space.

use crate::ilp::brave::testing::{CASES, rules};
use crate::service::Status;

#[test]
fn aspal_finds_the_least_score_or_proves_that_there_is_no_solution() {
    let (mut unsatisfiable, mut with_several_rules, mut with_penalties) = (0, 0, 0);
    for case in CASES.iter() {
        let learned = case.learn("aspal");
        let status = if case.least_score.is_some() { Status::Optimal } else { Status::Unsatisfiable };
        assert_eq!(
            (learned.report.status, learned.report.score),
            (status, case.least_score),
            "{}",
            case.text
        );

        let theory = rules(&learned);
        match case.least_score {
            None => unsatisfiable += 1,
            Some(score) => {
                with_several_rules += usize::from(theory.len() > 1);
                with_penalties += usize::from(!theory.is_empty() && score > case.oracle.length(&theory));
            }
        }
    }
    let counts = [unsatisfiable, with_several_rules, with_penalties];
    assert!(counts.iter().all(|&count| count >= 5), "the cases are too easy: {counts:?}");
}
