//! Reads mode declarations and the other directives that shape a search.

use rustc_hash::FxHashSet;

use super::{Reader, filter, xhail};
use crate::engine::Failure;
use crate::syntax::ast::{Name, Program, Term, TermKind};
use crate::syntax::directive::Mode;
use crate::syntax::{Diagnostic, Span, words};
use crate::task::{Limit, Placeholder, placeholders};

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
        let options = ["positive", "negative", "symmetric", "anti_reflexive", "reflexive"];
        if let Some(unknown) = mode.options.iter().find(|each| !options.contains(&&*each.to_string())) {
            let error = Diagnostic::error(unknown.span, format!("a mode has no option `{unknown}`"));
            let meant = words::nearest(&unknown.to_string(), options);
            return Err(error.suggest_or(
                meant,
                "the options are `positive`, `negative`, `symmetric` and `anti_reflexive`",
            ));
        }
        if mode.has_option("positive") && mode.has_option("negative") {
            let error = Diagnostic::error(span, "a mode cannot be both `positive` and `negative`");
            return Err(error.help("with neither option it gives both literals"));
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
                self.constant_types.push(kind.clone());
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
                self.has_display = true;
            }
            ("#domain", atoms) => {
                for atom in atoms {
                    xhail::add_domain(atom, &mut self.task.background.rules)?;
                }
            }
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
                let program = filter::parse(text, *span, self.budget)?;
                self.task.bias.filter.get_or_insert((Program::default(), *span)).0.append(program);
            }
            ("#bias", ..) => return Err(Diagnostic::error(span, "`#bias` takes a program in quotes").into()),
            _ => return Err(Diagnostic::error(span, format!("`{name}` takes one value")).into()),
        }
        Ok(())
    }

    /// A warning for each type of a `#constant` or a `#weight` that no mode has, if it is nearly one that a mode has.
    pub(super) fn misspelt_types(&self) -> Vec<Diagnostic> {
        let known: FxHashSet<Name> = self.task.bias.placeholders().map(|place| place.type_name).collect();
        let declared = || self.constant_types.iter().chain(&self.task.bias.weights);
        let mut seen = FxHashSet::default();
        let misspelt = |kind: &Term| {
            let name =
                kind.as_constant().filter(|name| !known.contains(*name) && seen.insert(Name::clone(name)))?;
            let meant = words::nearest(name, known.iter().map(|each| &**each))?;
            let own = declared().filter(|each| each.as_constant() == Some(name));
            let own: Vec<_> = own.map(|each| (each.span, meant.to_owned())).collect();
            let in_modes: Vec<_> = (self.task.bias.placeholders().filter(|place| *place.type_name == *meant))
                .map(|place| {
                    (place.span, Placeholder { type_name: name.clone(), ..place }.term().to_string())
                })
                .collect();
            let warning = Diagnostic::warning(kind.span, format!("no mode has the type `{name}`"))
                .related(in_modes[0].0, format!("it is spelt `{meant}` here"))
                .help(format!("did you mean `{meant}` in both places, or `{name}`?"));
            // Either may be the slip, and the rarer spelling is offered for change first.
            let mut choices = [
                (format!("Change `{name}` to `{meant}`"), own),
                (format!("Change `{meant}` to `{name}`"), in_modes),
            ];
            choices.sort_by_key(|(_, edits)| edits.len());
            Some(choices.into_iter().fold(warning, |warning, (title, edits)| warning.choice(title, edits)))
        };
        declared().filter_map(misspelt).collect()
    }
}
