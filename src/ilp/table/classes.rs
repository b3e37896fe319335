//! From rules for one class to a classifier for all.
//!
//! In a decision list, the classes are learned one after another, each against the rows that are left. The last needs no
//! rules, and is the default. An example is known by its place among the training rows.

use super::index::{Index, TableRule};
use super::training::{Trained, Training};
use crate::engine::{Budget, Halt};
use crate::ilp::coverage::{ExampleSet, ExampleSets, count, set_of};
use crate::model::{ClassRule, Classifier};
use crate::syntax::words::one_line;
use crate::task::table::spoken;

/// A learner's own part in making a decision list.
pub trait ClassLearner {
    /// Which of `waiting` to learn next, against the others. They come in order of rarity at the start, rarest first.
    fn choose_class(&mut self, _waiting: &[&ExampleSet], _left: &ExampleSet) -> usize {
        0
    }

    fn learn_class(&mut self, problem: &ClassProblem) -> ClassRules;
}

/// One class against all that are still waiting.
pub struct ClassProblem {
    pub examples: ExampleSets,
    /// What its rules conclude, as in `species is setosa`.
    pub head: String,
    /// The same for the next class.
    pub other_head: String,
    /// Whether rules for that next class would do as well, because it is the only other.
    pub is_symmetric: bool,
}

pub struct ClassRules {
    pub rules: Vec<TableRule>,
    /// Whether they are for the other class of a symmetric problem.
    pub reversed: bool,
    pub halt: Option<Halt>,
}

/// A classifier in which the first rule that holds gives the class, and the last waiting class is the default.
///
/// `rows` are some of the labels' rows, and at least one, each with its class. `learn` adds the rules.
pub fn decision_list(
    training: &Training,
    rows: &[(u32, usize)],
    budget: &Budget,
    learn: impl FnOnce(&mut Classes, &Index) -> Result<(), Halt>,
) -> Trained {
    let mut classes = Classes::new(training, rows);
    let halt = classes.run(learn, budget);
    let default = training.labels.classes[classes.waiting[classes.waiting.len() - 1]].clone();
    classes.into_trained(default, None, halt)
}

/// The same for rules that have no order. The answer is `unknown` where none holds, and `undefined` where those of
/// several classes do.
pub fn rule_set(
    training: &Training,
    rows: &[(u32, usize)],
    budget: &Budget,
    learn: impl FnOnce(&mut Classes, &Index) -> Result<(), Halt>,
) -> Trained {
    let mut classes = Classes::new(training, rows);
    let halt = classes.run(learn, budget);
    let answer = |word: &str| {
        if training.labels.classes.iter().any(|class| class == word) {
            format!("({word})")
        } else {
            word.into()
        }
    };
    classes.into_trained(answer("unknown"), Some(answer("undefined")), halt)
}

/// The classes of the training rows, and the rules that have been found for them.
pub struct Classes<'a> {
    training: Training<'a>,
    /// The table's row for each example.
    rows: Vec<u32>,
    /// For each class, those of its examples that no rule of a decision list has taken.
    pub members: Vec<ExampleSet>,
    /// The classes that are still to be learned: the one that the user calls positive, and then the rarest first.
    pub waiting: Vec<usize>,
    rules: Vec<ClassRule>,
    steps: Vec<Option<usize>>,
}

impl<'a> Classes<'a> {
    fn new(training: &Training<'a>, rows: &[(u32, usize)]) -> Self {
        let labels = training.labels;
        let mut members = vec![ExampleSet::with_capacity(rows.len()); labels.classes.len()];
        for (example, &(_, class)) in rows.iter().enumerate() {
            members[class].insert(example);
        }
        let mut waiting: Vec<usize> =
            (0..members.len()).filter(|&class| count(&members[class]) > 0).collect();
        waiting.sort_by_cached_key(|&class| (labels.positive != Some(class), count(&members[class])));
        let rows = rows.iter().map(|&(row, _)| row).collect();
        Classes { training: *training, rows, members, waiting, rules: Vec::new(), steps: Vec::new() }
    }

    /// Indexes the rows and calls `learn`. Says why if either was halted.
    fn run(
        &mut self,
        learn: impl FnOnce(&mut Classes, &Index) -> Result<(), Halt>,
        budget: &Budget,
    ) -> Option<Halt> {
        let Training { table, typed, labels, .. } = self.training;
        let index = Index::new(table, typed, labels.column, self.rows.clone(), budget);
        index.and_then(|index| learn(self, &index)).err()
    }

    fn target(&self) -> &str {
        &self.training.table.columns[self.training.labels.column].name
    }

    /// What the rules for a class conclude, as the trace words it. There, a backtick would end the code.
    pub fn head(&self, class: usize) -> String {
        let (target, class) = (spoken(self.target()), &self.training.labels.classes[class]);
        one_line(&format!("{target} is {class}")).replace('`', "'")
    }

    pub fn add_rule(&mut self, class: usize, rule: &TableRule, index: &Index) {
        self.rules
            .push(ClassRule { class: self.training.labels.classes[class].clone(), rule: index.stored(rule) });
        self.steps.push(rule.step);
    }

    /// Learns one class after another, until one is left. What it has found stays, even if it is halted.
    pub fn learn_in_turn(&mut self, index: &Index, learner: &mut impl ClassLearner) -> Result<(), Halt> {
        let mut left = set_of(self.rows.len(), 0..self.rows.len() as u32);
        let mut passing = index.passing_rows();
        while self.waiting.len() > 1 {
            let is_named_positive = self.training.labels.positive == Some(self.waiting[0]);
            let members: Vec<&ExampleSet> = self.waiting.iter().map(|&class| &self.members[class]).collect();
            let next = if is_named_positive { 0 } else { learner.choose_class(&members, &left) };
            let mut class = self.waiting.remove(next);
            left.difference_with(&self.members[class]);
            let found = learner.learn_class(&ClassProblem {
                examples: ExampleSets { positives: self.members[class].clone(), negatives: left.clone() },
                head: self.head(class),
                other_head: self.head(self.waiting[0]),
                is_symmetric: !is_named_positive && self.waiting.len() == 1,
            });
            if found.reversed {
                std::mem::swap(&mut class, &mut self.waiting[0]);
            }
            for rule in &found.rules {
                self.add_rule(class, rule, index);
                // A row that a rule takes, rightly or not, is beyond the reach of later ones.
                left.difference_with(
                    &rule.fires(&left, &mut |body, within| Ok(passing.covered(body, within)))?,
                );
            }
            self.keep_only(&left);
            if let Some(halt) = found.halt {
                return Err(halt);
            }
        }
        Ok(())
    }

    /// Stops waiting for each class that has no example left. One class always stays, to be the default.
    fn keep_only(&mut self, left: &ExampleSet) {
        for members in &mut self.members {
            members.intersect_with(left);
        }
        let last = self.waiting[self.waiting.len() - 1];
        self.waiting.retain(|&class| count(&self.members[class]) > 0);
        if self.waiting.is_empty() {
            self.waiting.push(last);
        }
    }

    fn into_trained(self, default: String, overlap: Option<String>, halt: Option<Halt>) -> Trained {
        let classifier = Classifier {
            target: self.target().into(),
            spelling: self.training.typed.spelling,
            memory: None,
            rules: self.rules,
            default,
            overlap,
        };
        Trained { classifier, steps: self.steps, halt }
    }
}
