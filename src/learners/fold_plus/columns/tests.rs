//! The binned search against one that tries every test on every row, and what fold-plus promises of tables.

use fastrand::Rng;

use super::data::TableData;
use crate::engine::Budget;
use crate::ilp::coverage::{ColumnTest, ExampleSets, Form, set_of};
use crate::ilp::table::{Index, TableRule};
use crate::learners::fold_plus::dataset::Dataset;
use crate::learners::fold_plus::heuristic::{Heuristic, Measure, WeightedCounts};
use crate::model::Classifier;
use crate::service::{Learned, TableInput, learn_table};
use crate::task::table::{Hints, Options, Table, Typed};

/// Two numbers below `spread`, a category, and the class that `label` gives.
fn table(
    random: &mut Rng,
    rows: usize,
    spread: i32,
    missing: f64,
    label: impl Fn(i32, i32, usize) -> &'static str,
) -> String {
    let mut text = String::from("a,b,c,class\n");
    for _ in 0..rows {
        let (a, b, c) = (random.i32(0..spread), random.i32(0..spread), random.usize(..6));
        let cells = [(f64::from(a - 5) / 4.0).to_string(), format!("{b}.5"), format!("k{c}")];
        text += &format!(
            "{},{}\n",
            cells.map(|cell| if random.f64() < missing { "?".into() } else { cell }).join(","),
            label(a, b, c)
        );
    }
    text
}

fn learn(text: &str, learner: &str, detailed: bool, threads: usize) -> Learned {
    let mut input = TableInput::new("t", text.into());
    (input.options.target, input.settings) = (Some("class".into()), vec![("learner".into(), learner.into())]);
    learn_table(input, detailed, &Budget::default().with_threads(threads.try_into().ok())).unwrap()
}

#[test]
fn the_chosen_test_has_the_counts_it_claims_and_no_single_test_scores_higher() {
    let mut random = Rng::with_seed(1);
    for round in 0..120 {
        // With many values the bins are coarse, and only few rows are then sorted exactly.
        let (rows, spread, kept) =
            [(30, 8, 30), (300, 200, 300), (900, 5000, 40), (5000, 5000, 5000)][round % 4];
        let (text, budget) = (table(&mut random, rows, spread, 0.1, |_, _, _| "x"), Budget::default());
        let mut table = Table::read("t", text.as_bytes(), Hints::default(), &budget).unwrap();
        let typed = Typed::new(&mut table, &Options::default(), &budget).unwrap();
        let index = Index::new(&table, &typed, 3, (0..rows as u32).collect(), &budget).unwrap();
        let mut examples = ExampleSets { positives: set_of(rows, [0]), negatives: set_of(rows, [1]) };
        for row in 2..kept {
            examples.positives.set(row, random.usize(..2) == 0);
            examples.negatives.set(row, !examples.positives[row]);
        }
        let mut columns = TableData::new(&index, 1);
        let classifier = Classifier {
            overlap: None,
            memory: None,
            target: "class".into(),
            spelling: typed.spelling,
            rules: Vec::new(),
            default: "x".into(),
        };
        let slowly = |test: &ColumnTest| {
            let rule = index.stored(&TableRule::new(vec![test.clone()], Vec::new()));
            let passing = |rows: Vec<u32>| {
                classifier.on(&table, &typed).deal([&rule].into_iter(), rows)[0].len() as f64
            };
            let examples = examples.listed();
            WeightedCounts { positive: passing(examples.positives), negative: passing(examples.negatives) }
        };
        let measure = if round % 8 < 4 { Measure::Gain } else { Measure::Saving { bits_per_error: 3.0 } };
        let heuristic = Heuristic::new(measure, examples.counts());
        let best = columns.extensions(&[], &examples, heuristic).unwrap().swap_remove(0);
        let fast = examples.counts_in(&columns.covered(&best.tests, &examples.all()).unwrap());
        assert_eq!([best.after, fast.into()], [slowly(&best.tests[0]); 2]);
        for (place, feature) in index.features.iter().enumerate().filter(|_| kept < 1000) {
            let forms = |rank: u32| match feature.numbers.is_empty() {
                true => {
                    [Form::OneOf([rank].into_iter().collect()), Form::NoneOf([rank].into_iter().collect())]
                }
                false => [Form::AtMost(rank), Form::Above(rank)],
            };
            for test in (1..feature.values()).flat_map(forms).map(|form| ColumnTest::new(place, form)) {
                let (after, known) =
                    (slowly(&test), slowly(&ColumnTest::new(place, Form::NoneOf(Default::default()))));
                let rival =
                    heuristic.score(after, columns.bits(std::slice::from_ref(&test)), best.score + 1e-6);
                assert!(after == known || rival.is_none(), "round {round}: {test:?} beats {:?}", best.tests);
            }
        }
    }
}

