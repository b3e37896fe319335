//! Aleph's tasks, in three files or in one with sections, and Progol's.

use rust_decimal::Decimal;
use rustc_hash::FxHashSet;

use super::files::base_name;
use super::{Effect, Import, Sheet, datalog, goals, labels, unnegated};
use crate::syntax::ast::{Literal, Sign, Term, TermKind};
use crate::syntax::prolog::{Node, Shape};
use crate::syntax::{Diagnostic, Span, words};
use crate::task::{Role, placeholders};

/// Settings for what is printed or kept, and for how long and in which order the search runs. Any other setting may
/// change which theories will do.
const HARMLESS_SETTINGS: &str = "cache_clauselength caching good goodfile interactive lazy_bottom lazy_negs \
    lazy_on_contradiction lazy_on_cost moves nodes openlist optimise_clauses permute_bottom portray_examples \
    portray_hypothesis portray_literals portray_search print record recordfile rls_type samplesize search searchtime \
    temperature test_neg test_pos tries verbose verbosity walk";

/// A predicate's name and arity.
type Indicator = (String, usize);

fn indicator(node: &Node) -> Option<Indicator> {
    let Some(("/", [name, Node { shape: Shape::Number(arity), .. }])) = node.compound() else { return None };
    Some((name.compound()?.0.into(), usize::try_from(*arity).ok()?))
}

fn predicate(literal: &Node) -> Option<Indicator> {
    literal.compound().map(|(name, arguments)| (name.into(), arguments.len()))
}

/// What the directives of all the files declare, since one may rest on another that comes later.
#[derive(Default)]
struct Declarations {
    is_progol: bool,
    /// Each target, with a predicate that its rules may test.
    determinations: Vec<(Indicator, Indicator)>,
    /// The predicates of head modes, and the targets of determinations.
    targets: FxHashSet<Indicator>,
    /// The predicates of all modes, and `not/1` if a mode is negated.
    with_modes: FxHashSet<Indicator>,
    /// Whether `cost/3` scores clauses.
    has_own_cost: bool,
    /// The types that must not be taken for predicates.
    labels: FxHashSet<String>,
    file_names: Vec<String>,
}

impl Declarations {
    fn new(import: &Import, sheets: &[Sheet]) -> Self {
        let clauses: Vec<&Node> = sheets.iter().flat_map(|sheet| &sheet.clauses).collect();
        let mut all = Declarations {
            is_progol: clauses.iter().any(|clause| matches!(clause.compound(), Some(("?", [_])))),
            file_names: sheets.iter().map(|sheet| sheet.name().into()).collect(),
            ..Declarations::default()
        };
        let mut modes = Vec::new();
        for goal in clauses.iter().filter_map(|clause| goals(clause)).flatten() {
            match goal.compound().unwrap_or_default() {
                ("determination", [target, tested]) => {
                    all.targets.extend(indicator(target));
                    all.determinations.extend(indicator(target).zip(indicator(tested)));
                }
                (name @ ("modeh" | "modeb" | "mode"), [_, literal]) => {
                    if name == "modeh" {
                        all.targets.extend(predicate(literal));
                    }
                    all.with_modes.extend([literal, unnegated(literal)].into_iter().filter_map(predicate));
                    modes.push((literal, name != "modeb"));
                }
                ("set" | "aleph_set", [name, value]) => {
                    all.has_own_cost |= name.is_atom("evalfn") && value.is_atom("user");
                }
                _ => {}
            }
        }
        // Progol does check its types.
        if !all.is_progol {
            all.labels = labels::too_narrow(&modes, &clauses, &import.defined);
        }
        all
    }

    fn is_target(&self, literal: &Node) -> bool {
        predicate(literal).is_some_and(|own| self.targets.contains(&own))
    }

    /// Aleph tests only what a determination names. It calls a negated mode `not/1`, which we also take by its atom.
    fn is_determined(&self, literal: &Node) -> bool {
        let names = [predicate(literal), predicate(unnegated(literal))];
        self.determinations.iter().any(|(_, tested)| names.iter().flatten().any(|own| own == tested))
    }

    /// Whether each target may test all that any other may.
    fn are_determinations_alike(&self) -> bool {
        let pairs: FxHashSet<_> = self.determinations.iter().collect();
        let targets: FxHashSet<_> = pairs.iter().map(|(target, _)| target).collect();
        let tested: FxHashSet<_> = pairs.iter().map(|(_, tested)| tested).collect();
        pairs.len() == targets.len() * tested.len()
    }

