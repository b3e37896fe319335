//! Reads mode declarations and the other directives that shape a search.

use super::Reader;
use crate::engine::{Budget, Failure, Halt, ground};
use crate::syntax::ast::{BodyItem, Program, Term, TermKind};
use crate::syntax::directive::Mode;
use crate::syntax::{self, Diagnostic, Sources, Span, words};
use crate::task::{Limit, placeholders};

impl Reader<'_> {
    pub(super) fn mode(&mut self, mode: Mode, span: Span) -> Result<(), Diagnostic> {
        let mut stray = None;
        placeholders(&mode.literal).0.terms(&mut |term, _| {
            let unfit = |kind: &TermKind| match kind {
                TermKind::Variable(name) => name.parse::<usize>().is_err(),
                kind => matches!(kind, TermKind::Anonymous | TermKind::Pool(_) | TermKind::Interval(..)),
            };
            stray = stray.or(term.find(unfit).map(|term| term.span));
        });
        if let Some(stray) = stray {
            let error = Diagnostic::error(stray, "a mode cannot hold variables, pools or intervals");
            return Err(
                error.help("mark each argument with its type, as in `+bird`, `#colour` or `var(bird)`")
            );
        }
        let options = ["positive", "symmetric", "anti_reflexive", "reflexive"];
        if let Some(unknown) = mode.options.iter().find(|each| !options.contains(&&*each.to_string())) {
            let error = Diagnostic::error(unknown.span, format!("a mode has no option `{unknown}`"));
            let meant = words::nearest(&unknown.to_string(), options);
            return Err(
                error.suggest_or(meant, "the options are `positive`, `symmetric` and `anti_reflexive`")
            );
        }
        if mode.is_head() && mode.literal.as_positive().is_none() {
            return Err(Diagnostic::error(mode.literal.span, "a head mode must be an atom, without `not`"));
        }
        if mode.least_uses.zip(mode.recall).is_some_and(|(least, most)| least > most) {
            return Err(Diagnostic::error(span, "this mode's least number of uses is above its greatest"));
        }
        self.task.bias.is_xhail |= mode.is_bare;
        self.task.bias.modes.push((mode, span));
        Ok(())
    }

    /// A directive of the form `#name(terms).`
    pub(super) fn bias(&mut self, name: &str, terms: &[Term], span: Span) -> Result<(), Failure> {
        match (name, terms) {
            ("#constant", [kind, values]) if kind.as_constant().is_some() => {
                let values = self.instances(values)?;
                self.task.bias.constants.extend(kind.as_constant().cloned().into_iter().cycle().zip(values));
            }
            ("#constant", _) => {
                return Err(Diagnostic::error(span, "`#constant` takes a type and a value").into());
            }
            ("#maxv", [number]) => self.set(Limit::Variables.name(), number)?,
            ("#final_bias", _) => {
                return Err(Diagnostic::error(span, "`#final_bias` is not supported").into());
            }
            ("#display", _) => {
                self.task.bias.unread.push((format!("`{name}`"), span));
                self.task.bias.is_xhail = true;
            }
            ("#domain", atoms) => atoms.iter().for_each(|atom| self.domain(atom)),
            _ => self.space_directive(name, terms, span)?,
        }
        Ok(())
    }

    fn space_directive(&mut self, name: &str, terms: &[Term], span: Span) -> Result<(), Failure> {
        self.task.bias.for_spaces.push((format!("`{name}`"), span));
        let limit = Limit::ALL.into_iter().find(|limit| limit.directive() == Some(name));
        match (name, terms, limit) {
            (_, [number], Some(limit)) => self.set(limit.name(), number)?,
            ("#disallow_multiple_head_variables", ..) => self.task.bias.one_head_variable = true,
            ("#weight", [weights], _) => {
                for weight in self.instances(weights)? {
                    if weight.as_constant().is_none() && !weight.as_number().is_some_and(|n| n.is_integer()) {
                        return Err(
                            Diagnostic::error(weight.span, "a weight is a whole number or a type").into()
                        );
                    }
                    self.task.bias.weights.push(weight);
                }
            }
            ("#bias", [Term { kind: TermKind::String(text), span }], _) => {
                let program = filter(text, *span, self.budget)?;
                self.task.bias.filter.get_or_insert((Program::default(), *span)).0.append(program);
            }
            ("#bias", ..) => return Err(Diagnostic::error(span, "`#bias` takes a program in quotes").into()),
            _ => return Err(Diagnostic::error(span, format!("`{name}` takes one value")).into()),
        }
        Ok(())
    }

    /// As in gringo 3, the atom joins the body of each rule that has one of its variables.
    fn domain(&mut self, atom: &Term) {
        let mut own = Vec::new();
        atom.collect_variables(&mut own);
        for rule in &mut self.task.background.rules {
            if rule.variables().iter().any(|name| own.contains(name)) {
                rule.body.push(BodyItem::positive(atom.clone()));
            }
        }
        self.task.bias.is_xhail = true;
    }
}

/// The program in a `#bias` string. Its faults are shown at `span`, the whole string.
fn filter(text: &str, span: Span, budget: &Budget) -> Result<Program, Failure> {
    let mut sources = Sources::default();
    let parsed = syntax::parse(sources.add("#bias", text).ok_or(Halt::Size)?);
    let (mut program, mut errors) = (parsed.document.program, parsed.errors);
    if !parsed.document.directives.is_empty() || !parsed.document.includes.is_empty() {
        errors.push(Diagnostic::error(span, "only rules belong here"));
    }
    if let Err(Failure::Invalid(unsafe_rules)) = ground::validate(&program, budget) {
        errors.extend(unsafe_rules);
    }
    if let Some(error) = errors.iter().find(|error| error.is_error()) {
        return Err(Diagnostic::error(span, format!("in this `#bias` program, {}", error.text)).into());
    }
    program.rules.iter_mut().for_each(|rule| rule.span = span);
    Ok(program)
}
