//! A solver for a context with so few atoms that a set of them is one machine word.
//!
//! Most of a long search goes into millions of tiny programs, and setting up the engine's solver for one takes far
//! longer than solving it here, by DPLL with unit propagation and unfounded sets.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::ground::{Assignment, GroundContext};
use crate::engine::program::{Atom, Head, Literal};
use crate::learners::las::nogood::{LengthBound, Nogood, RuleSet, Rules};

/// A set of ordinary atoms, with a bit for each.
pub type AtomSet = u64;

/// The bit of [`Atom::TRUE`].
const FACT: AtomSet = 1;
/// A program that takes more decisions than this is left to the engine's solver, which learns from its conflicts.
const MAX_DECISIONS: u32 = 200;
/// A cache of sets of candidates is emptied when it grows past this.
pub const MAX_CACHE_BYTES: usize = 8 << 20;

/// A ground rule. A constraint has an empty head.
#[derive(Clone, Copy)]
struct BitRule {
    head: AtomSet,
    positive: AtomSet,
    negative: AtomSet,
    is_choice: bool,
}

impl BitRule {
    /// Stands for a weak constraint, which has no say in what the answer sets are.
    const NEVER_FIRES: BitRule = BitRule { head: 0, positive: 0, negative: FACT, is_choice: true };

    /// `None` for a rule with a formula, a sum or a double negation. `bits` has each atom's bit, or 0.
    fn new(head: Head, body: &[Literal], bits: &[AtomSet]) -> Option<BitRule> {
        let bit = |atom: Atom| if bits[atom.index()] == 0 { None } else { Some(bits[atom.index()]) };
        let mut rule =
            BitRule { head: 0, positive: 0, negative: 0, is_choice: matches!(head, Head::Choice(_)) };
        if let Some(atom) = head.atom() {
            rule.head = bit(atom)?;
        }
        for literal in body {
            if literal.is_negative() {
                rule.negative |= bit(literal.atom())?;
            } else {
                rule.positive |= bit(literal.support()?)?;
            }
        }
        Some(rule)
    }

    /// Whether its body holds in some interpretation that has all of `lower`, and nothing outside `upper`.
    fn may_fire(self, lower: AtomSet, upper: AtomSet) -> bool {
        (self.positive & !upper) | (self.negative & lower) == 0
    }

    /// Whether it is violated wherever the atoms in `holds` are true and those in `fails` are false.
    fn is_violated(self, holds: AtomSet, fails: AtomSet) -> bool {
        !self.is_choice && (self.positive & !holds) | ((self.negative | self.head) & !fails) == 0
    }

    /// Whether it could keep an answer set from growing, by some of the `optional` atoms, into another.
    ///
    /// A rule that may fire is harmless if its head is true already, or is optional and simply gets derived. But a rule
    /// with `not` before an optional atom could be on an odd loop, so it must not derive one.
    fn may_prevent(self, answer_set: AtomSet, optional: AtomSet) -> bool {
        let harmless_heads = if self.negative & optional == 0 { answer_set | optional } else { answer_set };
        self.may_fire(answer_set, answer_set | optional) && !self.is_choice && self.head & harmless_heads == 0
    }
}

pub enum Outcome {
    Satisfiable(AtomSet),
    Unsatisfiable,
    /// The question is for the engine's solver.
    Unknown,
}

pub struct BitSolver {
    /// For each atom of the context, its bit if it is ordinary, and else 0.
    bits: Vec<AtomSet>,
    /// Each instance of a candidate, if it can be put in bits.
    instances: Vec<Option<BitRule>>,
    /// The background, then the instances of the last hypothesis.
    program: Vec<BitRule>,
    background_end: usize,
    /// Each rule of that hypothesis, and where its instances end.
    rule_ends: Vec<(u32, usize)>,
    /// The atoms that had to be true then, and those that had to be false.
    inclusions: AtomSet,
    exclusions: AtomSet,
    /// By an answer set and its optional atoms, the candidates that may prevent it.
    repairs: Cache,
    /// By some true and some false atoms, the candidates that they violate.
    violated: Cache,
}

impl BitSolver {
    /// `None` if the context has too many atoms, or a background rule cannot be put in bits.
    pub fn new(context: &GroundContext) -> Option<BitSolver> {
        let mut bits = vec![0; context.roles.len()];
        for (place, atom) in (0..).zip([Atom::TRUE].iter().chain(&context.ordinary_atoms)) {
            bits[atom.index()] = FACT.checked_shl(place)?;
        }
        let convert = |(head, body): (Head, &[Literal])| {
            if context.is_cost(head) { Some(BitRule::NEVER_FIRES) } else { BitRule::new(head, body, &bits) }
        };
        let program: Vec<BitRule> = context.background().map(convert).collect::<Option<_>>()?;
        Some(BitSolver {
            instances: context.instances.ground.rules().map(convert).collect(),
            background_end: program.len(),
            rule_ends: Vec::new(),
            inclusions: FACT,
            exclusions: 0,
            repairs: Cache::default(),
            violated: Cache::default(),
            program,
            bits,
        })
    }

