//! Evaluates `#const`, whose definitions may use each other in any order.

use rustc_hash::FxHashMap;

use super::evaluate;
use crate::engine::Database;
use crate::engine::graph::components;
use crate::syntax::Diagnostic;
use crate::syntax::ast::{Constant, Name, Term};

/// Gives each `#const` its value, those that others use first.
pub fn define_constants(constants: &[Constant], database: &mut Database) -> Result<(), Diagnostic> {
    let (mut places, mut chosen) = (FxHashMap::<&Name, u32>::default(), Vec::<&Constant>::new());
    for constant in constants {
        let place = *places.entry(&constant.name).or_insert(chosen.len() as u32) as usize;
        match chosen.get(place) {
            None => chosen.push(constant),
            Some(_) if constant.overrides => chosen[place] = constant,
            Some(first) if first.overrides => {}
            Some(first) => {
                let error = Diagnostic::error(constant.span, format!("`{}` is defined twice", constant.name));
                return Err(error.related(first.span, "first defined here").help("remove one of the two"));
            }
        }
    }
    let mut edges = Vec::new();
    for (place, constant) in chosen.iter().enumerate() {
        let used = |term: &Term| Some((place as u32, *places.get(term.as_constant()?)?));
        constant.value.walk(&mut |term| edges.extend(used(term)));
    }
    let components = components(chosen.len(), &edges);
    let mut ordered: Vec<_> = components.of.iter().zip(chosen).collect();
    ordered.sort_by_key(|&(component, _)| component);
    for (&component, Constant { name, value, span, .. }) in ordered {
        if components.cyclic[component as usize] {
            return Err(Diagnostic::error(*span, format!("`{name}` is defined in terms of itself")));
        }
        let value = evaluate(value, database).ok_or_else(|| {
            Diagnostic::error(value.span, format!("`{name}` needs exactly one value"))
                .help("use no variables, intervals, pools or undefined arithmetic here")
        })?;
        database.constants.insert(name.clone(), value);
    }
    Ok(())
}
