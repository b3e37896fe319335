use crate::ilp::brave::testing::{CASES, Successes, learn, rules, steps};
use crate::service::Learned;

/// The hypothesis that it starts from, and each that a round takes.
fn hypotheses(learned: &Learned) -> Vec<&Vec<String>> {
    steps(learned).iter().filter_map(|step| step.hypothesis.as_ref()).collect()
}

#[test]
fn each_round_improves_the_hypothesis_by_the_oracles_measure_until_no_rule_is_spare() {
    let mut successes = Successes::default();
    for case in CASES.iter() {
        let learned = case.learn("raspal");
        successes.add(case, &learned);
        let rank = |hypothesis: &[String]| {
            let misses = case.oracle.misses(hypothesis)?;
            Some((misses.mandatory, misses.penalty + case.oracle.length(hypothesis)))
        };
        for pair in hypotheses(&learned).windows(2) {
            assert!(rank(pair[1]).unwrap() < rank(pair[0]).unwrap(), "{pair:?} for\n{}", case.text);
        }
        let theory = rules(&learned);
        for dropped in 0..theory.len() {
            let rest = [&theory[..dropped], &theory[dropped + 1..]].concat();
            assert!(
                rank(&rest).is_none_or(|rest| Some(rest) >= rank(&theory)),
                "{theory:?} for\n{}",
                case.text
            );
        }
    }
    successes.assert_at_least(95, 95);
}

#[test]
fn raspal_takes_several_rounds_to_reach_the_optimum() {
    let text = include_str!("../../../www/gallery/raspal.las");
    let learned = learn(text, "raspal");
    assert!(hypotheses(&learned).len() > 3, "{:?}", hypotheses(&learned));
    assert_eq!(learned.report.score, Some(6));
}