    /// Looks for an answer set of the hypothesis that holds the `stated` literals.
    pub fn solve(&mut self, context: &GroundContext, hypothesis: &[u32], stated: &[Literal]) -> Outcome {
        self.program.truncate(self.background_end);
        self.rule_ends.clear();
        for &candidate in hypothesis {
            for &instance in context.instances.of(candidate) {
                let Some(rule) = self.instances[instance as usize] else { return Outcome::Unknown };
                self.program.push(rule);
            }
            self.rule_ends.push((candidate, self.program.len()));
        }
        let (mut inclusions, mut exclusions) = (FACT, 0);
        for literal in stated {
            let bit = self.bits[literal.atom().index()];
            if literal.is_negative() {
                exclusions |= bit;
            } else {
                inclusions |= bit;
            }
        }
        (self.inclusions, self.exclusions) = (inclusions, exclusions);
        let mut decisions = 0;
        match self.search(inclusions, exclusions, &mut decisions) {
            Some(answer_set) => Outcome::Satisfiable(answer_set),
            None if decisions > MAX_DECISIONS => Outcome::Unknown,
            None => Outcome::Unsatisfiable,
        }
    }

    /// An answer set with all of `holds` and none of `fails`. It decides the lowest open atom, false first.
    fn search(&self, holds: AtomSet, fails: AtomSet, decisions: &mut u32) -> Option<AtomSet> {
        let (holds, fails) = self.propagate(holds, fails, true)?;
        let open = !(holds | fails);
        if open == 0 {
            return Some(holds);
        }
        *decisions += 1;
        if *decisions > MAX_DECISIONS {
            return None;
        }
        let atom = open & open.wrapping_neg();
        self.search(holds, fails | atom, decisions).or_else(|| self.search(holds | atom, fails, decisions))
    }

    /// Unit propagation, with each rule read as a clause. Returns the true and the false atoms, or `None` on a conflict.
    /// If the program `is_complete`, so that no rule will be added, the atoms that it cannot derive are false too.
    fn propagate(
        &self,
        mut holds: AtomSet,
        mut fails: AtomSet,
        is_complete: bool,
    ) -> Option<(AtomSet, AtomSet)> {
        loop {
            let before = (holds, fails);
            if is_complete {
                fails |= !derivable(self.program.iter(), holds, !fails);
            }
            for rule in &self.program {
                if rule.may_fire(holds, !fails) && !rule.is_choice && rule.head & holds == 0 {
                    // The clause is not yet satisfied. These are the atoms whose truth, or falsity, would satisfy it.
                    let if_true = (rule.head | rule.negative) & !fails;
                    let if_false = rule.positive & !holds;
                    let open = if_true | if_false;
                    if open == 0 {
                        return None;
                    }
                    let is_unit = open & (open - 1) == 0 && if_true != if_false;
                    if is_unit {
                        holds |= if_true;
                        fails |= if_false;
                    }
                }
            }
            if holds & fails != 0 {
                return None;
            }
            if (holds, fails) == before {
                return Some(before);
            }
        }
    }

    pub fn assignment(&self, answer_set: AtomSet) -> Assignment {
        self.bits.iter().map(|bit| Some(answer_set & bit != 0)).collect()
    }

    /// Nogoods for a negative example that an answer set of the last hypothesis extends.
    ///
    /// The first says that it stays an answer set while its support is kept and no rule that it violates is added. The
    /// second also discounts the rules that would only make it larger: if `{p}` extends the example and nothing depends
    /// on `q`, then `q :- p.` is violated, but is no repair, since `{p, q}` extends the example too.
    pub fn nogoods_of_answer_set(
        &mut self,
        context: &GroundContext,
        answer_set: AtomSet,
        bound: LengthBound,
    ) -> Vec<Nogood> {
        let support = self.support(answer_set);
        let optional = self.optional_atoms(answer_set, &support);
        let fitting = bound.fitting(&support);
        let mut nogood = |optional: AtomSet| {
            let repairs = self.repairs.get([answer_set, optional], fitting, || {
                let may_prevent =
                    |rule: Option<BitRule>| rule.is_none_or(|rule| rule.may_prevent(answer_set, optional));
                let mut repairs = bound.too_long(fitting);
                repairs.extend(candidates_with(context, &self.instances, fitting, may_prevent));
                repairs
            });
            Nogood::new(support.clone(), repairs)
        };
        if optional == 0 { vec![nogood(0)] } else { vec![nogood(0), nogood(optional)] }
    }

