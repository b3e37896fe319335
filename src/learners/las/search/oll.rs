//! The bookkeeping of OLL, the core-guided algorithm for weighted MaxSAT. It knows nothing of rules or examples.
//!
//! A *soft* variable costs its weight if it is true. All that have a weight are assumed false. An unsatisfiable core
//! shows that one of its variables is true, so its least weight is moved from each of them to the lower bound. The core
//! is then *relaxed*: a new soft variable of that weight says that more than one of them is true.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::engine::program::GroundProgram;
use crate::engine::solve::{Lit, Solver};
use crate::engine::{Budget, Halt};

/// How often a core is solved again alone, which tends to shrink it.
const TRIMS: usize = 3;

/// More than `bound` of the `members` are true.
#[derive(Clone)]
struct Cardinality {
    members: Rc<[Lit]>,
    bound: usize,
}

struct Soft {
    variable: Lit,
    /// The part of its weight that is not yet in the lower bound.
    weight: u64,
    /// What it stands for, if it comes from a relaxed core.
    cardinality: Option<Cardinality>,
}

/// Soft variables of which one must be true, and the weight that was taken from each.
pub struct Core {
    variables: Vec<Lit>,
    pub weight: u64,
}

pub struct Oll {
    /// Hard clauses may be added to it at any time.
    pub solver: Solver,
    softs: Vec<Soft>,
    /// Where each variable is in `softs`.
    places: FxHashMap<Lit, usize>,
    /// For the variable of a cardinality, that of the same members with a bound one higher.
    successors: FxHashMap<Lit, Lit>,
}

impl Oll {
    pub fn new(budget: &Budget) -> Result<Oll, Halt> {
        Ok(Oll {
            solver: Solver::new(&GroundProgram::default(), budget)?,
            softs: Vec::new(),
            places: FxHashMap::default(),
            successors: FxHashMap::default(),
        })
    }

    pub fn add_soft(&mut self, weight: u64) -> Lit {
        self.add(weight, None)
    }

    fn add(&mut self, weight: u64, cardinality: Option<Cardinality>) -> Lit {
        let variable = self.solver.new_variable();
        if let Some(Cardinality { members, bound }) = &cardinality {
            // Unless the variable is true, all but `bound` of the members are false.
            let fewest_false = (members.len() - bound) as i64;
            let mut terms: Vec<(Lit, i64)> = members.iter().map(|&member| (!member, 1)).collect();
            terms.push((variable, fewest_false));
            self.solver.add_at_least(terms, fewest_false);
        }
        self.places.insert(variable, self.softs.len());
        self.softs.push(Soft { variable, weight, cardinality });
        variable
    }

    /// Whether there is a model in which every soft variable that still has a weight is false.
    pub fn solve(&mut self, budget: &Budget) -> Result<bool, Halt> {
        let weighted = self.softs.iter().filter(|soft| soft.weight > 0);
        let assumptions: Vec<Lit> = weighted.map(|soft| !soft.variable).collect();
        self.solver.solve(&assumptions, budget)
    }

    /// After [`Self::solve`] has failed, takes a core's weight from its variables. `None` if the hard clauses have no model.
    pub fn take_core(&mut self, budget: &Budget) -> Result<Option<Core>, Halt> {
        let variables: Vec<Lit> =
            self.trimmed_core(budget)?.into_iter().map(|assumption| !assumption).collect();
        let weights = variables.iter().map(|variable| self.softs[self.places[variable]].weight);
        let Some(weight) = weights.min() else { return Ok(None) };
        for variable in &variables {
            self.softs[self.places[variable]].weight -= weight;
        }
        Ok(Some(Core { variables, weight }))
    }

    fn trimmed_core(&mut self, budget: &Budget) -> Result<Vec<Lit>, Halt> {
        let mut core = self.solver.core().to_vec();
        for _ in 0..TRIMS {
            if core.len() < 2 || self.solver.solve(&core, budget)? || self.solver.core().len() == core.len() {
                break;
            }
            core = self.solver.core().to_vec();
        }
        core.sort_unstable();
        core.dedup();
        Ok(core)
    }

    /// Lets one variable of a core be true for nothing, and charges its weight for each further one.
    pub fn relax(&mut self, core: Core) {
        let Core { variables, weight } = core;
        self.solver.add_clause(&variables);
        for &variable in &variables {
            // Where "more than k" may now be true for nothing, "more than k + 1" is charged in its place.
            if let Some(successor) = self.successors.get(&variable) {
                self.softs[self.places[successor]].weight += weight;
            } else if let Some(Cardinality { members, bound }) =
                self.softs[self.places[&variable]].cardinality.clone()
                && bound + 1 < members.len()
            {
                let successor = self.add(weight, Some(Cardinality { members, bound: bound + 1 }));
                self.solver.add_clause(&[!successor, variable]);
                self.successors.insert(variable, successor);
            }
        }
        if variables.len() > 1 {
            self.add(weight, Some(Cardinality { members: variables.into(), bound: 1 }));
        }
    }
}
