//! A world with what has been worked out in it: whether a hypothesis has an answer set that extends a case,
//! and what any hypothesis must do to change that.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::demand::Demands;
use super::slice::{Purpose, Rules, Slice};
use super::small::{Answer, Small, Verdict};
use super::world::{RuleSet, View, World};
use crate::engine::program::{Atom, Literal};
use crate::engine::solve::{Lit, Solver};
use crate::engine::{Budget, Halt};
use crate::syntax::ast::Sign;

/// How many independent reasons are sought for one missing answer set.
const MAX_CORES: usize = 64;
/// A larger core is not shrunk, since that takes one search for each member.
const MAX_SHRUNK: usize = 40;
pub const MAX_REMEMBERED_BYTES: usize = 8 << 20;

/// A hypothesis that holds all of `needs` and none of `fixes` fails.
#[derive(Clone)]
pub struct Lesson {
    pub needs: Rules,
    pub fixes: Rc<RuleSet>,
    /// The stated literals that it rests on, by their places, where that was asked for.
    pub blamed: Vec<usize>,
}

/// Which candidates a lesson must look at. It counts all the others as fixes.
#[derive(Clone, Copy)]
pub struct Horizon<'a> {
    /// The candidates' lengths, ascending.
    pub lengths: &'a [u32],
    /// No hypothesis longer than this is of interest.
    pub bound: u64,
}

impl Horizon<'_> {
    /// How many candidates are short enough to stand beside `needs`.
    pub fn near(&self, needs: &[u32]) -> usize {
        let left =
            self.bound.saturating_sub(needs.iter().map(|&rule| u64::from(self.lengths[rule as usize])).sum());
        self.lengths.partition_point(|&length| u64::from(length) <= left)
    }

    /// That number, and the set of the others.
    pub fn beside(&self, needs: &[u32]) -> (usize, RuleSet) {
        let near = self.near(needs);
        let mut far = RuleSet::with_capacity(self.lengths.len());
        far.insert_range(near..);
        (near, far)
    }
}

/// A slice, and a solver for it.
struct Solved {
    hypothesis: Rules,
    slice: Slice,
    solver: Solver,
}

pub struct Stage {
    pub world: World,
    cases: FxHashMap<usize, Rc<[Literal]>>,
    last: Option<Solved>,
    small: Option<Small>,
    /// The answer set that was last found, if `small` found it.
    found: Option<Answer>,
    /// The background, with support for whatever a candidate could derive.
    open: Option<Solved>,
    /// For the true atoms of an answer set, a horizon and the candidates that it breaks.
    broken: FxHashMap<Vec<Atom>, (usize, Rc<RuleSet>)>,
}

impl Stage {
    pub fn new(world: World) -> Stage {
        Stage {
            small: Small::new(&world),
            found: None,
            world,
            cases: FxHashMap::default(),
            last: None,
            open: None,
            broken: FxHashMap::default(),
        }
    }

    pub fn literals(&mut self, demands: &Demands, case: usize) -> Rc<[Literal]> {
        let stated = demands.cases[case].stated.iter();
        self.cases
            .entry(case)
            .or_insert_with(|| stated.map(|(atom, holds)| self.world.literal(atom, *holds)).collect())
            .clone()
    }

    /// The rules of a hypothesis that bear on the answer sets here.
    pub fn active(&self, hypothesis: &[u32]) -> Rules {
        let is_active = |rule: &u32| {
            !self.world.instances_of(*rule).is_empty() && self.world.weak.binary_search(rule).is_err()
        };
        hypothesis.iter().copied().filter(is_active).collect()
    }

    fn solved(&mut self, hypothesis: &[u32], budget: &Budget) -> Result<(&World, &mut Solved), Halt> {
        let hypothesis = self.active(hypothesis);
        let solved = match self.last.take().filter(|last| last.hypothesis == hypothesis) {
            Some(last) => last,
            None => {
                let slice = Slice::new(&self.world, &hypothesis, Purpose::AnswerSets);
                Solved { solver: Solver::new(&slice.program, budget)?, slice, hypothesis }
            }
        };
        Ok((&self.world, self.last.insert(solved)))
    }

    /// Looks for an answer set that holds the literals.
    pub fn extend(&mut self, hypothesis: &[u32], stated: &[Literal], budget: &Budget) -> Result<bool, Halt> {
        self.found = None;
        match self.small.as_mut().map(|small| small.extend(&self.world, hypothesis, stated)) {
            Some(Verdict::Answer(answer)) => {
                self.found = Some(answer);
                return Ok(true);
            }
            Some(Verdict::NoAnswer) => return Ok(false),
            Some(Verdict::Unknown) | None => {}
        }
        let (_, Solved { slice, solver, .. }) = self.solved(hypothesis, budget)?;
        solver
            .solve(&stated.iter().map(|&literal| solver.lit(slice.find(literal))).collect::<Vec<_>>(), budget)
    }

