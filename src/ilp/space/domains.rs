//! Aleph calls a rule with its inputs bound, so its body need not bind them. A domain makes such a rule safe here.

use rustc_hash::FxHashSet;

use crate::ilp::bias::modes::{Mode, Modes};
use crate::syntax::ast::{Name, Rule, Signature, Term, TermKind};
use crate::task::{Dialect, Task};

/// Gives each type of a head's input a predicate that lists the examples' values. Returns their facts, which the
/// background now holds too.
pub fn add_domains(task: &mut Task) -> Vec<Rule> {
    if task.dialect() != Dialect::Aleph {
        return Vec::new();
    }
    let (mut types, mut seen) = (Vec::<(Name, Vec<Term>)>::new(), FxHashSet::default());
    for (type_name, value) in task.examples.iter().flat_map(|example| task.bias.inputs_of(&example.atom)) {
        if seen.insert((type_name.clone(), value.to_string())) {
            match types.iter_mut().find(|(known, _)| *known == type_name) {
                Some((_, values)) => values.push(value),
                None => types.push((type_name, vec![value])),
            }
        }
    }
    let modes = Modes::compile(task);
    let in_rules = task.rules().flat_map(Rule::atoms).flat_map(Term::signatures);
    let taken: FxHashSet<Signature> = in_rules.chain(modes.all.iter().flat_map(Mode::predicates)).collect();
    let names = std::iter::once("domain".into()).chain((2..).map(|number| format!("domain{number}")));
    let fresh = names.map(|name: String| Signature::new(&name, 1)).filter(|own| !taken.contains(own));
    let mut facts = Vec::new();
    for ((type_name, values), domain) in types.into_iter().zip(fresh) {
        let atoms = values.into_iter().map(|value| domain.atom(vec![value])).collect();
        facts.push(Rule::fact(Term::generated(TermKind::Pool(atoms))));
        task.bias.domains.push((type_name, domain.name));
    }
    task.background.rules.extend(facts.clone());
    facts
}

/// Those of the domains' `facts` that `rules` use.
pub fn used_domains<'a>(facts: &[Rule], rules: impl Iterator<Item = &'a Rule>) -> Vec<Rule> {
    let tested: FxHashSet<Signature> =
        rules.flat_map(Rule::tested_atoms).flat_map(Term::signatures).collect();
    let is_used = |fact: &&Rule| fact.atoms().flat_map(Term::signatures).any(|own| tested.contains(&own));
    facts.iter().filter(is_used).cloned().collect()
}
