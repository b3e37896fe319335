//! Templates: terms and literals whose variables are the numbers of slots, as in `parent(0,1)`.

use crate::engine::{Budget, Database, Failure, Relation, Value, ground};
use crate::syntax::ast::{BodyItem, Literal, Signature, Term, TermKind};
use crate::task::Placeholder;

/// A template with `argument(slot)` in place of each numbered variable.
pub fn fill(template: &Term, mut argument: impl FnMut(usize) -> Term) -> Term {
    let mut term = template.clone();
    term.replace(&mut |term| match &term.kind {
        TermKind::Variable(name) => name.parse().ok().map(&mut argument),
        _ => None,
    });
    term
}

/// An empty set of tuples, which belongs to no predicate of the task.
pub fn tuples(arity: usize) -> Relation {
    Relation::new(Signature::new("#tuple", arity))
}

/// The values of a template's slots for which it holds, each within its range if it has one.
pub fn matches(
    template: &Literal,
    ranges: &[Option<Vec<Value>>],
    model: &mut Database,
    budget: &Budget,
) -> Result<Relation, Failure> {
    let mut body = vec![BodyItem::Literal(template.clone())];
    for (slot, values) in ranges.iter().enumerate() {
        let Some(values) = values else { continue };
        let range = Signature::new(&format!("#range {slot}"), 1);
        // An earlier call may have left its values there.
        model.take(&range);
        for &value in values {
            model.insert(&range, &[value]);
        }
        body.push(BodyItem::positive(range.atom(vec![Placeholder::variable(slot)])));
    }
    ground::query(model, (0..ranges.len()).map(Placeholder::variable).collect(), body, budget)
}
