//! Tells why an example refutes a hypothesis, and what that shows of every solution.

use super::rounds::{Line, MAX_LISTED, Narrator};
use crate::learners::las::bounds::SearchBounds;
use crate::learners::las::evidence::Evidence;
use crate::learners::las::nogood::{Implications, Nogood, RuleSet};
use crate::learners::las::requirement::{Cdpi, Condition, EMPTY_CONTEXT, Ordering};
use crate::syntax::ast::{Comparison, Term};
use crate::syntax::words::{agree, count, grouped, list, some_of};
use crate::trace::{Step, Table, Witness};

/// A requirement that a hypothesis does not cover, and all that the search has drawn from that.
pub struct Refutation<'a> {
    pub requirement: usize,
    pub hypothesis: &'a [u32],
    pub evidence: Evidence,
    pub implications: &'a Implications,
    pub nogoods: &'a [Nogood],
    /// The candidates that are still in play. No other is counted as a repair.
    pub viable: &'a RuleSet,
}

impl Narrator<'_> {
    pub fn refuted(&mut self, refutation: &Refutation, bounds: &SearchBounds) {
        let hypothesis = Some(refutation.hypothesis);
        let (sentence, witnesses) = self.failure(refutation);
        self.tell(Line::Refute, hypothesis, bounds, Step { sentence, witnesses, ..Step::default() });
        let (sentence, table) = self.conclusion(refutation);
        self.tell(Line::Conclude, hypothesis, bounds, Step { sentence, table, ..Step::default() });
    }

    /// How the hypothesis fails, with the answer sets that show it.
    fn failure(&self, refutation: &Refutation) -> (String, Vec<Witness>) {
        let Refutation { requirement, ref evidence, .. } = *refutation;
        let (names, number) = self.names(&[requirement]);
        let subject = if number == 0 {
            "The task refutes it".into()
        } else {
            format!("{names} {} it", agree(number, "refutes", "refute"))
        };
        let place = |cdpi: &Cdpi| {
            if cdpi.context == EMPTY_CONTEXT {
                ""
            } else {
                agree(number, "in its context ", "in their context ")
            }
        };
        let (reason, witnesses) = match self.requirements.all[requirement].condition {
            Condition::Positive(cdpi) => {
                let cdpi = &self.requirements.cdpis[cdpi];
                if cdpi.stated.is_empty() {
                    (format!("{}there is no answer set", place(cdpi)), vec![Witness::none("Answer set")])
                } else {
                    let reason = format!("{}no answer set {}", place(cdpi), stated(cdpi));
                    (reason, vec![Witness::none("Answer set that extends it")])
                }
            }
            Condition::Negative(cdpi) => {
                let cdpi = &self.requirements.cdpis[cdpi];
                let fault = if cdpi.stated.is_empty() {
                    "should not exist".into()
                } else {
                    stated(cdpi) + ", which none may"
                };
                let mut witnesses = Vec::new();
                if let Evidence::AnswerSet(atoms) = evidence {
                    let inclusions = cdpi.inclusions().iter().map(Term::to_string).collect();
                    witnesses.push(Witness::new("Answer set", atoms.clone(), inclusions, &[]));
                }
                (format!("{}this answer set {fault}", place(cdpi)), witnesses)
            }
            Condition::Ordering(ordering) => self.wrong_order(requirement, ordering, evidence),
            Condition::Joint(_) => {
                ("no one answer set agrees with all these atoms".into(), vec![Witness::none("Answer set")])
            }
        };
        (format!("{subject}: {reason}."), witnesses)
    }

    fn wrong_order(
        &self,
        requirement: usize,
        ordering: Ordering,
        evidence: &Evidence,
    ) -> (String, Vec<Witness>) {
        let example = &self.problem.examples[self.requirements.all[requirement].examples[0]];
        let [first, second] = &example.sides;
        let Evidence::Pair(pair) = evidence else {
            let reason = format!("`{first}` and `{second}` do not both have an answer set");
            return (reason, vec![Witness::none("Pair of answer sets")]);
        };
        let mut witnesses = Vec::new();
        for (side, name) in pair.iter().zip(&example.sides) {
            let caption = format!("Answer set for `{name}`");
            witnesses.push(Witness::new(&caption, side.atoms.clone(), Vec::new(), &side.cost));
        }
        let wanted = cost_words(ordering.comparison);
        let pairs = if ordering.is_brave { "no pair of answer sets does" } else { "this pair does not" };
        (format!("`{first}` should cost {wanted} `{second}`, and {pairs}"), witnesses)
    }

    /// What follows for every solution, with the rules concerned. Of the nogoods it tells the one with the fewest repairs.
    fn conclusion(&self, refutation: &Refutation) -> (String, Option<Table>) {
        let Refutation { requirement, hypothesis, implications, nogoods, viable, .. } = *refutation;
        if implications.incompatible.contains(&requirement) {
            let cost = self.penalty(requirement, "so it costs");
            return (format!("No set of these rules can cover that example{cost}."), None);
        }
        if let Some(&other) = implications.incompatible.first() {
            let (other, _) = self.names(&[other]);
            return (format!("It contradicts {other}: no set of these rules covers both."), None);
        }
        let forbidden =
            hypothesis.iter().map(|&rule| rule as usize).find(|&rule| implications.forbidden[rule]);
        match nogoods.iter().min_by_key(|nogood| nogood.repairs.intersection_count(viable)) {
            Some(nogood) if forbidden.is_none() => self.ways_out(refutation, nogood),
            _ => self.forbidden_rules(refutation, forbidden),
        }
    }

    /// ", or else pay 5" with those `words`, or nothing if the requirement is hard.
    fn penalty(&self, requirement: usize, words: &str) -> String {
        match self.requirements.all[requirement].penalty {
            Some(penalty) => format!(", {words} {}", grouped(penalty as usize)),
            None => String::new(),
        }
    }

    /// The rules of which a solution must add one, or drop one.
    fn ways_out(&self, refutation: &Refutation, nogood: &Nogood) -> (String, Option<Table>) {
        let Refutation { requirement, implications, viable, .. } = *refutation;
        let Nogood { rules, repairs, .. } = nogood;
        let what = match self.requirements.all[requirement].condition {
            Condition::Positive(_) | Condition::Joint(_) => "that could derive a missing atom",
            Condition::Negative(_) => "that this answer set breaks",
            Condition::Ordering(_) => "that could change the order",
        };
        let number = repairs.intersection_count(viable);
        let mut ways = Vec::new();
        match number {
            0 => {}
            1 => ways.push(format!("add the one rule {what}")),
            _ => ways.push(format!("add one of the {} {what}", count(number, "rule"))),
        }
        if !rules.is_empty() {
            let written = rules.iter().map(|&rule| &self.problem.rules[rule as usize].rule);
            ways.push(format!("drop {}{}", agree(rules.len(), "", "one of "), some_of(written, rules.len())));
        }
        let sentence = if ways.is_empty() {
            format!("No rule of the space can change that{}.", self.penalty(requirement, "so it costs"))
        } else {
            let penalty = self.penalty(requirement, "or else pay");
            // A quoted rule brings its own full stop.
            let stop = if penalty.is_empty() && !rules.is_empty() { "" } else { "." };
            let also = match implications.forbidden.count_ones(..) {
                0 => String::new(),
                forbidden => format!(" The example also contradicts {}.", count(forbidden, "rule")),
            };
            format!("So a solution must {}{penalty}{stop}{also}", ways.join(", or "))
        };
        let caption = format!("{} {what}", if number > MAX_LISTED { "The shortest rules" } else { "Rules" });
        (sentence, self.rules_table(caption, repairs.intersection(viable)))
    }

    /// The rules that the example forbids. `own` is one that the hypothesis has, and is listed first.
    fn forbidden_rules(&self, refutation: &Refutation, own: Option<usize>) -> (String, Option<Table>) {
        let forbidden = &refutation.implications.forbidden;
        let sentence = format!(
            "Every answer set for that example would break {}, among them one of these. A solution must do \
             without them{}.",
            count(forbidden.count_ones(..), "rule"),
            self.penalty(refutation.requirement, "or else pay")
        );
        let rules = own.into_iter().chain(forbidden.ones().filter(|&rule| Some(rule) != own));
        (sentence, self.rules_table("Rules that the example contradicts".into(), rules))
    }
}

/// "holds `p` but lacks `q`".
fn stated(cdpi: &Cdpi) -> String {
    let mut parts = Vec::new();
    for (verb, atoms) in [("holds", cdpi.inclusions()), ("lacks", cdpi.exclusions())] {
        if !atoms.is_empty() {
            parts.push(format!("{verb} {}", some_of(&atoms, atoms.len())));
        }
    }
    list(parts, "but")
}

fn cost_words(comparison: Comparison) -> &'static str {
    match comparison {
        Comparison::Less => "less than",
        Comparison::LessOrEqual => "no more than",
        Comparison::Equal => "the same as",
        Comparison::NotEqual => "more or less than",
        Comparison::GreaterOrEqual => "no less than",
        Comparison::Greater => "more than",
    }
}
