//! From a parsed document to a task, with every fault in its directives reported.

use rustc_hash::FxHashMap;

use super::{
    Dialect, Example, Interpretation, Layout, Limit, Offered, Ordering, Settings, Task, placeholders,
};
use crate::engine::ground::{self, pools};
use crate::engine::{Budget, Database, Failure, Halt};
use crate::syntax::ast::{BodyItem, Comparison, Document, Literal, Name, Program, Term, TermKind};
use crate::syntax::directive::{self, Directive, Mode};
use crate::syntax::{self, Diagnostic, Sources, Span, words};

struct Reader<'a> {
    task: Task,
    database: Database,
    /// Where each atom example and each named interpretation stands in the task.
    atoms: FxHashMap<String, usize>,
    names: FxHashMap<String, (Span, Option<usize>)>,
    budget: &'a Budget,
}

impl Task {
    /// Reads what it can. The task is fit to use only if none of the messages is an error.
    pub fn read(document: Document, budget: &Budget) -> (Task, Vec<Diagnostic>) {
        // A fault in a constant is reported when the background is checked.
        let database = ground::database_for(&document.program).unwrap_or_default();
        let task = Task { background: document.program, ..Task::default() };
        let mut reader =
            Reader { task, database, atoms: FxHashMap::default(), names: FxHashMap::default(), budget };
        let mut faults = Vec::new();
        // An ordering may name examples that come after it.
        let (orderings, others): (Vec<_>, Vec<_>) =
            document.directives.into_iter().partition(|(each, _)| matches!(each, Directive::Ordering(_)));
        for (directive, span) in others.into_iter().chain(orderings) {
            match reader.directive(directive, span) {
                Ok(()) => {}
                Err(Failure::Invalid(errors)) => faults.extend(errors),
                Err(Failure::Limit(..)) => {
                    faults.push(Diagnostic::error(span, "this stands for more atoms than the limit allows"))
                }
            }
        }
        reader.task.seems = Dialect::guess(&reader.task);
        (reader.task, faults)
    }
}

