//! The well-founded semantics with explicit negation, WFSX.
//!
//! G(I) is the least model of the reduct by I, and Gs(I) the same with `not -h` added to each rule for `h`. The true
//! literals are the least fixpoint T of G(Gs(.)), the false ones are outside Gs(T), and the rest are undefined.

mod prepare;
mod propagate;
mod stages;
mod table;
#[cfg(test)]
mod tests;

use serde::{Deserialize, Serialize};

pub use self::prepare::undefined_signature;
use self::propagate::Propagation;
pub use self::stages::{Stages, stages};
use self::table::Table;
use super::ground::{Ground, database_for, ground_over};
use super::program::Atom;
use super::{Budget, Database, Failure};
use crate::syntax::ast::{Program, Rule, Term};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Truth {
    False,
    Undefined,
    True,
}

pub struct WellFounded {
    pub ground: Ground,
    /// An atom that is true together with its opposite. The other values then mean little.
    pub clash: Option<Term>,
    is_true: Vec<bool>,
    is_possible: Vec<bool>,
}

impl WellFounded {
    /// The model of `background` together with `theory`.
    pub fn of(background: &Program, theory: &[Rule], budget: &Budget) -> Result<WellFounded, Failure> {
        budget.doing("grounding");
        let prepared = prepare::prepare(&[&background.rules, theory])?;
        let parts: Vec<&[Rule]> =
            prepared.parts.iter().map(|part| &**part).chain([&prepared.probes[..]]).collect();
        let ground = ground_over(database_for(background)?, &parts, budget)?;
        Self::solve(&Table::new(&ground), ground, budget)
    }

    fn solve(table: &Table, ground: Ground, budget: &Budget) -> Result<WellFounded, Failure> {
        budget.doing("finding the well-founded model");
        let Propagation { is_true, is_possible, .. } = Propagation::run(table, budget)?;
        let clash = table::opposites(&ground.database)
            .find(|(.., atoms)| atoms.iter().all(|atom| is_true[atom.index()]));
        let clash = clash.map(|(signature, row, _)| ground.database.values.atom(&signature, row));
        Ok(WellFounded { ground, clash, is_true, is_possible })
    }

    pub fn truth(&self, atom: Atom) -> Truth {
        match (self.is_true[atom.index()], self.is_possible[atom.index()]) {
            (true, _) => Truth::True,
            (false, true) => Truth::Undefined,
            (false, false) => Truth::False,
        }
    }

    /// The value of a ground literal.
    pub fn value(&mut self, literal: &Term) -> Truth {
        let found = self.ground.literal(literal);
        if found.is_negative() { Truth::False } else { self.truth(found.atom()) }
    }

    /// The true literals, as facts.
    pub fn certain(&self) -> Database {
        self.keeping(&self.is_true)
    }

    /// The literals that are not false, as facts.
    pub fn possible(&self) -> Database {
        self.keeping(&self.is_possible)
    }

    fn keeping(&self, is_kept: &[bool]) -> Database {
        let mut database = self.ground.database.clone();
        database.keep(|atom| is_kept[atom.index()]);
        database
    }

    pub fn undefined(&self) -> Vec<Term> {
        let database = &self.ground.database;
        let rows = database
            .visible()
            .flat_map(|each| each.rows().zip(&each.atoms).map(move |row| (&each.signature, row)));
        let undefined = rows.filter(|&(_, (_, &atom))| self.truth(atom) == Truth::Undefined);
        undefined.map(|(signature, (row, _))| database.values.atom(signature, row)).collect()
    }
}
