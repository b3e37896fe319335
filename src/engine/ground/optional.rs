//! Grounds a background together with rules that may each be taken or left, under one context after another.

use super::clause::Clause;
use super::compile::compile;
use super::{Ground, database_for, first_cost, ground_clauses};
use crate::engine::{Budget, Database, Failure};
use crate::syntax::Span;
use crate::syntax::ast::{Program, Rule};

pub struct Compiled {
    database: Database,
    background: Vec<Clause>,
    /// The clauses of each optional rule.
    optional: Vec<Vec<Clause>>,
    first_cost: Span,
}

impl Compiled {
    pub fn new(
        background: &Program,
        optional: impl Iterator<Item = Rule>,
        budget: &Budget,
    ) -> Result<Compiled, Failure> {
        let mut database = database_for(background)?;
        let clauses = compile(&background.rules, &mut database, true, budget)?;
        let compile_one = |(origin, rule)| {
            let clauses = compile(&[rule], &mut database, false, budget)?;
            Ok(clauses.into_iter().map(|clause| Clause { optional: true, origin, ..clause }).collect())
        };
        let optional = optional.enumerate().map(compile_one).collect::<Result<_, Failure>>()?;
        Ok(Compiled { database, background: clauses, optional, first_cost: first_cost(&[&background.rules]) })
    }

    /// The grounding suits any subset of the `chosen` rules. With it comes the one that each ground rule is from.
    pub fn ground(
        &self,
        context: &[Rule],
        chosen: impl Iterator<Item = usize>,
        budget: &Budget,
    ) -> Result<(Ground, Vec<Option<u32>>), Failure> {
        let mut database = self.database.clone();
        let context = compile(context, &mut database, true, budget)?;
        let clauses =
            self.background.iter().chain(&context).chain(chosen.flat_map(|rule| &self.optional[rule]));
        ground_clauses(database, clauses.collect(), self.first_cost, true, budget)
    }
}
