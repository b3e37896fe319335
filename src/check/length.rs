//! How long a theory is. Atoms that only give a variable its type, and their facts, are free. A rule that
//! the task offers has the length that it is offered at.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::engine::ground::pools;
use crate::engine::lint;
use crate::syntax::ast::{
    Aggregate, BodyItem, Comparison, Head, Literal, LiteralKind, Name, Rule, Sign, Signature, Term, TermKind,
};
use crate::syntax::directive::ModeKind;
use crate::task::{Role, Task};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Size {
    pub length: usize,
    /// Body literals, where a test of an attribute counts once.
    pub conditions: usize,
    /// Rules and facts, without those of a domain.
    pub rules: usize,
}

pub fn size(task: &Task, theory: &[Rule]) -> Size {
    let free = free_predicates(task, theory);
    let is_free = |atom: &Term| atom.atoms().iter().all(|(signature, _)| free.contains(signature));
    let (mut size, explicit) = (Size::default(), explicit_lengths(task));
    for rule in theory {
        let declared = if explicit.is_empty() { None } else { explicit.get(&rule.canonical()).copied() };
        let head = match &rule.head {
            Head::Atom(atom) if is_free(atom) && declared.is_none() => continue,
            Head::Show(_) => continue,
            Head::Atom(atom) => {
                let facts = if rule.body.is_empty() {
                    pools::of_term(atom).map_or(1, |facts| facts.len())
                } else {
                    1
                };
                facts * task.bias.weight(&Literal::atom(Sign::Positive, atom.clone()), true)
            }
            Head::None | Head::Cost(_) => 0,
            Head::Disjunction(parts) => parts.iter().map(|part| 1 + part.condition.len()).sum(),
            Head::Choice(choice) => choice_length(choice),
        };
        let cost = |item: &BodyItem| match item {
            BodyItem::Literal(literal) => {
                usize::from(!literal.as_positive().is_some_and(|atom| is_free(atom) && has_variable(atom)))
            }
            BodyItem::Conditional(conditional) => 1 + conditional.condition.len(),
            BodyItem::Aggregate(..) => 1,
        };
        let body: usize = rule.body.iter().map(cost).sum();
        let weight = |item: &BodyItem| match item.as_literal() {
            Some(literal) if task.bias.is_threshold(literal) => 0,
            Some(literal) => task.bias.weight(literal, false),
            None => 1,
        };
        let weighted: usize = rule.body.iter().map(|item| cost(item) * weight(item)).sum();
        size.length = size.length.saturating_add(declared.unwrap_or(head.saturating_add(weighted)));
        size.conditions += body.saturating_sub(attributes(rule));
        size.rules += 1;
    }
    size
}

/// The least length at which each rule is offered, by its canonical spelling.
pub fn explicit_lengths(task: &Task) -> FxHashMap<String, usize> {
    let mut explicit = FxHashMap::default();
    for each in &task.bias.explicit_rules {
        let length = explicit.entry(each.rule.canonical()).or_insert(usize::MAX);
        *length = usize::min(*length, each.length as usize);
    }
    explicit
}

fn has_variable(atom: &Term) -> bool {
    atom.find(|kind| matches!(kind, TermKind::Variable(_))).is_some()
}

/// The modes' types, and any domain: a unary predicate of the theory's own, given by facts and used only
/// positively.
pub fn free_predicates(task: &Task, theory: &[Rule]) -> FxHashSet<Signature> {
    let declared: Vec<Signature> = task
        .bias
        .modes
        .iter()
        .filter(|(mode, _)| mode.kind != ModeKind::Head)
        .filter_map(|(mode, _)| mode.literal.as_atom())
        .flat_map(Term::signatures)
        .collect();
    let types = task.bias.placeholders().filter(|place| place.role != Role::Constant);
    let types = types.map(|place| (Signature::new(&place.type_name, 1), place.role));
    let types = types
        .filter(|(kind, role)| *role != Role::Variable || task.adds_types() || !declared.contains(kind))
        .map(|(kind, _)| kind);
    let literals = || theory.iter().flat_map(|rule| &rule.body).filter_map(BodyItem::as_literal);
    let mut domains: FxHashSet<Signature> =
        literals().filter_map(Literal::as_positive).flat_map(Term::signatures).collect();
    let heads = |facts: bool| {
        theory
            .iter()
            .filter(move |rule| (rule.body.is_empty() && matches!(rule.head, Head::Atom(_))) == facts)
    };
    let heads = |facts| heads(facts).flat_map(Rule::head_atoms).flat_map(|(atom, _)| atom.signatures());
    let negated = literals()
        .filter(|literal| literal.as_positive().is_none())
        .filter_map(Literal::as_atom)
        .flat_map(Term::signatures);
    let others: FxHashSet<Signature> =
        heads(false).chain(negated).chain(task.learnable()).chain(lint::defined(&task.background)).collect();
    let given: FxHashSet<Signature> = heads(true).collect();
    domains.retain(|domain| domain.arity == 1 && given.contains(domain) && !others.contains(domain));
    let targets = task.learnable();
    domains.extend(types.filter(|kind| !targets.contains(kind)));
    domains
}

