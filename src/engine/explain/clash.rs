//! Shrinks a program that has no answer set to a few rules that have none either.
//!
//! Dropping rules can also create a clash: `:- not a.` has no answer set once `a.` is gone. So the
//! constraints are narrowed first, against all the other rules, and only then the rest.

use crate::engine::ground::{database_for, ground_over};
use crate::engine::{Answers, Budget, Failure, Halt};
use crate::syntax::ast::{Head, Program, Rule};

/// Up to this many rules, every subset is tried.
const EXHAUSTIVE: usize = 8;

pub struct Clash {
    /// Places in the program. Without any one of these rules, the others have an answer set.
    pub rules: Vec<usize>,
    /// The constraints that cannot hold together, given every other rule of the program.
    pub constraints: Vec<usize>,
    /// False if the budget ran out while `rules` could still shrink.
    pub minimal: bool,
}

struct Trials<'a> {
    program: &'a Program,
    budget: Budget,
    cut_short: bool,
}

/// `size` is that of the whole program's grounding, which bounds that of each trial.
pub fn clash(program: &Program, size: usize, budget: &Budget) -> Clash {
    let mut trials = Trials {
        program,
        budget: budget.with_size(budget.size.min(size.saturating_add(1000).saturating_mul(10))),
        cut_short: false,
    };
    let binding =
        (0..program.rules.len()).filter(|&i| !matches!(program.rules[i].head, Head::Cost(_) | Head::Show(_)));
    let (constraints, others): (Vec<_>, Vec<_>) =
        binding.partition(|&i| matches!(program.rules[i].head, Head::None));
    let constraints = trials.shrink(constraints, &others);
    let mut rules = [trials.shrink(others, &constraints), constraints.clone()].concat();
    rules = trials.shrink(rules, &[]);
    if rules.len() <= EXHAUSTIVE {
        let mut subsets: Vec<u32> = (1..(1 << rules.len()) - 1).collect();
        subsets.sort_by_key(|subset| subset.count_ones());
        let members = |subset: u32| {
            rules.iter().enumerate().filter(|(i, _)| subset >> i & 1 == 1).map(|(_, &r)| r).collect()
        };
        rules = subsets
            .into_iter()
            .map(members)
            .find(|subset: &Vec<usize>| trials.clashes(subset))
            .unwrap_or(rules);
    }
    rules.sort_unstable();
    Clash { rules, constraints, minimal: !trials.cut_short }
}

impl Trials<'_> {
    /// Drops ever smaller runs of `rules` while they and `fixed` still clash.
    fn shrink(&mut self, mut rules: Vec<usize>, fixed: &[usize]) -> Vec<usize> {
        let mut run = rules.len().max(1);
        while !self.cut_short {
            let (before, mut start) = (rules.len(), 0);
            while start < rules.len() && !self.cut_short {
                let end = rules.len().min(start + run);
                if self.clashes(&[&rules[..start], &rules[end..], fixed].concat()) {
                    rules.drain(start..end);
                } else {
                    start = end;
                }
            }
            if run == 1 && rules.len() == before {
                break;
            }
            run = run.div_ceil(2);
        }
        rules
    }

    /// A subset that cannot be grounded, having lost what bounded it, is not known to clash.
    fn clashes(&mut self, places: &[usize]) -> bool {
        let rules: Vec<Rule> = places.iter().map(|&place| self.program.rules[place].clone()).collect();
        let solve = || -> Result<bool, Failure> {
            let ground = ground_over(database_for(self.program)?, &[&rules], &self.budget)?;
            Ok(Answers::new(ground, &self.budget)?.advance(&self.budget)?)
        };
        let outcome = self.budget.check().map_err(Failure::from).and_then(|()| solve());
        self.cut_short |= matches!(outcome, Err(Failure::Limit(Halt::Time | Halt::Interrupted, _)));
        matches!(outcome, Ok(false))
    }
}
