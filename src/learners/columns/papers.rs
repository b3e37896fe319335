//! FOIL, FOLD and FOLD 2.0 on a table. Each column becomes a mode whose values are its ranks.

use super::index::{Form, Index, MAX_CATEGORIES, Test};
use crate::engine::{Budget, Database, Halt, Relation, Value};
use crate::ilp::language::{Attribute, Column, Goal, Language, Mode, Type};
use crate::ilp::refine::{Clause, Condition};
use crate::learners::fold::{self, Defeasible};
use crate::learners::fold_plus::{Rule, Sides, listed};
use crate::syntax::ast::{Comparison, Literal, Signature, Term};
use crate::task::Settings;
use crate::task::table::{Kind, spoken};
use crate::trace::Recorder;

fn value(number: u32) -> Value {
    Value::from_small(number.into()).unwrap_or_default()
}

fn test(condition: &Condition) -> Test {
    let rank = condition.constants.first().and_then(|rank| rank.small()).unwrap_or_default();
    let form = match condition
        .threshold
        .map(|(comparison, cut)| (comparison, u32::try_from(cut).unwrap_or_default()))
    {
        Some((Comparison::Greater, cut)) => Form::Above(cut),
        Some((_, cut)) => Form::AtMost(cut),
        None => Form::OneOf([rank as u32].into_iter().collect()),
    };
    Test::new(condition.shape.mode, form)
}

/// A row is known by its line in the file.
pub fn language(index: &Index, budget: &Budget) -> Result<Language, Halt> {
    let mut language = Language::empty(Database::default());
    let rows: Vec<Value> = index.rows.iter().map(|&row| value(index.table.lines[row as usize])).collect();
    for feature in &index.features {
        let (is_category, mut instances) =
            (feature.kind == Kind::Category, Relation::new(Signature::new("", 2)));
        let is_tested = |rank: u32| rank > 0 && !(is_category && rank > MAX_CATEGORIES);
        for (&row, &rank) in rows.iter().zip(&feature.ranks).filter(|&(_, &rank)| is_tested(rank)) {
            budget.spend(2)?;
            instances.insert(&[row, value(rank)]);
        }
        let row = Column { old: true, anchors: true, ..Column::default() };
        let own =
            Column { constant: is_category, threshold: !is_category, is_single: true, ..Column::default() };
        language.modes.push(Mode::plain(Literal::boolean(true), vec![row, own], instances));
        let word = |form| index.words(&Test::new(language.modes.len() - 1, form));
        let (mut words, mut thresholds) = (Vec::new(), Vec::new());
        for rank in 1..=if is_category { feature.values().min(MAX_CATEGORIES) } else { feature.values() - 1 }
        {
            budget.spend(200)?;
            if is_category {
                words.push([word(Form::OneOf([rank].into_iter().collect())), String::new()]);
            } else {
                words.push([word(Form::AtMost(rank)), word(Form::Above(rank))]);
                thresholds.push(feature.threshold(rank));
            }
        }
        let name = spoken(&index.table.columns[feature.column].name).into_owned();
        let (dates, times) = (feature.kind == Kind::Date, feature.kind == Kind::Time);
        language.attributes.push(Attribute { name, words, thresholds, dates, times });
    }
    let mut goal = Goal::new(Term::function("", Vec::new()), vec![0]);
    rows.iter().for_each(|&row| goal.add(&[row], false));
    (language.types, language.goals) = (vec![Type::default()], vec![goal]);
    Ok(language)
}

/// A negated test becomes an exception.
pub fn rule(clause: &Clause) -> Rule<Test> {
    let (denied, own): (Vec<_>, Vec<_>) = clause.body.iter().partition(|each| each.negated);
    let denials = denied.into_iter().map(|each| Rule::new(vec![test(each)], Vec::new()));
    Rule::new(own.into_iter().map(test).collect(), denials.collect())
}

/// The rows that the papers list as noise cannot be listed for a new table, and so are left as errors.
fn rules(learned: &[Defeasible]) -> Vec<Rule<Test>> {
    let rule = |default: &Defeasible| {
        let mut own = rule(default.clause.as_ref()?);
        own.exceptions.extend(default.exception.iter().flat_map(|(_, inner)| rules(inner)));
        Some(own.made_at(default.step))
    };
    learned.iter().filter_map(rule).collect()
}

pub fn learn(
    language: &mut Language,
    head: &str,
    sides: &Sides,
    (learner, settings): (fold::Variant, &Settings),
    trace: &mut Recorder,
    budget: &Budget,
) -> (Vec<Rule<Test>>, Option<Halt>) {
    let goal = &mut language.goals[0];
    goal.template = Term::function(head, Vec::new());
    goal.positive.iter_mut().enumerate().for_each(|(row, positive)| *positive = sides.wanted[row]);
    let (found, halt) = fold::learn_rows(
        learner,
        settings,
        language,
        [listed(&sides.wanted), listed(&sides.unwanted)],
        trace,
        budget,
    );
    (rules(&found), halt)
}