    /// What it means to leave out a clause that speaks to Aleph's search, or `None` for any other clause.
    fn steering(&self, clause: &Node) -> Option<Effect> {
        let head = if let Some((":-", [head, _])) = clause.compound() { head } else { clause };
        let own = predicate(head).filter(|own| !self.with_modes.contains(own))?;
        // Facts about plain constants are data, whatever their name.
        let is_about_clauses =
            || clause.any(&|node| matches!(node.shape, Shape::Variable(_)) || node.text() == Some(":-"));
        match (own.0.as_str(), own.1) {
            ("portray" | "aleph_portray", 1) => Some(Effect::None),
            ("prune", 1 | 2) | ("refine", 2) if is_about_clauses() => Some(Effect::ChangesSpace),
            ("cost", 3) if self.has_own_cost => Some(Effect::ChangesSpace),
            _ => None,
        }
    }
}

pub fn translate(import: &mut Import, sheets: &mut [Sheet]) {
    let declared = Declarations::new(import, sheets);
    let mut reader = Reader { import, declared, side: None, has_told_of_recall: false };
    for sheet in sheets.iter_mut() {
        reader.side = match sheet.name().rsplit_once('.') {
            Some((_, "f")) => Some(true),
            Some((_, "n")) => Some(false),
            _ => None,
        };
        for clause in std::mem::take(&mut sheet.clauses) {
            let outcome = reader.clause(sheet, &clause);
            reader.import.keep(outcome);
        }
    }
    reader.finish();
}

struct Reader<'a> {
    import: &'a mut Import,
    declared: Declarations,
    /// Whether the clauses here are positive or negative examples, or else background.
    side: Option<bool>,
    has_told_of_recall: bool,
}

