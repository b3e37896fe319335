//! Writes learned defaults as rules that clingo runs beside the background.
//!
//! An exception takes only those of the head's variables that it tests, so that it needs no list of individuals to be
//! safe: `t(X,Y) :- k(X,Y), not ab0(Y).` Exceptions of one rule that test the same variables share a predicate.

use crate::ilp::bias::Goal;
use crate::ilp::clause::safety::Guards;
use crate::ilp::clause::{Clause, Condition};
use crate::ilp::outcome::LearnedRule;
use crate::learners::fold_plus::dataset::Rule;
use crate::syntax::ast::{self, Literal, Sign, Term};

pub struct Writer<'a, 'b> {
    pub goal: &'a Goal,
    pub guards: &'a mut Guards<'b>,
    pub written: &'a mut Vec<LearnedRule>,
}

struct Head {
    atom: Term,
    /// Those of the goal's variables that it has.
    variables: Vec<usize>,
}

impl Writer<'_, '_> {
    pub fn add_default(&mut self, rule: &Rule<Condition>, positives: &[u32]) {
        let atom = Clause::head(self.goal);
        self.add(&Head { atom, variables: (0..self.goal.types.len()).collect() }, rule, positives, rule.step);
    }

    /// Adds a rule, whose guards must hold of `examples`, and after it its exceptions.
    fn add(&mut self, head: &Head, rule: &Rule<Condition>, examples: &[u32], step: Option<usize>) {
        let language = self.guards.language;
        let literals = Clause::with_body(self.goal, &rule.body, language).literals(language).concat();
        let mut body = self.guards.guarding(self.goal, head.variables.iter().copied(), literals, examples);
        let place = self.written.len();
        let all_examples: Vec<u32> = (0..self.goal.examples.len()).collect();
        let mut heads = Vec::<Head>::new();
        for exception in &rule.exceptions {
            let variables: Vec<usize> =
                (0..self.goal.types.len()).filter(|&variable| tests(exception, variable)).collect();
            let number = heads.iter().position(|head| head.variables == variables).unwrap_or(heads.len());
            if number == heads.len() {
                let arguments = variables.iter().copied().map(Clause::variable).collect();
                heads.push(Head {
                    atom: Term::function(&self.guards.names.next_exception(), arguments),
                    variables,
                });
            }
            self.add(&heads[number], exception, &all_examples, step);
        }
        for exception in heads {
            body.push(Literal::atom(Sign::Not, exception.atom));
        }
        let rule = ast::Rule::generated(ast::Head::Atom(head.atom.clone()), body);
        self.written.insert(place, LearnedRule { rule, step, covers: None });
    }
}

/// Whether a rule or one of its exceptions uses a variable of the goal.
fn tests(rule: &Rule<Condition>, variable: usize) -> bool {
    rule.body.iter().any(|test| test.shape.uses(variable))
        || rule.exceptions.iter().any(|exception| tests(exception, variable))
}
