//! The search where examples have prices: core-guided optimisation over a switch for each rule and for giving
//! up each example.
//!
//! It assumes that every switch that costs something is off. Each set of them that the lessons will not allow
//! raises the lower bound, and is replaced by a count of how many more of them are on.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::search::Search;
use super::slice::Rules;
use super::stage::Lesson;
use crate::engine::Failure;
use crate::engine::solve::{Lit, Solver};

/// How often a core is solved again alone, which tends to shrink it.
const TRIMS: usize = 3;
/// So many examples are admitted one at a time, which a trace can tell of. After that all that a hypothesis misses are:
/// cores among a few noisy examples are large and overlap, and make the rest of the proof exponentially harder.
const SINGLY: usize = 3;

struct Soft {
    /// It costs `weight` to make this true.
    lit: Lit,
    weight: u64,
    /// If it stands for "more than so many of these are true", those and that number.
    count: Option<(Rc<[Lit]>, usize)>,
}

struct Cores<'s, 'a> {
    search: &'s mut Search<'a>,
    solver: Solver,
    rules: Vec<Lit>,
    /// For each demand, the switch that gives it up.
    waivers: Vec<Lit>,
    softs: Vec<Soft>,
    places: FxHashMap<Lit, usize>,
    /// For a counting switch, the one that counts one more.
    successors: FxHashMap<Lit, Lit>,
}

pub fn search(search: &mut Search) -> Result<(), Failure> {
    let (problem, demands) = (search.problem, search.examiner.demands);
    let solver = Solver::new(&<_>::default(), search.budget)?;
    let mut this = Cores {
        search,
        solver,
        rules: Vec::new(),
        waivers: Vec::new(),
        softs: Vec::new(),
        places: <_>::default(),
        successors: <_>::default(),
    };
    this.rules = problem.lengths.iter().map(|&length| this.switch(length.into(), None)).collect();
    this.waivers = demands
        .all
        .iter()
        .map(|demand| demand.price.map_or(Lit::FALSE, |price| this.switch(price, None)))
        .collect();
    let unused: Vec<(Lit, i64)> =
        this.rules.iter().zip(&problem.lengths).map(|(&rule, &length)| (!rule, length.into())).collect();
    let excess =
        unused.iter().map(|(_, length)| length).sum::<i64>().saturating_sub_unsigned(problem.max_length);
    this.search.standing.met_length = excess > 0;
    this.solver.add_at_least(unused, excess);
    while !this.search.is_done() && this.search.standing.contradiction.is_none() && this.optimise()? {
        this.examine()?;
    }
    Ok(())
}

impl Cores<'_, '_> {
    fn switch(&mut self, weight: u64, count: Option<(Rc<[Lit]>, usize)>) -> Lit {
        let lit = self.solver.new_variable();
        if let Some((members, most)) = &count {
            let fewest_off = (members.len() - most) as i64;
            self.solver.add_at_least(
                members.iter().map(|&member| (!member, 1)).chain([(lit, fewest_off)]).collect(),
                fewest_off,
            );
        }
        self.places.insert(lit, self.softs.len());
        self.softs.push(Soft { lit, weight, count });
        lit
    }

    /// Finds the cheapest choice that the lessons allow. False if there is none, or none as good as one found.
    fn optimise(&mut self) -> Result<bool, Failure> {
        // Cores are relaxed only when no other is left, which finds more that share no switch.
        let mut waiting: Vec<(Vec<Lit>, u64)> = Vec::new();
        loop {
            self.search.step()?;
            let off: Vec<Lit> =
                self.softs.iter().filter(|soft| soft.weight > 0).map(|soft| !soft.lit).collect();
            if self.solver.solve(&off, self.search.budget)? {
                if waiting.is_empty() {
                    return Ok(true);
                }
                waiting.drain(..).for_each(|(core, weight)| self.relax(core, weight));
                continue;
            }
            let core = self.core()?;
            let weight = core.iter().map(|lit| self.softs[self.places[lit]].weight).min();
            let Some(weight) = weight.filter(|_| self.search.standing.optimal.is_empty()) else {
                return Ok(false);
            };
            core.iter().for_each(|lit| self.softs[self.places[lit]].weight -= weight);
            self.search.raise(self.search.standing.lower + weight);
            if self.search.is_done() {
                return Ok(false);
            }
            waiting.push((core, weight));
        }
    }