/// The variables that one atom reads, and that otherwise only meet comparisons with constants.
fn attributes(rule: &Rule) -> usize {
    let is_attribute = |name: &&Name| {
        let is_it = |kind: &TermKind| matches!(kind, TermKind::Variable(each) if each == *name);
        let mut uses = 0;
        rule.terms(&mut |term, _| uses += usize::from(term.find(is_it).is_some()));
        let literals = rule.body.iter().filter_map(BodyItem::as_literal);
        let tests = literals.clone().filter(|literal| match &literal.kind {
            LiteralKind::Comparison(left, rest) => {
                is_it(&left.kind) && rest.iter().all(|(_, right)| !has_variable(right))
            }
            _ => false,
        });
        let read = literals.filter_map(Literal::as_positive).any(|atom| atom.find(is_it).is_some());
        read && uses > 1 && uses == tests.count() + 1
    };
    rule.global_variables().iter().filter(is_attribute).count()
}

/// For n atoms and bounds l and u, n times the number of ways to pick from l to u of them. It saturates.
pub fn choice_length(choice: &Aggregate) -> usize {
    let atoms = choice.elements.len();
    let bound = |term: &Term| term.as_number().and_then(|number| usize::try_from(number).ok());
    let top =
        choice.guards.iter().filter_map(|(_, term)| bound(term)).fold(atoms, usize::max).min(atoms + 1000);
    let allowed = |picked: &usize| {
        choice.guards.iter().all(|(op, term)| bound(term).is_none_or(|limit| op.holds(picked.cmp(&limit))))
    };
    // A product that overflows here is at most the length. It at least doubles at each step, so steps are few.
    let ways = |picked: usize| match picked > atoms {
        true => 2usize.checked_pow(atoms as u32),
        false => (0..picked.min(atoms - picked))
            .try_fold(1usize, |ways, i| Some(ways.checked_mul(atoms - i)? / (i + 1))),
    };
    let conditions: usize = choice.elements.iter().map(|element| element.condition.len()).sum();
    (0..=top)
        .filter(allowed)
        .try_fold(0usize, |sum, picked| sum.checked_add(ways(picked)?))
        .unwrap_or(usize::MAX)
        .saturating_mul(atoms)
        .saturating_add(conditions)
}

/// The fewest and the most atoms that a choice allows, if its bounds are numbers that leave such a range.
pub fn choice_bounds(choice: &Aggregate) -> Option<(usize, usize)> {
    let (mut least, mut most) = (0, None::<usize>);
    for (comparison, bound) in &choice.guards {
        let bound = usize::try_from(bound.as_number().filter(|bound| bound.is_integer())?).ok()?;
        let (low, high) = match comparison {
            Comparison::Less => (0, Some(bound.checked_sub(1)?)),
            Comparison::LessOrEqual => (0, Some(bound)),
            Comparison::Equal => (bound, Some(bound)),
            Comparison::NotEqual => return None,
            Comparison::GreaterOrEqual => (bound, None),
            Comparison::Greater => (bound.checked_add(1)?, None),
        };
        least = least.max(low);
        most = most.into_iter().chain(high).min();
    }
    let is_open = choice.elements.iter().any(|element| !element.condition.is_empty());
    Some((least, most.unwrap_or(if is_open { usize::MAX } else { choice.elements.len() })))
}

#[cfg(test)]
mod tests {
    use super::choice_length;
    use crate::syntax::ast::Head;
    use crate::syntax::parse_rule;

    fn length(least: usize, atoms: usize, most: usize) -> usize {
        let rule = parse_rule(&format!("{least} {{ {} }} {most}.", vec!["a"; atoms].join("; ")));
        let Head::Choice(choice) = rule.head else { panic!("not a choice") };
        choice_length(&choice)
    }

    #[test]
    fn the_length_of_a_choice_follows_pascals_triangle_until_it_saturates() {
        let mut row = vec![1u128];
        for atoms in 1..=80 {
            row = [&[0], &row[..], &[0]].concat().windows(2).map(|pair| pair[0] + pair[1]).collect();
            for least in 0..=atoms {
                for most in [least, (least + 2).min(atoms), atoms] {
                    let exact = row[least..=most].iter().sum::<u128>() * atoms as u128;
                    let wanted = usize::try_from(exact).unwrap_or(usize::MAX);
                    assert_eq!(length(least, atoms, most), wanted, "{least} to {most} of {atoms}");
                }
            }
        }
    }

    #[test]
    fn a_bound_past_the_atoms_counts_every_subset_again() {
        assert_eq!(length(2, 2, 3), 2 * (1 + 4));
    }

    #[test]
    fn a_wide_choice_is_measured() {
        let atoms = 50_000;
        assert_eq!(length(0, atoms, atoms), usize::MAX);
        assert_eq!(length(atoms - 1, atoms, atoms), atoms * (atoms + 1));
    }
}