    /// The answer set that [`Self::extend`] has just found.
    pub fn answer(&self) -> View {
        if let Some((small, answer)) = self.small.as_ref().zip(self.found) {
            return small.view(answer);
        }
        let view = |Solved { slice, solver, .. }: &Solved| {
            slice.view(&self.world, Some(false), |atom| solver.value(solver.lit(atom.with(Sign::Positive))))
        };
        self.last.as_ref().map(view).unwrap_or_default()
    }

    /// What all the answer sets that hold the literals agree on. There must be one.
    pub fn consequences(
        &mut self,
        hypothesis: &[u32],
        stated: &[Literal],
        budget: &Budget,
    ) -> Result<View, Halt> {
        let (world, Solved { slice, solver, .. }) = self.solved(hypothesis, budget)?;
        let assumed: Vec<Lit> = stated.iter().map(|&literal| solver.lit(slice.find(literal))).collect();
        let signed =
            |&(atom, _): &(Atom, Atom)| [Sign::Positive, Sign::Not].map(|sign| solver.lit(atom.with(sign)));
        let lits: Vec<Lit> = slice.named.iter().flat_map(signed).collect();
        let (possible, mut view) =
            (solver.possible(&lits, &assumed, budget)?.unwrap_or_default(), world.blank(Some(false)));
        for (&(_, atom), ways) in slice.named.iter().zip(possible.chunks(2)) {
            view[atom.index()] = (ways[0] != ways[1]).then_some(ways[0]);
        }
        Ok(view)
    }

    /// The answer set just found stays one while its reasons are kept and no rule that it breaks is added.
    pub fn unwanted(&mut self, horizon: Horizon) -> Vec<Lesson> {
        if let Some((small, answer)) = self.small.as_mut().zip(self.found) {
            return small.unwanted(&self.world, answer, horizon);
        }
        let Some(Solved { hypothesis, slice, solver }) = &self.last else { return Vec::new() };
        let needs = slice.reasons(hypothesis, &solver.truth());
        vec![Lesson { fixes: self.breakers(&self.answer(), &needs, horizon), needs, blamed: Vec::new() }]
    }

    /// Some of the first `near` candidates with which [`Self::extend`] would not have found its answer set, nor any
    /// other, whatever else is added.
    pub fn bans(&mut self, near: usize) -> Option<Rc<RuleSet>> {
        self.small.as_mut().filter(|_| self.found.is_some())?.bans(&self.world, near)
    }

    pub fn breakers(&mut self, answer: &View, needs: &[u32], horizon: Horizon) -> Rc<RuleSet> {
        let (near, mut fixes) = horizon.beside(needs);
        let atoms: Vec<Atom> =
            self.world.named.iter().copied().filter(|atom| answer[atom.index()] == Some(true)).collect();
        if let Some((_, known)) = self.broken.get(&atoms).filter(|(reached, _)| *reached >= near) {
            return known.clone();
        }
        if self.broken.len() * (horizon.lengths.len() / 8 + 4 * atoms.len() + 100) > MAX_REMEMBERED_BYTES {
            self.broken.clear();
        }
        self.world.broken(answer, near, &mut fixes);
        self.broken.entry(atoms).insert_entry((near, Rc::new(fixes))).get().1.clone()
    }

    /// What holds in every answer set that holds the literals, whatever the hypothesis. `None` if there is none.
    pub fn implied(&mut self, stated: &[Literal], budget: &Budget) -> Result<Option<View>, Halt> {
        let world = &self.world;
        let Solved { slice, solver, .. } = match &mut self.open {
            Some(open) => open,
            none => {
                let mut slice = Slice::new(world, &[], Purpose::Blame);
                world.named.iter().for_each(|atom| _ = slice.literal(world, atom.with(Sign::Positive)));
                slice.offer_support(world);
                none.insert(Solved {
                    solver: Solver::new(&slice.program, budget)?,
                    slice,
                    hypothesis: Rules::new(),
                })
            }
        };
        let assumed: Vec<Lit> = stated.iter().map(|&literal| solver.lit(slice.find(literal))).collect();
        let is_consistent = solver.imply(&assumed);
        Ok(is_consistent
            .then(|| slice.view(world, None, |atom| solver.value(solver.lit(atom.with(Sign::Positive))))))
    }