#[test]
fn a_planted_theory_is_found_exactly_among_more_values_than_bins() {
    let label = |a, b, c| if a > 3333 && !(b <= 1234 && c != 2 && c != 4) { "yes" } else { "no" };
    let report =
        learn(&table(&mut Rng::with_seed(2), 20_000, 9000, 0.0, label), "fold-plus", false, 2).report;
    assert!(report.uncovered.is_empty() && report.conditions <= 4, "{}", report.theory);
}

#[test]
fn noise_is_left_as_errors_and_neither_threads_nor_the_trace_change_the_theory() {
    for seed in 0..4 {
        let noise = std::cell::RefCell::new(Rng::with_seed(seed));
        let label = |a, b, c| match noise.borrow_mut().f64() < 0.05 {
            true => "low",
            false if a > 60 && c != 1 => "high",
            false => {
                if b > 30 {
                    "middle"
                } else {
                    "low"
                }
            }
        };
        let text = table(&mut Rng::with_seed(seed + 10), 1500, 100, 0.0, label);
        let [one, many, traced] = [(false, 1), (false, 3), (true, 1)]
            .map(|(detailed, threads)| learn(&text, "fold-plus", detailed, threads));
        assert!(one.report == many.report && one.report == traced.report);
        assert!(one.report.conditions <= 4 && one.report.accuracy.unwrap() > 0.94, "{}", one.report.theory);
        assert!(traced.table.unwrap().steps.iter().all(Option::is_some));
    }
}

#[test]
fn the_papers_learners_fit_a_table_with_missing_cells_in_its_own_words() {
    let text =
        table(&mut Rng::with_seed(3), 200, 40, 0.0, |a, _, c| if a > 20 && c != 3 { "yes" } else { "no" })
            + "?,?,?,no\n";
    for learner in ["foil", "fold", "fold2"] {
        let learned = learn(&text, learner, true, 1);
        let step = &learned.trace.unwrap().steps[2];
        assert!(
            step.sentence.starts_with("`a > 3.9`") && step.plot.as_ref().unwrap().chosen == 3.9,
            "{}",
            step.sentence
        );
        assert_eq!(learned.report.uncovered, [], "{learner}");
    }
}

#[test]
fn missing_cells_and_hundreds_of_categories_that_decide_the_class_are_covered() {
    let mut random = Rng::with_seed(5);
    let line = |_| {
        let (city, size) = (random.usize(..400), random.usize(..100));
        let is_missing = random.usize(..8) == 0;
        let holds = city % 3 == 0 && (is_missing || size > 40);
        format!("c{city},{},{holds}\n", if is_missing { "?".into() } else { size.to_string() })
    };
    let report = learn(
        &format!("city,size,class\n{}", (0..8000).map(line).collect::<String>()),
        "fold-plus",
        false,
        1,
    )
    .report;
    assert!(report.uncovered.is_empty() && report.conditions <= 3, "{:?}", report.english);
}