impl Reader<'_> {
    fn directive(&mut self, directive: Directive, span: Span) -> Result<(), Failure> {
        match directive {
            Directive::Example { positive, atom, penalty, priority } => {
                for atom in self.atoms_of(&atom)? {
                    self.example(Example { positive, atom, penalty, priority: priority.unwrap_or(0), span })?;
                }
            }
            Directive::ClosedWorld => self.task.closed_world = Some(span),
            Directive::Interpretation(interpretation) => self.interpretation(*interpretation, span)?,
            Directive::Ordering(ordering) => self.ordering(*ordering, span)?,
            Directive::Offered { length, rule } => {
                self.task.bias.for_spaces.push(("an offered rule".into(), span));
                self.task.bias.offered.push(Offered { length, rule: *rule });
            }
            Directive::Mode(mode) => self.mode(*mode, span)?,
            Directive::Setting(terms) => self.setting(&terms, span)?,
            Directive::Bias(name, terms) => match (&*name, terms.as_slice()) {
                ("#constant", [kind, values]) if kind.as_constant().is_some() => {
                    let values = self.instances(values)?;
                    self.task
                        .bias
                        .constants
                        .extend(kind.as_constant().cloned().into_iter().cycle().zip(values));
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
                _ => self.space_directive(&name, &terms, span)?,
            },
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

    /// Claims a name for an ordering, or for the interpretation at `place`.
    fn claim(&mut self, name: &Term, place: Option<usize>) -> Result<(), Diagnostic> {
        let (first, _) = *self.names.entry(name.to_string()).or_insert((name.span, place));
        if first == name.span {
            return Ok(());
        }
        let error = Diagnostic::error(name.span, format!("two examples are named `{name}`"));
        Err(error.related(first, "the first is here").help("rename one of them"))
    }

    fn ordering(&mut self, written: directive::Ordering, span: Span) -> Result<(), Diagnostic> {
        let directive::Ordering { brave, label, examples: [first, second], comparison } = written;
        let examples = [self.ordered(&first)?, self.ordered(&second)?];
        label.name.iter().try_for_each(|name| self.claim(name, None))?;
        let unnamed = || format!("{first} {comparison} {second}");
        let name = label.name.map_or_else(unnamed, |name| name.to_string());
        self.task.orderings.push(Ordering {
            name,
            brave,
            examples,
            comparison,
            penalty: label.penalty,
            span,
        });
        Ok(())
    }

    /// The place of the positive example that an ordering names.
    fn ordered(&self, name: &Term) -> Result<usize, Diagnostic> {
        let known = self.names.get(&name.to_string()).and_then(|&(span, place)| Some((span, place?)));
        let Some((span, place)) = known else {
            let error = Diagnostic::error(name.span, format!("no example is named `{name}`"));
            let meant = words::nearest(&name.to_string(), self.names.keys().map(String::as_str));
return Err(error.suggest_or(meant, format!("name one as in `#pos({name}, {{...}}, {{...}}).`")));
        };
        if self.task.interpretations[place].positive {
            return Ok(place);
        }
        let error = Diagnostic::error(name.span, "an ordering compares positive examples");
        Err(error.related(span, format!("`{name}` is negative")))
    }

    /// The values of a term: several if it has pools or intervals.
    fn instances(&mut self, term: &Term) -> Result<Vec<Term>, Failure> {
        if let Some(variable) = term.find(|kind| matches!(kind, TermKind::Variable(_) | TermKind::Anonymous))
        {
            let error = Diagnostic::error(
                variable.span,
                format!("`{variable}` is a variable, and an example cannot hold one"),
            );
            let help = "name one individual, in lower case; finding the general rule is the learner's job";
            return Err(error.label("a capital letter starts a variable").help(help).into());
        }
        let mut values = Vec::new();
        for term in pools::of_term(term)? {
            if let Some(value) = ground::evaluate(&term, &mut self.database) {
                values.push(value);
                continue;
            }
            let each = Literal::comparison(Term::variable("X"), Comparison::Equal, term);
            let budget = self.budget.with_size(self.budget.size / 10);
            let found = ground::query(
                &mut self.database,
                vec![Term::variable("X")],
                vec![BodyItem::Literal(each)],
                &budget,
            )?;
            values.extend(found.rows().map(|row| row[0]));
        }
        if values.is_empty() {
            let error = Diagnostic::error(term.span, format!("`{term}` has no value"));
            return Err(error
                .help("look for an empty interval, or arithmetic on something that is not a number")
                .into());
        }
        Ok(values
            .into_iter()
            .map(|value| Term { span: term.span, ..self.database.values.term(value) })
            .collect())
    }

    fn atoms_of(&mut self, atom: &Term) -> Result<Vec<Term>, Failure> {
        // A name that `#const` defines is still a plain name where it stands as an atom.
        let is_bare = atom.as_atom().is_some_and(|(_, arguments)| arguments.is_empty());
        if is_bare { Ok(vec![atom.clone()]) } else { self.instances(atom) }
    }

    fn example(&mut self, example: Example) -> Result<(), Diagnostic> {
        let place = *self.atoms.entry(example.atom.to_string()).or_insert(self.task.examples.len());
        match self.task.examples.get(place) {
            Some(first) if first.penalty.is_some() || example.penalty.is_some() => {}
            Some(first) if first.positive == example.positive => return Ok(()),
            Some(first) => {
                let text = format!("`{}` is both a positive and a negative example", example.atom);
                let side = if first.positive { "positive" } else { "negative" };
                let error =
                    Diagnostic::error(example.span, text).related(first.span, format!("it is {side} here"));
                return Err(error.help("remove one of the two"));
            }
            None => {}
        }
        self.task.examples.push(example);
        Ok(())
    }

    fn interpretation(&mut self, written: directive::Interpretation, span: Span) -> Result<(), Failure> {
        let directive::Interpretation { positive, label, included, excluded, context, .. } = written;
        let mut expand = |atoms: Vec<Term>| -> Result<Vec<Term>, Failure> {
            Ok(atoms.iter().map(|atom| self.atoms_of(atom)).collect::<Result<Vec<_>, _>>()?.concat())
        };
        let (included, excluded) = (expand(included)?, expand(excluded)?);
        let inside: FxHashMap<String, Span> =
            included.iter().map(|atom| (atom.to_string(), atom.span)).collect();
        if let Some((atom, &first)) =
            excluded.iter().find_map(|atom| Some((atom, inside.get(&atom.to_string())?)))
        {
            let error = Diagnostic::error(atom.span, format!("`{atom}` is both included and excluded"));
            return Err(error
                .related(first, "it is included here")
                .help("keep it in one of the two sets")
                .into());
        }
        let number = self.task.interpretations.len();
        label.name.iter().try_for_each(|name| self.claim(name, Some(number)))?;
        let name = label.name.map_or_else(|| Interpretation::unnamed(number), |name| name.to_string());
        let penalty = label.penalty;
        self.task.interpretations.push(Interpretation {
            name,
            positive,
            included,
            excluded,
            context,
            penalty,
            span,
        });
        Ok(())
    }

    fn mode(&mut self, mode: Mode, span: Span) -> Result<(), Diagnostic> {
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
return Err(error.suggest_or(meant, "the options are `positive`, `symmetric` and `anti_reflexive`"));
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

    fn setting(&mut self, terms: &[Term], span: Span) -> Result<(), Diagnostic> {
        let name = terms[0].to_string().replace('-', "_");
        match (name.as_str(), &terms[1..]) {
            ("phrase", rest) => self.task.phrases.push(phrase(rest, span)?),
            ("hypothesis", [Term { kind: TermKind::String(text), .. }]) => {
                self.task.hypotheses.push(text.clone())
            }
            ("hypothesis", _) => return Err(Diagnostic::error(span, "a hypothesis is a program in quotes")),
            ("graph" | "board", rest) => self.task.layout = Some(Layout::read(name == "graph", rest, span)?),
            (name, [value]) if Settings::names().any(|known| known == name) => self.set(name, value)?,
            (name, _) if Settings::names().any(|known| known == name) => {
                return Err(Diagnostic::error(span, format!("the setting `{name}` takes one value")));
            }
            (name, _) => {
                let error = Diagnostic::error(terms[0].span, format!("there is no setting `{name}`"));
                let known = Settings::names().chain(["phrase", "graph", "board", "hypothesis"]);
                let all = words::list(known.clone().map(|each| format!("`{each}`")), "and");
return Err(error.suggest_or(words::nearest(name, known), format!("the settings are {all}")));
            }
        }
        Ok(())
    }

    fn set(&mut self, name: &str, value: &Term) -> Result<(), Diagnostic> {
        let text = if let TermKind::String(text) = &value.kind {
            text.to_string()
        } else {
            value.to_string().replace(" - ", "-")
        };
        self.task.settings.set(name, &text).map_err(|wanted| {
            Diagnostic::error(value.span, format!("`{value}` is no value for `{name}`"))
                .help(format!("it takes {wanted}"))
        })
    }
}

fn phrase(terms: &[Term], span: Span) -> Result<(Term, Name), Diagnostic> {
    let is_variable = |term: &Term| matches!(term.kind, TermKind::Variable(_));
    match terms {
        [atom, Term { kind: TermKind::String(text), .. }]
            if atom.as_atom().is_some_and(|(_, all)| all.iter().all(is_variable)) =>
        {
            Ok((atom.clone(), words::single_spaced(text).into()))
        }
        _ => Err(Diagnostic::error(span, "a phrase takes an atom with variables, and its words")
            .help("write it like `#set(phrase, fly(X), \"X flies\").`")),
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
