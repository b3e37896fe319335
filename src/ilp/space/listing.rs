//! Lists the rules of a space, or estimates from a sample how many they are.

use rustc_hash::{FxHashMap, FxHashSet};

use super::candidate::Candidate;
use super::grow::{SAMPLE_EFFORT, Walk};
use super::skeleton::RuleSkeleton;
use super::vocabulary::Vocabulary;
use crate::check::Filter;
use crate::engine::{Budget, Failure, Halt};
use crate::syntax::ast::{BodyItem, Comparison, LiteralKind, Rule};
use crate::task::Task;

/// A space as far as a quick look shows it.
pub struct Survey {
    pub size: f64,
    pub is_exact: bool,
    /// The most body literals in a rule, finished or not, if the whole space was seen.
    pub longest_body: Option<usize>,
    /// Shortest first. All of the space if the size is exact.
    pub rules: Vec<Candidate>,
}

pub fn survey(task: &Task, budget: &Budget) -> Result<Survey, Failure> {
    let vocabulary = Vocabulary::new(task, budget)?;
    let walk = vocabulary.walk(SAMPLE_EFFORT, budget)?;
    let rule_counts: Vec<usize> =
        walk.skeletons.iter().map(|(skeleton, _)| vocabulary.rule_count(skeleton)).collect();
    // Thresholds can make one skeleton stand for millions of rules. Then only a few of each are written.
    let are_too_many = rule_counts.iter().copied().fold(0, usize::saturating_add) > 10 * SAMPLE_EFFORT;
    let most = if are_too_many { 3 } else { usize::MAX };
    let rules = vocabulary.rules(&walk, most, budget)?;
    let is_exact = walk.is_whole && !are_too_many;
    let size = if is_exact {
        rules.len() as f64
    } else {
        // Rules that `#bias` removes, or that two modes both give, are as common in the rest as in the sample.
        let written: usize = rule_counts.iter().map(|&count| count.min(most)).sum();
        let explicit = rules.iter().filter(|each| each.is_explicit).count();
        let share_kept = (rules.len() - explicit) as f64 / written.max(1) as f64;
        explicit as f64 + vocabulary.estimate(&walk) * share_kept
    };
    Ok(Survey { size, is_exact, longest_body: walk.is_whole.then_some(walk.longest_body), rules })
}

/// Every rule of the space, shortest first. A space past the setting `space_limit` is refused.
pub fn space(task: &Task, budget: &Budget) -> Result<Vec<Candidate>, Failure> {
    budget.doing("building the hypothesis space");
    let vocabulary = Vocabulary::new(task, budget)?;
    let most = task.settings.space_limit;
    // `#bias` sees each rule before it removes it, so it buys some room but not any amount.
    let room = most as f64 * if task.bias.filter.is_some() { 4.0 } else { 1.3 };
    let mut walk = vocabulary.walk(SAMPLE_EFFORT, budget)?;
    if !walk.is_whole && vocabulary.estimate(&walk) <= room {
        walk = vocabulary.walk(most.saturating_mul(200), budget)?;
    }
    let mut size = vocabulary.estimate(&walk);
    if walk.is_whole && size <= room {
        let rules = vocabulary.rules(&walk, usize::MAX, budget)?;
        if rules.len() <= most {
            return Ok(rules);
        }
        size = rules.len() as f64;
    }
    Err(Failure::Limit(Halt::Size, vocabulary.too_large(size, budget)?))
}

impl Vocabulary<'_> {
    /// At most `most` of the rules that a skeleton stands for, if `#bias` keeps them.
    pub fn candidates(
        &self,
        skeleton: &RuleSkeleton,
        most: usize,
        filter: &Filter,
        budget: &Budget,
    ) -> Result<Vec<Candidate>, Failure> {
        let mut rules = self.write(skeleton);
        for (thresholds, variable) in self.numeric_variables(skeleton) {
            let bounded =
                rules.into_iter().flat_map(|each| thresholds.with_each_range(each, variable.clone()));
            rules = bounded.take(most).collect();
        }
        rules.truncate(most);
        budget.spend(100 * rules.len())?;
        if filter.keeps_all() { Ok(rules) } else { filtered(rules, filter, budget) }
    }

    /// The explicit rules, and up to `most` for each skeleton of a walk. No rule comes twice.
    fn rules(&self, walk: &Walk, most: usize, budget: &Budget) -> Result<Vec<Candidate>, Failure> {
        let mut rules = Vec::<Candidate>::new();
        let mut explicit = FxHashMap::default();
        for each in &self.task.bias.explicit_rules {
            budget.spend(100)?;
            let place = *explicit.entry(each.rule.canonical()).or_insert(rules.len());
            if let Some(first) = rules.get_mut(place) {
                first.length = first.length.min(each.length);
            } else {
                rules.push(Candidate { rule: each.rule.clone(), length: each.length, is_explicit: true });
            }
        }
        let filter = Filter::new(self.task, budget)?;
        let modes_overlap = (0..).zip(&self.schemas).any(|(number, schema)| schema.first_alike != number);
        let mut skeletons: Vec<_> = walk.skeletons.iter().map(|(skeleton, _)| skeleton).collect();
        skeletons.sort_unstable();
        let mut seen = FxHashSet::default();
        for skeleton in skeletons {
            if modes_overlap && !seen.insert(self.regardless_of_modes(skeleton)) {
                continue;
            }
            budget.spend(100)?;
            for each in self.candidates(skeleton, most, &filter, budget)? {
                if explicit.is_empty() || !explicit.contains_key(&each.rule.canonical()) {
                    rules.push(each);
                }
            }
        }
        rules.sort_by_key(|each| each.length);
        Ok(rules)
    }
}

/// Those of one skeleton's rules that `#bias` keeps, at the lengths that it gives them.
fn filtered(rules: Vec<Candidate>, filter: &Filter, budget: &Budget) -> Result<Vec<Candidate>, Failure> {
    // Unless the bias reads the numbers, all rules with the same comparisons get the same answer.
    let mut answers = FxHashMap::default();
    let mut kept = Vec::new();
    for each in rules {
        let comparisons = comparisons(&each.rule);
        let answer = match answers.get(&comparisons) {
            Some(&known) if !filter.reads_bounds => known,
            _ => filter.length(&each.rule, each.length, budget)?,
        };
        answers.insert(comparisons, answer);
        match answer {
            Some(length) if filter.scores => kept.push(Candidate { length, ..each }),
            Some(_) => kept.push(each),
            None => {}
        }
    }
    Ok(kept)
}

/// The left side and the operator of each comparison in a rule's body.
fn comparisons(rule: &Rule) -> Vec<(String, Comparison)> {
    let mut found = Vec::new();
    for literal in rule.body.iter().filter_map(BodyItem::as_literal) {
        if let LiteralKind::Comparison(left, rest) = &literal.kind {
            found.extend(rest.iter().map(|&(comparison, _)| (left.to_string(), comparison)));
        }
    }
    found
}
