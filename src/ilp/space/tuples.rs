//! Names in the tuples of learned weak constraints, so that no two rules share a cost.

use rustc_hash::FxHashMap;

use super::Candidate;
use crate::syntax::ast::{Head, Rule, Term};
use crate::task::Task;

pub struct Tuples {
    /// No tuple of the task's own holds a name that starts so.
    prefix: String,
    task_has_costs: bool,
}

fn is_weak(rule: &Rule) -> bool {
    matches!(rule.head, Head::Cost(_))
}

impl Tuples {
    pub fn new(task: &Task) -> Tuples {
        let offered = task.bias.offered.iter().map(|each| &each.rule);
        let tuples = task.rules().chain(offered).filter_map(|rule| match &rule.head {
            Head::Cost(terms) => Some(terms),
            _ => None,
        });
        let names: Vec<_> = tuples.flatten().filter_map(Term::as_constant).collect();
        let mut prefix = String::from("w");
        while names
            .iter()
            .any(|name| name.strip_prefix(&prefix).is_some_and(|rest| rest.parse::<usize>().is_ok()))
        {
            prefix.push('w');
        }
        Tuples { prefix, task_has_costs: task.rules().any(is_weak) }
    }

    /// The rule, with a name made of `number` if it is a weak constraint from the modes.
    pub fn numbered(&self, candidate: &Candidate, number: usize) -> Rule {
        let mut rule = candidate.rule.clone();
        if let Head::Cost(terms) = &mut rule.head
            && !candidate.is_offered
        {
            terms.insert(2, Term::function(&format!("{}{}", self.prefix, number + 1), Vec::new()));
        }
        rule
    }

    /// The rules of one program. A weak constraint that is alone on its level needs no name.
    pub fn apart(&self, rules: &[&Candidate]) -> Vec<Rule> {
        let level =
            |rule: &Rule| if let Head::Cost(terms) = &rule.head { Some(terms[1].as_number()) } else { None };
        let mut sharing = FxHashMap::<_, usize>::default();
        rules
            .iter()
            .filter_map(|each| level(&each.rule))
            .for_each(|level| *sharing.entry(level).or_default() += 1);
        let (is_open, mut seen) = (self.task_has_costs || sharing.contains_key(&None), 0);
        let write = |each: &&Candidate| {
            let is_alone = !is_open && level(&each.rule).is_none_or(|level| sharing[&level] == 1);
            seen += usize::from(is_weak(&each.rule));
            if is_alone { each.rule.clone() } else { self.numbered(each, seen.max(1) - 1) }
        };
        rules.iter().map(write).collect()
    }
}
