//! Choosing among whole rules: each gets a `rule` atom in its body, and the solver picks the atoms.

use rustc_hash::FxHashMap;

use super::meta::Encoding;
use super::problem::Problem;
use super::writing::{choice, cost, forbid_sum, guarded, holds};
use crate::engine::ground::literal_in;
use crate::engine::program::Literal as Grounded;
use crate::engine::{Budget, Database, Halt};
use crate::ilp::space::Candidate;
use crate::syntax::ast::{BodyItem, Comparison, Head, Literal, Rule, Sign, Term};
use crate::task::{Limits, Placeholder, Role, filled};

/// A rule with a placeholder variable for each constant, and the candidates that it stands for.
pub struct Skeleton {
    pub rule: Rule,
    /// Its `rule` atom, with those variables.
    pub atom: Term,
    pub members: Vec<usize>,
}

pub struct Selection {
    pub candidates: Vec<Candidate>,
    pub skeletons: Vec<Skeleton>,
    /// The ground `rule` atom of each candidate.
    pub atoms: Vec<Term>,
}

impl Selection {
    /// With `merges`, candidates that differ only in their constants share a skeleton.
    pub fn new(
        problem: &Problem,
        candidates: Vec<Candidate>,
        merges: bool,
        budget: &Budget,
    ) -> Result<Selection, Halt> {
        let (mut skeletons, mut atoms, mut places) =
            (Vec::<Skeleton>::new(), Vec::new(), FxHashMap::default());
        for (number, candidate) in candidates.iter().enumerate() {
            budget.spend(200)?;
            let (rule, constants) = match merges && !candidate.is_offered {
                true => skeleton(problem, &candidate.rule),
                false => (candidate.rule.clone(), Vec::new()),
            };
            let key = (rule.to_string(), if merges { candidate.length as usize } else { number });
            let place = *places.entry(key).or_insert(skeletons.len());
            let atom =
                |rest: Vec<Term>| problem.atom("rule", [Term::number(place + 1)].into_iter().chain(rest));
            if place == skeletons.len() {
                skeletons.push(Skeleton {
                    rule,
                    atom: atom((0..constants.len()).map(placeholder).collect()),
                    members: Vec::new(),
                });
            }
            skeletons[place].members.push(number);
            atoms.push(atom(constants));
        }
        Ok(Selection { candidates, skeletons, atoms })
    }

    pub fn encoding(&self, problem: &Problem) -> Encoding {
        let length = |skeleton: &Skeleton| self.candidates[skeleton.members[0]].length;
        let rules =
            self.skeletons.iter().map(|each| guarded(each.rule.clone(), holds(each.atom.clone()))).collect();
        let choices = self
            .skeletons
            .iter()
            .map(|each| choice(each.members.iter().map(|&member| self.atoms[member].clone()), []));
        let costs = self.skeletons.iter().map(|each| cost(holds(each.atom.clone()), length(each), 1));
        let mut control: Vec<Rule> = choices.chain(costs).collect();
        if problem.task.max_length() != Limits::NONE {
            let members = self
                .skeletons
                .iter()
                .map(|each| (length(each), each.atom.clone(), vec![holds(each.atom.clone())]));
            control.push(forbid_sum(members, Comparison::Greater, problem.task.max_length()));
        }
        Encoding {
            rules: ("Each rule, with its meta-level atom", rules),
            control: ("Any rule may be chosen, at the price of its length", control),
        }
    }

    pub fn length(&self, chosen: &[usize]) -> u64 {
        chosen.iter().map(|&number| u64::from(self.candidates[number].length)).sum()
    }

    /// The candidates whose atoms are true.
    pub fn chosen(&self, model: &mut Database) -> Vec<usize> {
        (0..self.atoms.len())
            .filter(|&number| literal_in(model, &self.atoms[number]) != Grounded::FALSE)
            .collect()
    }
}

fn placeholder(place: usize) -> Term {
    Term::variable(&format!("C{}", place + 1))
}

/// A rule with placeholders where its modes have constants, and the constants that stood there.
fn skeleton(problem: &Problem, rule: &Rule) -> (Rule, Vec<Term>) {
    let (mut rule, mut constants) = (rule.clone(), Vec::new());
    let mut open = |literal: &mut Literal, is_head: bool| {
        let Some(fit) = problem.task.bias.fits(literal, is_head).next() else { return };
        let mut each = |(place, term): (&Placeholder, Term)| match place.role {
            Role::Constant => {
                constants.push(term);
                placeholder(constants.len() - 1)
            }
            _ => term,
        };
        let terms: Vec<Term> = fit.places.iter().zip(fit.terms).map(&mut each).collect();
        *literal = Literal { sign: literal.sign, ..filled(&fit.template, |slot| terms[slot].clone()) };
    };
    if let Head::Atom(atom) = &mut rule.head {
        let mut literal = Literal::atom(Sign::Positive, atom.clone());
        open(&mut literal, true);
        literal.as_atom().into_iter().for_each(|opened| *atom = opened.clone());
    }
    for item in &mut rule.body {
        if let BodyItem::Literal(literal) = item {
            open(literal, false);
        }
    }
    (rule, constants)
}
