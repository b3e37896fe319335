//! The inner search where every example must be covered: iterative deepening over sets of rules, by their length.
//!
//! A nogood whose rules are all chosen, and none of whose repairs is, is an open *conflict*. A node branches on the
//! repairs of one conflict, and a rule that one branch has tried is barred in the later ones, so no set is visited twice.
//! Each pass is complete up to its bound, which makes the next bound a lower bound on the score.

use std::rc::Rc;

use super::equivalence::EquivalenceClasses;
use super::pruning::{Prospect, Pruner, intersection};
use super::rounds::Search;
use super::store::{Conflict, NogoodStore};
use crate::engine::Failure;
use crate::learners::las::nogood::{LengthBound, Nogood, RuleSet, Rules};
use crate::learners::las::{conflict, coverage};

/// With no more nodes than this under a conflict, visiting them is cheaper than testing examples for a better conflict.
const FEW_BRANCHES: u64 = 2;
/// With fewer nodes than this under a hypothesis that fails, visiting them is cheaper than analysing the failure.
const LITTLE_WORK: u64 = 10;
/// Each part of a pass takes in at least this many times the rules of the parts before.
const WIDENING: usize = 6;

#[derive(PartialEq)]
enum Flow {
    Continue,
    /// There are enough solutions, or a contradiction.
    Stop,
}

enum Node {
    Leaf(Flow),
    /// Each of these repairs gives a child.
    Branch(Rc<RuleSet>),
}

struct DepthFirst<'s, 'a> {
    search: &'s mut Search<'a>,
    lengths: &'a [u32],
    pruner: Pruner<'a>,
    classes: EquivalenceClasses,
    store: NogoodStore,
    /// The rules on the path to this node, in the order that they were chosen.
    chosen: Vec<u32>,
    /// The open conflicts at each node of that path, from the root to this one.
    conflicts: Vec<Vec<Conflict>>,
    /// The relevant requirements, with the one that last refuted a hypothesis first.
    test_order: Vec<usize>,
    /// The repairs of a failure that was not analysed.
    all_candidates: Rc<RuleSet>,
}

pub fn run(search: &mut Search) -> Result<(), Failure> {
    let mut this = DepthFirst::new(search);
    while this.pass()? == Flow::Continue {
        let next_bound = this.pruner.next_bound;
        if !this.search.bounds.optimal.is_empty() || next_bound == u64::MAX {
            break;
        }
        if next_bound > this.search.problem.max_length {
            this.search.bounds.reached_max_length = true;
            break;
        }
        // The old nogoods count every candidate past the old bound as a repair, which would now make them weak.
        this.store = NogoodStore::default();
        this.pruner.bound = next_bound;
        this.search.raise_lower_bound(next_bound);
    }
    Ok(())
}

impl<'s, 'a> DepthFirst<'s, 'a> {
    fn new(search: &'s mut Search<'a>) -> Self {
        let lengths = &search.problem.lengths[..];
        DepthFirst {
            search,
            lengths,
            pruner: Pruner::new(lengths),
            classes: EquivalenceClasses::new(lengths.len()),
            store: NogoodStore::default(),
            chosen: Vec::new(),
            conflicts: Vec::new(),
            test_order: Vec::new(),
            all_candidates: Rc::new((0..lengths.len()).collect()),
        }
    }

    /// Tries every hypothesis within the bound, in parts. Each part allows some more rules, and tries the hypotheses
    /// that have one of those. Short rules come first, since solutions tend to be made of them, and a rule that becomes
    /// a representative on the way is taken in by a later part.
    fn pass(&mut self) -> Result<Flow, Failure> {
        self.pruner.next_bound = u64::MAX;
        let mut allowed = RuleSet::with_capacity(self.lengths.len());
        let mut at_root = Vec::new();
        loop {
            at_root.extend_from_slice(self.store.unconditional());
            self.conflicts = vec![at_root];
            if self.descend(0, allowed.clone())? == Flow::Stop {
                return Ok(Flow::Stop);
            }
            let Some(new_rules) = self.next_rules(&allowed) else { return Ok(Flow::Continue) };
            allowed.union_with(&new_rules);
            at_root = vec![Conflict { repairs: Rc::new(new_rules), requirement: None }];
        }
    }

    /// The shortest representatives that are not yet `allowed`, with all that there are of each length.
    fn next_rules(&self, allowed: &RuleSet) -> Option<RuleSet> {
        let mut rules = self.classes.representatives.clone();
        rules.difference_with(allowed);
        let longest = rules.ones().take(1 + WIDENING * allowed.count_ones(..)).last()?;
        rules.remove_range(self.pruner.fitting(self.lengths[longest].into())..);
        Some(rules)
    }

    /// Tries the chosen rules, which have this `length`, with every set of `allowed` rules that keeps within the bound.
    fn descend(&mut self, length: u64, mut allowed: RuleSet) -> Result<Flow, Failure> {
        let left = self.pruner.bound - length;
        let repairs = match self.expand(left, &mut allowed)? {
            Node::Leaf(flow) => return Ok(flow),
            Node::Branch(repairs) => repairs,
        };
        let branches: Vec<usize> = intersection(&repairs, &allowed, self.pruner.fitting(left)).collect();
        for rule in branches {
            allowed.remove(rule);
            // A requirement that became relevant under an earlier branch may have forbidden any of these.
            if self.classes.representatives[rule] && self.classes.are_representatives(&self.chosen) {
                self.choose(rule as u32);
                let flow = self.descend(length + u64::from(self.lengths[rule]), allowed.clone())?;
                self.backtrack();
                if flow == Flow::Stop {
                    return Ok(Flow::Stop);
                }
            }
        }
        Ok(Flow::Continue)
    }

