//! Makes a table a language of propositions, so that a learner which refines clauses can search it.
//!
//! Each column becomes a body mode, and each test of it a proposition about a row, such as `age > 40`. A class is a
//! proposition too. A clause's one variable stands for the row.

use super::feature::{Feature, MAX_CATEGORIES};
use super::index::Index;
use crate::engine::{Budget, Database, Halt};
use crate::ilp::bias::{
    Attribute, BodyMode, BodySlot, Cut, ExampleSource, Goal, Language, Scale, Tested, TypeId, TypeValues,
};
use crate::ilp::clause::{Clause, Condition};
use crate::ilp::coverage::{ColumnTest, Columns, ExampleSet, Form, RankedColumn, number_value};
use crate::ilp::prepared::Prepared;
use crate::syntax::ast::{Comparison, Term};
use crate::task::table::{Kind, spoken};

/// The one type of a table's language.
const ROW: TypeId = 0;

/// Each of the index's features becomes the mode with the same number.
pub fn propositionalise<'a>(index: &'a Index, budget: &Budget) -> Result<Prepared<'a>, Halt> {
    let lines = index.rows.iter().map(|&row| index.table.lines[row as usize]).collect();
    let mut language = Language::new(Database::default(), ExampleSource::Rows { lines });
    language.types.push(TypeValues::default());
    let mut columns = Vec::new();
    for (number, feature) in index.features.iter().enumerate() {
        let is_category = feature.kind == Kind::Category;
        let rank = BodySlot {
            takes_constant: is_category,
            takes_threshold: !is_category,
            is_functional: true,
            ..BodySlot::default()
        };
        let attribute = Attribute {
            name: spoken(&index.table.columns[feature.column].name).into_owned(),
            kind: feature.kind,
            scale: scale(index, number, budget)?,
        };
        language
            .modes
            .push(BodyMode::undeclared(Tested::Attribute(attribute), vec![BodySlot::input(ROW), rank]));
        columns.push(RankedColumn { ranks: &feature.ranks, highest: highest_tested(feature) });
    }
    Ok(Prepared { language, coverage: Box::new(Columns::new(columns)) })
}

fn highest_tested(feature: &Feature) -> u32 {
    if feature.kind == Kind::Category { feature.values().min(MAX_CATEGORIES) } else { feature.values() }
}

/// The words for each test of the feature with this number.
fn scale(index: &Index, number: usize, budget: &Budget) -> Result<Scale, Halt> {
    let feature = &index.features[number];
    let words = |form| index.words(&ColumnTest::new(number, form));
    if feature.kind == Kind::Category {
        let mut categories = Vec::new();
        for rank in 1..=highest_tested(feature) {
            budget.spend(200)?;
            categories.push(words(Form::is(rank)));
        }
        return Ok(Scale::Categories(categories));
    }
    let mut cuts = Vec::new();
    for rank in 1..feature.values() {
        budget.spend(200)?;
        let (at_most, above) = (words(Form::AtMost(rank)), words(Form::Above(rank)));
        cuts.push(Cut { threshold: feature.threshold(rank), at_most, above });
    }
    Ok(Scale::Ordered(cuts))
}

/// The goal that concludes `head`. Every training row is one of its examples.
pub fn class_goal(head: &str, positives: &ExampleSet) -> Goal {
    let mut goal = Goal::new(Term::function(head, Vec::new()), vec![ROW]);
    for example in 0..positives.len() {
        goal.add(&[number_value(example as u32)], positives[example]);
    }
    goal
}

/// The body of a clause that was learned in a table's language.
pub fn column_tests(clause: &Clause) -> Vec<ColumnTest> {
    let test = |condition: &Condition| {
        let form = match condition.threshold {
            Some((Comparison::Greater, _)) => Form::Above(condition.rank()),
            Some(_) => Form::AtMost(condition.rank()),
            None => Form::is(condition.rank()),
        };
        ColumnTest { feature: condition.shape.mode, form, negated: condition.negated }
    };
    clause.body.iter().map(test).collect()
}