    /// A minimal part of the last hypothesis that still derives every atom of its answer set.
    fn support(&self, answer_set: AtomSet) -> Rules {
        let mut needed: Rules = self.rule_ends.iter().map(|&(candidate, _)| candidate).collect();
        for place in (0..needed.len()).rev() {
            let dropped = needed.remove(place);
            if derivable(self.program_of(&needed), answer_set, answer_set) != answer_set {
                needed.insert(place, dropped);
            }
        }
        needed
    }

    /// False atoms that the answer set could gain and still extend the example: they are not excluded, no rule that
    /// supports it has them under `not`, and no rule of the last program would then rule it out.
    fn optional_atoms(&self, answer_set: AtomSet, support: &[u32]) -> AtomSet {
        let supporting = self
            .program_of(support)
            .filter(|rule| rule.head & answer_set != 0 && rule.may_fire(answer_set, answer_set));
        let negated = supporting.fold(0, |atoms, rule| atoms | rule.negative);
        let mut optional = !(answer_set | self.exclusions | negated);
        while let Some(rule) = self.program.iter().find(|rule| rule.may_prevent(answer_set, optional)) {
            optional &= !rule.positive;
        }
        let all_atoms = self.bits.iter().fold(0, |atoms, bit| atoms | bit);
        optional & all_atoms
    }

    /// The background, and the instances of some `candidates` of the last hypothesis.
    fn program_of<'a>(&'a self, candidates: &'a [u32]) -> impl Iterator<Item = &'a BitRule> + Clone {
        let parts = self.rule_ends.iter().scan(self.background_end, |next, &(candidate, end)| {
            let start = std::mem::replace(next, end);
            Some((candidate, &self.program[start..end]))
        });
        let chosen = parts.filter(|(candidate, _)| candidates.contains(candidate));
        self.program[..self.background_end].iter().chain(chosen.flat_map(|(_, rules)| rules))
    }

    /// Those of the first `fitting` candidates that are violated by every model of the last program that holds the last
    /// stated literals. With one of them there is no such answer set, whatever else is added.
    pub fn forbidden_additions(&mut self, context: &GroundContext, fitting: usize) -> Option<Rc<RuleSet>> {
        let (holds, fails) = self.propagate(self.inclusions, self.exclusions, false)?;
        let is_violated = |rule: Option<BitRule>| rule.is_some_and(|rule| rule.is_violated(holds, fails));
        let work_out = || candidates_with(context, &self.instances, fitting, is_violated).collect();
        Some(self.violated.get([holds, fails], fitting, work_out))
    }
}

/// Sets of candidates, each with the number of candidates that were looked at for it.
#[derive(Default)]
struct Cache(FxHashMap<[AtomSet; 2], (usize, Rc<RuleSet>)>);

impl Cache {
    /// The set for `key`, which is worked out unless it is known for at least the first `fitting` candidates.
    fn get(&mut self, key: [AtomSet; 2], fitting: usize, work_out: impl FnOnce() -> RuleSet) -> Rc<RuleSet> {
        if let Some((looked_at, known)) = self.0.get(&key)
            && *looked_at >= fitting
        {
            return known.clone();
        }
        let set = Rc::new(work_out());
        if self.0.len() * (set.len() / 8 + 100) > MAX_CACHE_BYTES {
            self.0.clear();
        }
        self.0.insert(key, (fitting, set.clone()));
        set
    }
}

/// Those of the first `fitting` candidates that have an instance that passes `test`.
fn candidates_with(
    context: &GroundContext,
    instances: &[Option<BitRule>],
    fitting: usize,
    test: impl Fn(Option<BitRule>) -> bool,
) -> impl Iterator<Item = usize> {
    (0..fitting).filter(move |&candidate| {
        context.instances.of(candidate as u32).iter().any(|&instance| test(instances[instance as usize]))
    })
}

/// The atoms within `upper` that the rules derive, where `not a` holds unless `a` is in `lower`. The rest are unfounded.
fn derivable<'a>(
    rules: impl Iterator<Item = &'a BitRule> + Clone,
    lower: AtomSet,
    upper: AtomSet,
) -> AtomSet {
    let mut derived = FACT;
    loop {
        let more = rules.clone().fold(derived, |derived, rule| {
            derived | if rule.may_fire(lower, derived) { rule.head & upper } else { 0 }
        });
        if more == derived {
            return derived;
        }
        derived = more;
    }
}
