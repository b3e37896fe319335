//! `#bias`: a rule is kept if the program has an answer set beside facts that describe the rule.

use crate::engine::ground::Compiled;
use crate::engine::solve::Solver;
use crate::engine::{Budget, Failure};
use crate::syntax::ast::{BodyItem, Head, Literal, LiteralKind, Name, Rule, Sign, Term, TermKind};
use crate::task::Task;

pub struct Filter(Option<Compiled>);

impl Filter {
    pub fn new(task: &Task, budget: &Budget) -> Result<Filter, Failure> {
        let compile = |(program, _): &(_, _)| Compiled::new(program, std::iter::empty(), budget);
        Ok(Filter(task.bias.filter.as_ref().map(compile).transpose()?))
    }

    pub fn keeps(&self, rule: &Rule, budget: &Budget) -> Result<bool, Failure> {
        let Some(program) = &self.0 else { return Ok(true) };
        let (ground, _) = program.ground(&description(rule), std::iter::empty(), budget)?;
        Ok(Solver::new(&ground.program, budget)?.solve(&[], budget)?)
    }
}

fn text(text: impl ToString) -> Term {
    Term::generated(TermKind::String(text.to_string().into()))
}

fn quoted(literal: &Literal) -> Term {
    let term = match &literal.kind {
        LiteralKind::Atom(atom) => atom.clone(),
        LiteralKind::Comparison(left, rest) => {
            let rest = rest.iter().flat_map(|(comparison, right)| [text(comparison), right.clone()]);
            Term::function("compare", [left.clone()].into_iter().chain(rest).collect())
        }
        LiteralKind::Boolean(truth) => text(truth),
    };
    if literal.sign == Sign::Positive { term } else { Term::function("naf", vec![term]) }
}

fn description(rule: &Rule) -> Vec<Rule> {
    let (mut facts, mut names) = (Vec::new(), Vec::new());
    let mut say = |name: &str, terms: &[Term]| facts.push(Term::function(name, terms.to_vec()));
    match &rule.head {
        Head::None => say("constraint", &[]),
        Head::Cost(_) => say("weak_constraint", &[]),
        Head::Atom(atom) => say("head", std::slice::from_ref(atom)),
        _ => {}
    }
    for (atom, conditions) in rule.head_atoms() {
        say("in_head", std::slice::from_ref(atom));
        conditions.iter().for_each(|each| say("condition", &[quoted(each)]));
    }
    for item in &rule.body {
        match item {
            BodyItem::Literal(literal) => say("body", &[quoted(literal)]),
            BodyItem::Conditional(each) => {
                say("body", &[quoted(&each.literal)]);
                each.condition.iter().for_each(|each| say("condition", &[quoted(each)]));
            }
            BodyItem::Aggregate(..) => {}
        }
    }
    rule.terms(&mut |term, _| term.collect_variables(&mut names));
    facts.iter_mut().for_each(|fact| fact.replace(&mut |term| frozen(term, &names)));
    facts.into_iter().map(Rule::fact).collect()
}

/// What stands for a variable, or for arithmetic, which would otherwise be worked out.
fn frozen(term: &Term, names: &[Name]) -> Option<Term> {
    let mut frozen = match &term.kind {
        TermKind::Variable(name) => {
            Term::function("var__", vec![Term::number(names.iter().position(|each| each == name)? + 1)])
        }
        TermKind::Binary(operator, left, right) => {
            Term::function("arithmetic", vec![(**left).clone(), text(operator), (**right).clone()])
        }
        _ => return None,
    };
    frozen.replace(&mut |inner| self::frozen(inner, names));
    Some(frozen)
}
