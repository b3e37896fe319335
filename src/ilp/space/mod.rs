//! The whole hypothesis space of a task: the rules that it offers, and all that its modes allow.
//!
//! Modes become schemas (`schema`), schemas with variables become drafts (`draft`, `grow`, `admit`), and each draft
//! is written as one or more rules (`write`).

mod admit;
mod constants;
mod contains;
mod domains;
mod draft;
mod grow;
mod refusal;
mod schema;
mod symmetry;
#[cfg(test)]
mod tests;
mod thresholds;
mod tuples;
mod write;

use rustc_hash::{FxHashMap, FxHashSet};

pub use self::contains::contains;
pub use self::domains::{add_domains, used_domains};
pub use self::draft::Draft;
use self::grow::Walk;
pub use self::refusal::{about, too_large, why_empty};
pub use self::schema::{Binds, Place, Schema, Slot, Vocabulary};
pub use self::symmetry::withdraw_false_symmetry;
pub use self::tuples::Tuples;
pub use self::write::{letter, lettered};
use crate::check::Filter;
use crate::engine::{Budget, Failure, Halt};
use crate::syntax::ast::{BodyItem, Comparison, LiteralKind, Rule};
use crate::task::Task;

/// How many drafts an estimate tries for each number of literals.
const SAMPLE_EFFORT: usize = 20_000;

#[derive(Clone)]
pub struct Candidate {
    pub rule: Rule,
    pub length: u32,
    pub is_offered: bool,
}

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
    let estimate = vocabulary.estimate(&walk);
    let variants = || walk.drafts.iter().map(|(draft, _)| vocabulary.variants(draft));
    // Thresholds can make one draft stand for millions of rules.
    let most = if variants().fold(0, usize::saturating_add) > 10 * SAMPLE_EFFORT { 3 } else { usize::MAX };
    let (written, is_exact) =
        (variants().map(|all| all.min(most)).sum::<usize>(), walk.is_whole && most == usize::MAX);
    let rules = vocabulary.rules(&walk, most, budget)?;
    let offered = rules.iter().filter(|each| each.is_offered).count();
    // Rules that `#bias` removes, or that two modes both give, are as common in the rest as in the sample.
    let kept = (rules.len() - offered) as f64 / written.max(1) as f64;
    let size = if is_exact { rules.len() as f64 } else { offered as f64 + estimate * kept };
    Ok(Survey { size, is_exact, longest_body: walk.is_whole.then_some(walk.longest_body), rules })
}

/// Every rule of the space, shortest first. A space past the setting `space_limit` is refused.
pub fn space(task: &Task, budget: &Budget) -> Result<Vec<Candidate>, Failure> {
    budget.doing("building the hypothesis space");
    let (vocabulary, most) = (Vocabulary::new(task, budget)?, task.settings.space_limit);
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

/// Those of one draft's rules that `#bias` keeps, at the lengths that it gives them.
fn filtered(variants: Vec<Candidate>, filter: &Filter, budget: &Budget) -> Result<Vec<Candidate>, Failure> {
    // Unless the bias reads the numbers, all rules with the same comparisons get the same verdict.
    let (mut kept, mut verdicts) = (Vec::new(), FxHashMap::default());
    for each in variants {
        let comparisons = comparisons(&each.rule);
        let verdict = match verdicts.get(&comparisons) {
            Some(&known) if !filter.reads_bounds => known,
            _ => filter.length(&each.rule, each.length, budget)?,
        };
        verdicts.insert(comparisons, verdict);
        match verdict {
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

impl Vocabulary<'_> {
    fn estimate(&self, walk: &Walk) -> f64 {
        walk.drafts.iter().map(|(draft, weight)| weight * self.variants(draft) as f64).sum()
    }

    /// At most `most` of the rules that a draft stands for, if `#bias` keeps them.
    pub fn candidates(
        &self,
        draft: &Draft,
        most: usize,
        filter: &Filter,
        budget: &Budget,
    ) -> Result<Vec<Candidate>, Failure> {
        let mut variants = self.write(draft);
        for (thresholds, variable) in self.bounded(draft) {
            variants = variants
                .into_iter()
                .flat_map(|each| thresholds.bound(each, variable.clone()))
                .take(most)
                .collect();
        }
        variants.truncate(most);
        budget.spend(100 * variants.len())?;
        if filter.keeps_all() { Ok(variants) } else { filtered(variants, filter, budget) }
    }

    /// The offered rules and those of a walk, each once.
    fn rules(&self, walk: &Walk, most: usize, budget: &Budget) -> Result<Vec<Candidate>, Failure> {
        let (mut rules, mut offered) = (Vec::<Candidate>::new(), FxHashMap::default());
        for each in &self.task.bias.offered {
            budget.spend(100)?;
            let place = *offered.entry(each.rule.canonical()).or_insert(rules.len());
            match rules.get_mut(place) {
                Some(first) => first.length = first.length.min(each.length),
                None => {
                    rules.push(Candidate { rule: each.rule.clone(), length: each.length, is_offered: true })
                }
            }
        }
        let (filter, mut shapes) = (Filter::new(self.task, budget)?, FxHashSet::default());
        let may_repeat = (0..).zip(&self.schemas).any(|(number, schema)| schema.shape != number);
        let mut drafts: Vec<_> = walk.drafts.iter().map(|(draft, _)| draft).collect();
        drafts.sort_unstable();
        for draft in drafts.into_iter().filter(|draft| !may_repeat || shapes.insert(self.shape(draft))) {
            budget.spend(100)?;
            let mut variants = self.candidates(draft, most, &filter, budget)?;
            variants.retain(|each| offered.is_empty() || !offered.contains_key(&each.rule.canonical()));
            rules.append(&mut variants);
        }
        rules.sort_by_key(|each| each.length);
        Ok(rules)
    }
}
