//! A world with so few atoms that a set of them is one machine word. Most of a long search goes into millions of
//! tiny programs, and setting up the general solver for one takes far longer than solving it here.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::slice::Rules;
use super::stage::{Horizon, Lesson, MAX_REMEMBERED_BYTES};
use super::world::{RuleSet, View, World};
use crate::engine::program::{Atom, Head, Literal};

type Atoms = u64;

/// The bit of [`Atom::TRUE`].
const FACT: Atoms = 1;
/// A program that takes more guesses than this is left to the general solver, which learns from its conflicts.
const MAX_GUESSES: u32 = 200;

/// A ground rule. A constraint has no head.
#[derive(Clone, Copy)]
struct Bits {
    head: Atoms,
    positive: Atoms,
    negative: Atoms,
    is_choice: bool,
}

impl Bits {
    /// Stands for a weak constraint, which has no say in what the answer sets are.
    const IDLE: Bits = Bits { head: 0, positive: 0, negative: FACT, is_choice: true };

    /// Whether its body can hold where the `surely` true atoms are, and at most the `perhaps` true.
    fn may_fire(self, surely: Atoms, perhaps: Atoms) -> bool {
        self.positive & !perhaps | self.negative & surely == 0
    }

    /// Whether it could keep `answer` from growing, by some of the `free` atoms, into an answer set.
    fn threatens(self, answer: Atoms, free: Atoms) -> bool {
        let harmless = if self.negative & free == 0 { answer | free } else { answer };
        self.may_fire(answer, answer | free) && !self.is_choice && self.head & harmless == 0
    }
}

pub enum Verdict {
    Answer(Answer),
    NoAnswer,
    /// The question is for the general solver.
    Unknown,
}

#[derive(Clone, Copy)]
pub struct Answer(Atoms);

pub struct Small {
    /// For each atom of the world, its bit if it is named.
    bits: Vec<Atoms>,
    /// `None` for a ground rule that has a formula or a sum in it.
    instances: Vec<Option<Bits>>,
    /// The background, then the hypothesis that was last solved.
    program: Vec<Bits>,
    background: usize,
    /// Each rule of that hypothesis that has instances, and where they end.
    ends: Vec<(u32, usize)>,
    /// The atoms that had to be true then, and those that had to be false.
    stated: (Atoms, Atoms),
    /// For an answer set and the atoms that it may gain, a horizon and the candidates that threaten it.
    threats: Remembered,
    /// For some true and some false atoms, a horizon and the candidates that they break.
    bans: Remembered,
}

#[derive(Default)]
struct Remembered(FxHashMap<[Atoms; 2], (usize, Rc<RuleSet>)>);

impl Remembered {
    /// The set for `key`, which is worked out unless it is known for at least `near` candidates.
    fn get(&mut self, key: [Atoms; 2], near: usize, work_out: impl FnOnce() -> RuleSet) -> Rc<RuleSet> {
        if let Some((_, known)) = self.0.get(&key).filter(|(reached, _)| *reached >= near) {
            return known.clone();
        }
        let set = Rc::new(work_out());
        if self.0.len() * (set.len() / 8 + 100) > MAX_REMEMBERED_BYTES {
            self.0.clear();
        }
        self.0.insert(key, (near, set.clone()));
        set
    }
}

impl Small {
    pub fn new(world: &World) -> Option<Small> {
        let mut bits = vec![0; world.roles.len()];
        for (place, atom) in (0..).zip([Atom::TRUE].iter().chain(&world.named)) {
            bits[atom.index()] = FACT.checked_shl(place)?;
        }
        let bit = |atom: Atom| Some(bits[atom.index()]).filter(|&bit| bit != 0);
        let convert = |(head, body): (Head, &[Literal])| {
            if world.is_cost(head) {
                return Some(Bits::IDLE);
            }
            let is_choice = matches!(head, Head::Choice(_));
            let mut rule =
                Bits { head: head.atom().map_or(Some(0), bit)?, positive: 0, negative: 0, is_choice };
            for literal in body {
                match literal.is_negative() {
                    true => rule.negative |= bit(literal.atom())?,
                    false => rule.positive |= bit(literal.support()?)?,
                }
            }
            Some(rule)
        };
        let background = world.background.iter().map(|&rule| convert(world.fixed.rule(rule as usize)));
        let program: Vec<Bits> = background.collect::<Option<_>>()?;
        Some(Small {
            instances: world.instances.rules().map(convert).collect(),
            background: program.len(),
            ends: Vec::new(),
            threats: Remembered::default(),
            bans: Remembered::default(),
            stated: (FACT, 0),
            program,
            bits,
        })
    }

    /// Looks for an answer set that holds the literals.
    pub fn extend(&mut self, world: &World, hypothesis: &[u32], stated: &[Literal]) -> Verdict {
        self.program.truncate(self.background);
        self.ends.clear();
        for &candidate in hypothesis {
            for &instance in world.instances_of(candidate) {
                let Some(rule) = self.instances[instance as usize] else { return Verdict::Unknown };
                self.program.push(rule);
            }
            self.ends.push((candidate, self.program.len()));
        }
        let (mut holds, mut denied) = (FACT, 0);
        for literal in stated {
            *(if literal.is_negative() { &mut denied } else { &mut holds }) |=
                self.bits[literal.atom().index()];
        }
        self.stated = (holds, denied);
        let mut guesses = 0;
        match self.search(holds, denied, &mut guesses) {
            Some(holds) => Verdict::Answer(Answer(holds)),
            None if guesses > MAX_GUESSES => Verdict::Unknown,
            None => Verdict::NoAnswer,
        }
    }

