//! The transformation that makes every literal of a kernel set optional, so that an answer set can choose a hypothesis.
//!
//! `use(R,0)` keeps the head of kernel clause `R`, and `use(R,L)` its body literal `L`. [`use_rules`] lets the solver
//! choose those atoms, and [`try_rules`] derives the head wherever the chosen literals hold.

mod numbered;
mod try_rules;
mod use_rules;

use self::numbered::NumberedClause;
pub use self::numbered::use_atom;
use super::kernel::{KernelClause, Subclause};
use super::meta_program::{Encoding, Section, true_numbered_atoms};
use super::problem::Problem;
use super::writing::{Summand, forbid_sum};
use crate::engine::ground::ground_over;
use crate::engine::{Answers, Budget, Database, Failure, Halt};
use crate::syntax::ast::{Comparison, Term};

pub fn encoding(problem: &Problem, kernel: &[KernelClause], budget: &Budget) -> Result<Encoding, Failure> {
    let mut hypothesis = Section::new("The kernel set, with each literal optional", problem.domain_rules());
    let mut choices = Section::new("Any literal may be used, at its weight", Vec::new());
    let mut size = problem.literal_counter();
    for (index, clause) in kernel.iter().enumerate() {
        let numbered = NumberedClause { problem, clause, index };
        let chain = try_rules::chain(&numbered);
        size.add_rules(&chain, budget)?;
        budget.spend(clause.literals.len().pow(2))?;
        hypothesis.rules.extend(chain);
        choices.rules.extend(use_rules::legal_choices(&numbered));
        choices.rules.extend(use_rules::costs(&numbered));
    }
    Ok(Encoding { hypothesis, choices })
}

/// The hypothesis that an answer set has chosen, in the order of the kernel set.
pub fn decode(problem: &Problem, model: &Database) -> Vec<Subclause> {
    let atoms = true_numbered_atoms(model, &use_atom(problem, 0, 0));
    let mut hypothesis = Vec::new();
    for of_one_clause in atoms.chunk_by(|left, right| left[0] == right[0]) {
        let literals = of_one_clause.iter().map(|atom| atom[1]).collect();
        hypothesis.push(Subclause { clause: of_one_clause[0][0] - 1, literals });
    }
    hypothesis
}

/// The reverse of [`decode`]: the truth of every `use` atom where `hypothesis` is chosen.
pub fn encode(problem: &Problem, kernel: &[KernelClause], hypothesis: &[Subclause]) -> Vec<(Term, bool)> {
    let mut atoms = Vec::new();
    for (index, clause) in kernel.iter().enumerate() {
        let subclause = hypothesis.iter().find(|subclause| subclause.clause == index);
        for literal in 0..clause.literals.len() {
            let is_used = subclause.is_some_and(|subclause| subclause.literals.contains(&literal));
            atoms.push((use_atom(problem, index, literal), is_used));
        }
    }
    atoms
}

/// Every choice of the head and `body_length` other literals that the meta-program allows in one kernel clause. It
/// fails if there are more than `limit`.
pub fn subclauses_of_length(
    problem: &Problem,
    clause: &KernelClause,
    body_length: usize,
    limit: usize,
    budget: &Budget,
) -> Result<Vec<Vec<usize>>, Failure> {
    let numbered = NumberedClause { problem, clause, index: 0 };
    let literals = 0..clause.literals.len();
    let mut rules = use_rules::legal_choices(&numbered);
    let summands = literals.clone().map(|literal| Summand::keyed(literal, numbered.use_atom(literal)));
    rules.push(forbid_sum(summands, Comparison::NotEqual, 1 + body_length));

    let mut answers = Answers::new(ground_over(Database::default(), &[&rules], budget)?, budget)?;
    let in_solver = |literal| answers.solver.lit(answers.ground.literal(&numbered.use_atom(literal)));
    let is_used: Vec<_> = literals.clone().map(in_solver).collect();
    let mut subclauses = Vec::new();
    while answers.advance(budget)? {
        if subclauses.len() == limit {
            return Err(Halt::Size.into());
        }
        subclauses.push(literals.clone().filter(|&literal| answers.solver.holds(is_used[literal])).collect());
    }
    Ok(subclauses)
}
