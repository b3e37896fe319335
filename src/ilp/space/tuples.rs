//! Names in the tuples of learned weak constraints, so that no two rules share a cost.
//!
//! `:~ p(X). [1@1,X]` and `:~ q(X). [1@1,X]` together cost 1 for each `X`. With `w1` and `w2` in their tuples, they cost 2.

use rustc_hash::FxHashMap;

use super::candidate::Candidate;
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
        let explicit = task.bias.explicit_rules.iter().map(|each| &each.rule);
        let tuples = task.rules().chain(explicit).filter_map(|rule| match &rule.head {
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
            && !candidate.is_explicit
        {
            terms.insert(2, Term::function(&format!("{}{}", self.prefix, number + 1), Vec::new()));
        }
        rule
    }

    /// The rules of one program. A weak constraint that is alone on its level needs no name.
    pub fn apart(&self, rules: &[&Candidate]) -> Vec<Rule> {
        let level =
            |rule: &Rule| if let Head::Cost(terms) = &rule.head { Some(terms[1].as_number()) } else { None };
        // How many weak constraints each level has. A level that is no number could be any.
        let mut sharing = FxHashMap::<_, usize>::default();
        for level in rules.iter().filter_map(|each| level(&each.rule)) {
            *sharing.entry(level).or_default() += 1;
        }
        let any_may_share = self.task_has_costs || sharing.contains_key(&None);
        let (mut written, mut weak_so_far) = (Vec::new(), 0);
        for each in rules {
            let Some(level) = level(&each.rule) else {
                written.push(each.rule.clone());
                continue;
            };
            let is_alone = !any_may_share && sharing[&level] == 1;
            written.push(if is_alone { each.rule.clone() } else { self.numbered(each, weak_so_far) });
            weak_so_far += 1;
        }
        written
    }
}