impl Reader<'_> {
    fn clause(&mut self, sheet: &mut Sheet, clause: &Node) -> Result<(), Diagnostic> {
        let is_progol = self.declared.is_progol;
        if let (true, Some((":-", [body]))) = (is_progol, clause.compound()) {
            if self.declared.is_target(body) && body.is_ground() {
                return self.import.example(body, false);
            }
            self.constraint(sheet, clause, body);
            return Ok(());
        }
        if let Some(goals) = goals(clause) {
            return goals.iter().try_for_each(|goal| self.directive(sheet, goal));
        }
        if let Some(positive) = self.side {
            return self.import.example(clause, positive);
        }
        if is_progol && self.declared.is_target(clause) && clause.is_ground() {
            return self.import.example(clause, true);
        }
        match (clause.compound(), self.declared.steering(clause)) {
            (Some((":-", [head, body])), _) if head.is_atom("false") || head.is_atom("aleph_false") => {
                self.constraint(sheet, clause, body);
            }
            (_, Some(Effect::None)) => self.import.ignore(sheet, clause.span, Effect::None),
            (_, Some(Effect::ChangesSpace)) => {
                self.import.warn(sheet, clause.span, "it steers Aleph's own search");
            }
            (_, None) => self.import.background(sheet, clause)?,
        }
        Ok(())
    }

    /// An integrity constraint. One that looks at the hypothesis itself is more than Datalog.
    fn constraint(&mut self, sheet: &mut Sheet, clause: &Node, body: &Node) {
        match self.import.defined.constraints(body) {
            Ok(rules) => rules.iter().for_each(|rule| sheet.write(clause.span, rule)),
            Err(error) => self.import.warn(sheet, clause.span, &error.text),
        }
    }

    fn directive(&mut self, sheet: &mut Sheet, goal: &Node) -> Result<(), Diagnostic> {
        match goal.compound().unwrap_or_default() {
            ("begin_in_pos", []) => self.side = Some(true),
            ("begin_in_neg", []) => self.side = Some(false),
            ("begin_bg" | "end_bg" | "end_in_pos" | "end_in_neg", []) => self.side = None,
            ("determination", [target, tested]) => self.determination(goal.span, target, tested)?,
            ("modeh", [_, head]) => self.head_mode(sheet, goal.span, head)?,
            ("mode", [recall, head]) if self.declared.is_target(head) => {
                self.head_mode(sheet, goal.span, head)?;
                if self.declared.is_determined(head) {
                    self.body_mode(sheet, goal.span, recall, head)?;
                }
            }
            ("modeb" | "mode", [recall, literal]) => self.body_mode(sheet, goal.span, recall, literal)?,
            ("set" | "aleph_set", [name, value]) => self.setting(sheet, goal.span, name, value)?,
            ("set" | "unset" | "noset", [name]) => self.import.ignore(sheet, goal.span, effect_of(name)),
            ("commutative" | "symmetric" | "generalise" | "test", [_])
            | ("induce" | "read_all" | "fixedseed", [] | [_]) => {
                self.import.ignore(sheet, goal.span, Effect::None)
            }
            ("lazy_evaluate" | "positive_only" | "model" | "abducible" | "observable", [_]) => {
                self.import.ignore(sheet, goal.span, Effect::ChangesSpace);
            }
            _ => return self.import.directive(sheet, goal),
        }
        Ok(())
    }

    fn determination(&mut self, span: Span, target: &Node, tested: &Node) -> Result<(), Diagnostic> {
        let Some((_, own)) = indicator(target).zip(indicator(tested)) else {
            let error = Diagnostic::error(span, "a determination takes two predicates, each with its arity");
            return Err(error.help("write it like `determination(fly/1, bird/1)`"));
        };
        if !self.declared.with_modes.contains(&own) {
            let (name, arity) = (words::one_line(&own.0), own.1);
            let text = format!("this determination has no effect, because `{name}/{arity}` has no mode");
            let meant = words::nearest(&name, self.declared.with_modes.iter().map(|(name, _)| name.as_str()));
            let help =
                meant.map_or("add a `modeb` for it".into(), |meant| format!("did you mean `{meant}`?"));
            self.import.messages.push(Diagnostic::warning(tested.span, text).help(help));
        }
        Ok(())
    }

    fn labelled(&self, mut literal: Literal) -> Literal {
        let label = |term: &Term| match &term.kind {
            TermKind::Marker(marker, kind) if self.declared.labels.contains(&**kind) => Some(
                Term::generated(TermKind::Marker(*marker, labels::label(kind, &self.import.defined).into())),
            ),
            _ => None,
        };
        literal.terms_mut(&mut |term, _| term.replace(&mut |term| label(term)));
        literal
    }

    fn head_mode(&mut self, sheet: &mut Sheet, span: Span, head: &Node) -> Result<(), Diagnostic> {
        if head.is_atom("false") || head.is_atom("aleph_false") {
            return Err(Diagnostic::error(span, "learning constraints from Aleph's modes is not supported"));
        }
        let head = self.labelled(Literal::atom(Sign::Positive, datalog::atom(head, true)?));
        sheet.write(span, format!("#modeh({head})."));
        Ok(())
    }

    /// A recall bounds the answers to one call. It is no limit on how often a rule uses the mode, as ours is.
    fn body_mode(
        &mut self,
        sheet: &mut Sheet,
        span: Span,
        recall: &Node,
        literal: &Node,
    ) -> Result<(), Diagnostic> {
        let is_bounded = matches!(recall.shape, Shape::Number(_));
        if !is_bounded && !recall.is_atom("*") {
            return Err(Diagnostic::error(recall.span, "a recall is a number or `*`"));
        }
        if !self.declared.determinations.is_empty() && !self.declared.is_determined(literal) {
            let text = format!("{} has no effect, because no determination names it", sheet.leave_out(span));
            self.import.messages.push(Diagnostic::warning(span, text));
            return Ok(());
        }
        let literal = self.labelled(self.import.defined.literal(literal, true)?);
        let may_answer_twice = literal.sign == Sign::Positive
            && placeholders(&literal).1.iter().any(|place| place.role != Role::Input);
        if is_bounded && may_answer_twice && !std::mem::replace(&mut self.has_told_of_recall, true) {
            self.import.idle.push((
                "the recalls (a call gives all its answers)".into(),
                recall.span,
                Effect::None,
            ));
        }
        sheet.write(span, format!("#modeb({literal})."));
        Ok(())
    }

    fn setting(
        &mut self,
        sheet: &mut Sheet,
        span: Span,
        name: &Node,
        value: &Node,
    ) -> Result<(), Diagnostic> {
        match (name.compound().unwrap_or_default().0, &value.shape) {
            ("clauselength", Shape::Number(length)) => {
                sheet.write(span, format!("#set(max_body, {}).", length - Decimal::ONE));
            }
            ("c", Shape::Number(length)) if self.declared.is_progol => {
                sheet.write(span, format!("#set(max_body, {length})."));
            }
            // No noise is what we assume.
            ("noise", Shape::Number(noise)) if noise.is_zero() => {
                self.import.ignore(sheet, span, Effect::None)
            }
            ("train_pos" | "train_neg", _) => {
                let file = value.text().map(base_name);
                if !self.declared.file_names.iter().any(|own| Some(own.as_str()) == file) {
                    let error =
                        Diagnostic::error(span, "reading the examples from another file is not supported");
                    return Err(error.help("put them in the task's own `.f` and `.n` files"));
                }
                self.import.ignore(sheet, span, Effect::None);
            }
            _ => self.import.ignore(sheet, span, effect_of(name)),
        }
        Ok(())
    }

    fn finish(self) {
        let (declared, messages) = (self.declared, &mut self.import.messages);
        if declared.is_progol {
            let text =
                "the directives end as Progol's do, so the facts of each head mode are the positive examples";
            messages.push(Diagnostic::note(Span::default(), text));
        }
        if !declared.are_determinations_alike() {
            let text = "the determinations differ from target to target, but here each target may test what any of them names";
            let warning = Diagnostic::warning(Span::default(), text).help("learn one target at a time");
            messages.push(warning.narrows("the determinations of several targets were pooled"));
        }
    }
}

fn effect_of(setting: &Node) -> Effect {
    if HARMLESS_SETTINGS.split(' ').any(|name| setting.is_atom(name)) {
        Effect::None
    } else {
        Effect::ChangesSpace
    }
}