    /// Tests the chosen rules on one relevant requirement after another, until the node is pruned or has a conflict that
    /// is good enough to branch on. If they cover all, it is time for a round.
    fn expand(&mut self, left: u64, allowed: &mut RuleSet) -> Result<Node, Failure> {
        let (hypothesis, depth, fitting) = (self.hypothesis(), self.chosen.len(), self.pruner.fitting(left));
        let mut prospect = self.pruner.assess(&self.conflicts[depth], left, allowed);
        let mut tested = 0;
        loop {
            self.search.step()?;
            let untested = self.test_order.get(tested).copied();
            let work = match prospect {
                Prospect::Pruned => return Ok(Node::Leaf(Flow::Continue)),
                Prospect::Branch { repairs, work } if work <= FEW_BRANCHES || untested.is_none() => {
                    return Ok(Node::Branch(repairs));
                }
                Prospect::Branch { work, .. } => work,
                Prospect::NoConflict => allowed.count_ones(..fitting) as u64,
            };
            let Some(requirement) = untested else {
                match self.round(&hypothesis)? {
                    Some(flow) => return Ok(Node::Leaf(flow)),
                    None => continue,
                }
            };
            tested += 1;
            if self.conflicts[depth].iter().any(|conflict| conflict.requirement == Some(requirement)) {
                continue;
            }
            let groundings = &mut self.search.groundings;
            if !coverage::covers(groundings, requirement, &hypothesis, &[])? {
                self.learn(requirement, &hypothesis, work)?;
                self.test_order[..tested].rotate_right(1);
                prospect = self.pruner.assess(&self.conflicts[depth], left, allowed);
            } else if work >= LITTLE_WORK
                && let Some(forbidden) = conflict::forbidden_additions(groundings, requirement, fitting)
                && !forbidden.is_disjoint(allowed)
            {
                allowed.difference_with(&forbidden);
                prospect = self.pruner.assess(&self.conflicts[depth], left, allowed);
            }
        }
    }

    /// Records that the hypothesis has just failed a relevant requirement, and why, if that could save enough `work`.
    fn learn(&mut self, requirement: usize, hypothesis: &[u32], work: u64) -> Result<(), Failure> {
        if work < LITTLE_WORK {
            let unanalysed =
                Conflict { repairs: self.all_candidates.clone(), requirement: Some(requirement) };
            self.conflicts[self.chosen.len()].push(unanalysed);
            return Ok(());
        }
        let bound = LengthBound { lengths: self.lengths, max_length: self.pruner.bound };
        let nogoods = conflict::analyse(&mut self.search.groundings, requirement, hypothesis, &[], bound)?;
        for Nogood { rules, repairs, .. } in nogoods {
            let conflict = Conflict { repairs, requirement: Some(requirement) };
            // A nogood of the whole hypothesis bears only on this subtree, since no set is visited twice.
            if rules.len() < hypothesis.len() {
                self.store.add(&rules, conflict.clone());
            }
            // It is open at every node of the path from the one where the last of its rules was chosen.
            let first_depth =
                self.chosen.iter().rposition(|rule| rules.contains(rule)).map_or(0, |last| last + 1);
            for open in &mut self.conflicts[first_depth..] {
                open.push(conflict.clone());
            }
        }
        Ok(())
    }

    /// Tests a hypothesis that covers the relevant requirements on all the others. `None` means that one more is now
    /// relevant, and that the search goes on from this node.
    fn round(&mut self, hypothesis: &[u32]) -> Result<Option<Flow>, Failure> {
        let Some(&counterexample) = self.search.round(hypothesis, &[])?.first() else {
            return Ok(Some(if self.search.has_enough_solutions() { Flow::Stop } else { Flow::Continue }));
        };
        self.search.refute_with(counterexample, hypothesis, &[])?;
        if self.search.bounds.contradiction.is_some() {
            return Ok(Some(Flow::Stop));
        }
        self.test_order.push(counterexample);
        self.classes.refine(self.search, counterexample)?;
        Ok(if self.classes.are_representatives(hypothesis) { None } else { Some(Flow::Continue) })
    }

    fn hypothesis(&self) -> Rules {
        let mut rules = Rules::from_slice(&self.chosen);
        rules.sort_unstable();
        rules
    }

    /// Steps down to a child. It has the conflicts that `rule` does not repair, and those of nogoods that it completes.
    fn choose(&mut self, rule: u32) {
        let inherited = self.conflicts[self.chosen.len()].iter();
        let mut open: Vec<Conflict> =
            inherited.filter(|conflict| !conflict.repairs[rule as usize]).cloned().collect();
        self.chosen.push(rule);
        let hypothesis = self.hypothesis();
        self.store.visit_new(&hypothesis, rule, &mut |conflict| {
            if hypothesis.iter().all(|&chosen| !conflict.repairs[chosen as usize]) {
                open.push(conflict.clone());
            }
        });
        self.conflicts.push(open);
    }

    fn backtrack(&mut self) {
        self.chosen.pop();
        self.conflicts.pop();
    }
}