    /// Why no answer set holds the literals: with some of the hypothesis' rules, one of some atoms must be true
    /// that nothing derives. So a rule for one of those atoms must be added.
    pub fn missing(
        &self,
        hypothesis: &[u32],
        stated: &[Literal],
        blame: bool,
        horizon: Horizon,
        budget: &Budget,
    ) -> Result<Vec<Lesson>, Halt> {
        let world = &self.world;
        let mut slice = Slice::new(world, &self.active(hypothesis), Purpose::Blame);
        let stated: Vec<Literal> = stated.iter().map(|&literal| slice.literal(world, literal)).collect();
        let offers = slice.offer_support(world);
        let mut solver = Solver::new(&slice.program, budget)?;
        let stated: Vec<Lit> = stated.iter().map(|&literal| solver.lit(literal)).collect();
        let switches: Vec<(u32, Lit)> =
            slice.switches.iter().map(|&(rule, on)| (rule, solver.lit(on))).collect();
        let mut closed: Vec<(Atom, Lit)> =
            offers.iter().map(|&(atom, off)| (atom, solver.lit(off))).collect();
        let mut lessons = Vec::new();
        while lessons.len() < MAX_CORES {
            let assumed = stated
                .iter()
                .chain(switches.iter().map(|(_, on)| on))
                .chain(closed.iter().map(|(_, off)| off));
            if solver.solve(&assumed.copied().collect::<Vec<_>>(), budget)? {
                break;
            }
            let core = shrunk(&mut solver, if blame { &[] } else { &stated }, budget)?;
            let is_in_core = |lit: &Lit| core.binary_search(lit).is_ok();
            let blamed: Vec<usize> =
                (0..stated.len()).filter(|&place| blame && is_in_core(&stated[place])).collect();
            let (needs, mut given): (Rules, Vec<Lit>) =
                switches.iter().copied().filter(|(_, on)| is_in_core(on)).unzip();
            given.extend(stated.iter().filter(|lit| !blame || is_in_core(lit)));
            let wanted: Vec<Atom> =
                closed.extract_if(.., |(_, off)| is_in_core(off)).map(|(atom, _)| atom).collect();
            if wanted.is_empty() || !solver.imply(&given) {
                lessons.push(Lesson {
                    needs,
                    fixes: Rc::new(RuleSet::with_capacity(horizon.lengths.len())),
                    blamed,
                });
                break;
            }
            let may_hold = |literal: Literal| solver.value(solver.lit(literal)) != Some(false);
            let view = slice.view(world, None, |atom| solver.value(solver.lit(atom.with(Sign::Positive))));
            let mut choices = vec![self.supporters(&wanted, &view, None, horizon.beside(&needs))];
            if lessons.is_empty() {
                // A rule whose body needs an atom that nothing derives yet is no use before a rule for that atom.
                let derivable = slice.derivable(|_| true, may_hold);
                let within = slice.view(world, Some(false), |atom| Some(derivable[atom.index()]));
                let is_new =
                    |atom: &&Atom| within[atom.index()] == Some(false) && view[atom.index()] != Some(false);
                let heads: Vec<Atom> = world.named.iter().filter(is_new).chain(&wanted).copied().collect();
                let first = self.supporters(&heads, &view, Some(&within), horizon.beside(&needs));
                choices.retain(|any| !first.is_subset(any));
                choices.extend((!choices.iter().any(|any| any.is_subset(&first))).then_some(first));
            }
            for mut fixes in choices {
                hypothesis.iter().for_each(|&rule| fixes.remove(rule as usize));
                lessons.push(Lesson { needs: needs.clone(), fixes: Rc::new(fixes), blamed: blamed.clone() });
            }
        }
        Ok(lessons)
    }

    /// The candidates with a rule for one of `heads` that `view` does not block, and that needs only atoms `within`.
    fn supporters(
        &self,
        heads: &[Atom],
        view: &View,
        within: Option<&View>,
        (near, mut found): (usize, RuleSet),
    ) -> RuleSet {
        let world = &self.world;
        let is_beyond = |atom: Atom| {
            within.is_some_and(|within| within[atom.index()] == Some(false)) && world.is_named(atom)
        };
        let may_help = |literal: &Literal| {
            !literal.support().is_some_and(is_beyond) && world.value(*literal, view) != Some(false)
        };
        for head in heads {
            world.collect(&world.supports[head.index()], near, &mut found, |_, body| {
                body.iter().all(may_help)
            });
        }
        found
    }
}

/// The solver's core, sorted, without the members that it can do without beside `given`.
fn shrunk(solver: &mut Solver, given: &[Lit], budget: &Budget) -> Result<Vec<Lit>, Halt> {
    let mut given = given.to_vec();
    given.sort_unstable();
    let (mut kept, mut open): (Vec<Lit>, Vec<Lit>) =
        solver.core().iter().partition(|lit| given.binary_search(lit).is_ok());
    open.sort_unstable();
    let is_small = open.len() <= MAX_SHRUNK;
    while let Some(lit) = open.pop() {
        if !is_small || solver.solve(&[&kept[..], &open].concat(), budget)? {
            kept.push(lit);
        } else {
            open.retain(|lit| solver.core().contains(lit));
        }
    }
    kept.sort_unstable();
    Ok(kept)
}