    fn search(&self, holds: Atoms, fails: Atoms, guesses: &mut u32) -> Option<Atoms> {
        let (holds, fails) = self.propagate(holds, fails, true)?;
        let open = !(holds | fails);
        if open == 0 {
            return Some(holds);
        }
        *guesses += 1;
        let guess = (*guesses <= MAX_GUESSES).then_some(open & open.wrapping_neg())?;
        self.search(holds, fails | guess, guesses).or_else(|| self.search(holds | guess, fails, guesses))
    }

    /// Reads each rule as a clause until nothing changes. If the program `is_whole`, what it cannot derive is false.
    fn propagate(&self, mut holds: Atoms, mut fails: Atoms, is_whole: bool) -> Option<(Atoms, Atoms)> {
        loop {
            let before = (holds, fails);
            if is_whole {
                fails |= !derived(self.program.iter(), holds, !fails);
            }
            for rule in &self.program {
                if rule.may_fire(holds, !fails) && !rule.is_choice && rule.head & holds == 0 {
                    let (raised, lowered) = ((rule.head | rule.negative) & !fails, rule.positive & !holds);
                    let open = raised | lowered;
                    if open == 0 {
                        return None;
                    } else if open & (open - 1) == 0 && raised != lowered {
                        (holds, fails) = (holds | raised, fails | lowered);
                    }
                }
            }
            if holds & fails != 0 {
                return None;
            } else if (holds, fails) == before {
                return Some(before);
            }
        }
    }

    pub fn view(&self, answer: Answer) -> View {
        self.bits.iter().map(|bit| Some(answer.0 & bit != 0)).collect()
    }

    /// The background, and the instances of some of the hypothesis that was last solved.
    fn rules_of<'a>(&'a self, candidates: &'a [u32]) -> impl Iterator<Item = &'a Bits> + Clone {
        let parts = self.ends.iter().scan(self.background, |start, &(candidate, end)| {
            Some((candidate, &self.program[std::mem::replace(start, end)..end]))
        });
        let chosen = parts.filter(|(candidate, _)| candidates.contains(candidate));
        self.program[..self.background].iter().chain(chosen.flat_map(|(_, rules)| rules))
    }

    /// The answer set just found stays one while its reasons are kept and no rule that it breaks is added. Nor does
    /// it help to add rules that only make more atoms true, where nothing minds those atoms.
    pub fn unwanted(&mut self, world: &World, answer: Answer, horizon: Horizon) -> Vec<Lesson> {
        let (Answer(holds), (_, denied)) = (answer, self.stated);
        let mut needs: Rules = self.ends.iter().map(|&(candidate, _)| candidate).collect();
        for place in (0..needs.len()).rev() {
            let dropped = needs.remove(place);
            if derived(self.rules_of(&needs), holds, holds) != holds {
                needs.insert(place, dropped);
            }
        }
        let supports =
            self.rules_of(&needs).filter(|rule| rule.head & holds != 0 && rule.may_fire(holds, holds));
        let mut free = supports.fold(!holds & !denied, |free, rule| free & !rule.negative);
        while let Some(rule) = self.program.iter().find(|rule| rule.threatens(holds, free)) {
            free &= !rule.positive;
        }
        free &= self.bits.iter().fold(0, |all, bit| all | bit);
        let lesson = |free| Lesson {
            fixes: self.threats(world, [holds, free], horizon, &needs),
            needs: needs.clone(),
            blamed: Vec::new(),
        };
        [0].into_iter().chain((free != 0).then_some(free)).map(lesson).collect()
    }

    fn threats(&mut self, world: &World, key: [Atoms; 2], horizon: Horizon, needs: &[u32]) -> Rc<RuleSet> {
        let threatens = |rule: Option<Bits>| rule.is_none_or(|rule| rule.threatens(key[0], key[1]));
        self.threats.get(key, horizon.near(needs), || {
            let (near, mut fixes) = horizon.beside(needs);
            fixes.extend(having(world, &self.instances, near, threatens));
            fixes
        })
    }

    /// Those of the first `near` candidates that leave no answer set for the last question, whatever else is added
    /// to its hypothesis.
    pub fn bans(&mut self, world: &World, near: usize) -> Option<Rc<RuleSet>> {
        let (holds, fails) = self.propagate(self.stated.0, self.stated.1, false)?;
        let is_broken = |rule: Bits| {
            !rule.is_choice && rule.positive & !holds | (rule.negative | rule.head) & !fails == 0
        };
        let broken = || having(world, &self.instances, near, |rule| rule.is_some_and(is_broken)).collect();
        Some(self.bans.get([holds, fails], near, broken))
    }
}

/// Those of the first `near` candidates that have an instance that passes `test`.
fn having(
    world: &World,
    instances: &[Option<Bits>],
    near: usize,
    test: impl Fn(Option<Bits>) -> bool,
) -> impl Iterator<Item = usize> {
    (0..near).filter(move |&candidate| {
        world.instances_of(candidate as u32).iter().any(|&instance| test(instances[instance as usize]))
    })
}

/// The atoms that the rules can derive, where the `surely` true atoms are, and at most the `perhaps` true.
fn derived<'a>(rules: impl Iterator<Item = &'a Bits> + Clone, surely: Atoms, perhaps: Atoms) -> Atoms {
    let mut reached = FACT;
    loop {
        let more = rules.clone().fold(reached, |reached, rule| {
            reached | if rule.may_fire(surely, reached) { rule.head & perhaps } else { 0 }
        });
        if std::mem::replace(&mut reached, more) == more {
            return reached;
        }
    }
}
