//! Rules and examples as the trace writes them.

use crate::ilp::coverage::{ExampleSet, count};
use crate::ilp::defaults::names_taken;
use crate::learners::fold_plus::dataset::{Dataset, Rule};
use crate::syntax::words;

/// A rule's tests, and then `not abN` if it has exceptions. `number` is that `N`.
pub fn body_texts<D: Dataset>(data: &D, rule: &Rule<D::Test>, number: usize) -> Vec<String> {
    let mut texts = data.texts(&rule.body);
    if !rule.exceptions.is_empty() {
        texts.push(format!("not {}", data.exception_head(number)));
    }
    texts
}

/// Each rule and then its exceptions, which are numbered from `number`.
pub fn rule_texts<D: Dataset>(
    data: &D,
    head: &str,
    rules: &[Rule<D::Test>],
    mut number: usize,
) -> Vec<String> {
    let mut texts = Vec::new();
    for rule in rules {
        let body = body_texts(data, rule, number);
        let neck = if body.is_empty() { "" } else { " :- " };
        texts.push(format!("{head}{neck}{}.", body.join(", ")));
        texts.extend(rule_texts(data, &data.exception_head(number), &rule.exceptions, number + 1));
        number += names_taken(std::slice::from_ref(rule));
    }
    texts
}

/// A few examples by name, or many by their number.
pub fn names<D: Dataset>(data: &D, examples: &ExampleSet) -> String {
    match count(examples) as usize {
        0 => "no example".into(),
        few @ ..=12 => words::some_of(examples.ones().map(|example| data.chip(example as u32).label), few),
        many => words::count(many, "example"),
    }
}