    /// The switches of the solver's core, of which one must be on.
    fn core(&mut self) -> Result<Vec<Lit>, Failure> {
        let mut core = self.solver.core().to_vec();
        for _ in 0..TRIMS {
            if core.len() < 2
                || self.solver.solve(&core, self.search.budget)?
                || self.solver.core().len() == core.len()
            {
                break;
            }
            core = self.solver.core().to_vec();
        }
        core.sort_unstable();
        core.dedup();
        Ok(core.into_iter().map(|off| !off).collect())
    }

    fn relax(&mut self, core: Vec<Lit>, weight: u64) {
        self.solver.add_clause(&core);
        for lit in &core {
            let next =
                self.softs[self.places[lit]].count.clone().filter(|(members, most)| most + 1 < members.len());
            match (self.successors.get(lit), next) {
                (Some(known), _) => self.softs[self.places[known]].weight += weight,
                (None, Some((members, most))) => {
                    let successor = self.switch(weight, Some((members, most + 1)));
                    self.solver.add_clause(&[!successor, *lit]);
                    self.successors.insert(*lit, successor);
                }
                (None, None) => {}
            }
        }
        if core.len() > 1 {
            self.switch(weight, Some((core.into(), 1)));
        }
    }

    /// Tries the solver's choice on the relevant demands, and on all the others if it meets those.
    fn examine(&mut self) -> Result<(), Failure> {
        let on = |lits: &[Lit]| {
            (0..lits.len()).filter(|&place| self.solver.holds(lits[place])).collect::<Vec<_>>()
        };
        let (hypothesis, given_up): (Rules, _) =
            (on(&self.rules).into_iter().map(|rule| rule as u32).collect(), on(&self.waivers));
        let mut is_refuted = false;
        for demand in self.search.examiner.admitted.clone() {
            is_refuted |=
                given_up.binary_search(&demand).is_err() && self.learn(demand, &hypothesis, &given_up)?;
        }
        if is_refuted {
            return Ok(());
        }
        let mut news = self.search.round(&hypothesis, &given_up)?;
        if self.search.standing.optimal.contains(&hypothesis) {
            let differs = |(rule, &lit): (u32, &Lit)| lit.negated_if(hypothesis.contains(&rule));
            self.solver.add_clause(&(0..).zip(&self.rules).map(differs).collect::<Vec<_>>());
            return Ok(());
        }
        if self.search.examiner.admitted.len() < SINGLY {
            news.truncate(1);
        }
        for (place, demand) in news.into_iter().enumerate() {
            let admission = self.search.admit(demand, &hypothesis, &given_up, place == 0)?;
            let waiver = self.waivers[demand];
            admission.bans.ones().for_each(|rule| self.solver.add_clause(&[!self.rules[rule], waiver]));
            admission.rivals.iter().for_each(|&rival| self.solver.add_clause(&[self.waivers[rival], waiver]));
            if hypothesis.iter().all(|&rule| self.search.examiner.alive[rule as usize]) {
                self.learn(demand, &hypothesis, &given_up)?;
            }
        }
        Ok(())
    }

    /// Adds a clause for each lesson of a demand, and says whether there was any.
    fn learn(&mut self, demand: usize, hypothesis: &[u32], given_up: &[usize]) -> Result<bool, Failure> {
        self.search.step()?;
        let horizon = self.search.whole_horizon();
        let lessons = self.search.examiner.refute(demand, hypothesis, given_up, horizon)?;
        for Lesson { needs, fixes, blamed } in &lessons {
            let dropped = needs.iter().map(|&rule| !self.rules[rule as usize]);
            let waivers = blamed.iter().chain([&demand]).map(|&each| self.waivers[each]);
            let clause: Vec<Lit> =
                dropped.chain(fixes.ones().map(|rule| self.rules[rule])).chain(waivers).collect();
            self.solver.add_clause(&clause);
        }
        Ok(!lessons.is_empty())
    }
}
