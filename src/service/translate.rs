//! Puts the Prolog files of a request into our own words before they are read.

use super::input::{File, Includes, Input, Loaded, Refusal, apply_settings};
use crate::learners;
use crate::syntax::{Diagnostic, Message, Origins, Source, Span, words};
use crate::task::{Dialect, import};

/// Whether a file that comes with a Prolog task may add to it in our own words.
fn is_ours(file: &File) -> bool {
    [".las", ".lp", "<stdin>"].iter().any(|ending| file.name.ends_with(ending))
        && import::dialect_of(&file.name, &file.text).is_none()
}

/// A Prolog task in our words.
pub(super) struct Translation {
    dialect: Dialect,
    files: Vec<File>,
    /// Those of each file that was Prolog, after its name.
    origins: Vec<(String, Origins)>,
}

impl Loaded {
    /// Reads a translation, so that messages about it point into the Prolog.
    pub(super) fn read_translation(
        &mut self,
        translation: Translation,
        input: &Input,
        includes: Includes,
    ) -> Result<(), Refusal> {
        self.read(&translation.files, input, includes)?;
        for (name, origins) in translation.origins {
            self.sources.set_origins(&name, origins);
        }
        (self.task.seems, self.translated) = (translation.dialect, Some(translation.files));
        Ok(())
    }

    /// Puts the files of an Aleph or Popper task into our words. Our own files stay as they are, and any others are
    /// left out.
    pub(super) fn translate(&mut self, input: &Input) -> Result<Option<Translation>, Refusal> {
        let mut flags = learners::settings();
        apply_settings(&mut flags, &input.settings)?;
        let named: Vec<(&str, &str)> = input.files.iter().map(|file| (&*file.name, &*file.text)).collect();
        let foreign = match flags.dialect {
            Some(dialect) if dialect.is_prolog() => (0..named.len()).collect(),
            Some(_) => Vec::new(),
            None => import::task_among(&named),
        };
        let Some(&(name, text)) = foreign.first().map(|&place| &named[place]) else { return Ok(None) };
        let Some(dialect) = flags.dialect.or_else(|| import::dialect_of(name, text)) else { return Ok(None) };
        let mut starts = Vec::new();
        for (name, text) in foreign.iter().map(|&place| named[place]) {
            if let Some(why) = import::incomplete(name, |wanted| named.iter().any(|(own, _)| *own == wanted))
            {
                return Err(Message::plain(why).into());
            }
            let base = self.source(name, text)?.base;
            starts.push(Span { start: base, end: base });
        }
        let sources: Vec<&Source> = starts.iter().filter_map(|&span| self.sources.containing(span)).collect();
        let (texts, messages) = import::translate(dialect, &sources, &self.budget);
        self.diagnostics.extend(messages);
        let (mut files, mut origins, mut strays) = (Vec::new(), Vec::new(), Vec::new());
        let mut texts = foreign.into_iter().zip(texts).peekable();
        for (place, file) in input.files.iter().enumerate() {
            match texts.next_if(|(own, _)| *own == place) {
                Some((_, (text, own))) => {
                    files.push(File { name: file.name.clone(), text });
                    origins.push((file.name.clone(), own));
                }
                None if is_ours(file) => files.push(file.clone()),
                None => strays.push(words::one_line(&file.name)),
            }
        }
        if !strays.is_empty() {
            let text = format!(
                "{} {} no part of {}'s task, and {} left out",
                words::some_of(&strays, strays.len()),
                words::agree(strays.len(), "is", "are"),
                dialect.title(),
                words::agree(strays.len(), "is", "are"),
            );
            self.diagnostics.push(Diagnostic::note(Span::default(), text));
        }
        Ok(Some(Translation { dialect, files, origins }))
    }
}
