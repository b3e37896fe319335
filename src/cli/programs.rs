//! The subcommands about a program by itself: its answer sets, and the reasons for them.

use std::io::Write;

use super::arguments::{Consequences, Explain, Solve};
use super::{Exit, Session, json, read_input, tell, text};
use crate::service::{self, About, Mode, Refusal};

/// So many answer sets are shown as soon as each is found. Later ones wait in the buffer.
const MAX_FLUSHED: usize = 1000;

impl Session {
    /// Answer sets are printed as they are found, so that memory stays bounded even in JSON.
    pub(super) fn solve(&mut self, arguments: &Solve) -> Result<Exit, Refusal> {
        let (mode, title) = match (arguments.enum_mode, arguments.models) {
            (Some(Consequences::Brave), _) => (Mode::Brave, Some("In some answer set")),
            (Some(Consequences::Cautious), _) => (Mode::Cautious, Some("In every answer set")),
            (None, 0) => (Mode::Each(usize::MAX), None),
            (None, most) => (Mode::Each(most), None),
        };
        let (input, includes) = read_input(&arguments.common, Vec::new())?;
        let (is_json, budget, mut printed) = (arguments.common.json, self.budget.clone(), 0);
        let mut sink = |atoms: &[&str], cost: &[i64]| {
            printed += 1;
            let price = if cost.is_empty() { String::new() } else { format!(" (cost {})", text::cost(cost)) };
            let opening = if printed == 1 { "{\"models\":[" } else { "," };
            self.print(&match title {
                _ if is_json => format!("{opening}{{\"atoms\":{},\"cost\":{}}}", json(&atoms), json(&cost)),
                Some(title) => format!("{title}:\n{}\n", atoms.join(" ")),
                None => format!("Answer {printed}{price}:\n{}\n", atoms.join(" ")),
            });
            if !is_json && self.written.is_ok() && printed <= MAX_FLUSHED {
                self.written = self.output.flush();
            }
            self.written.is_ok()
        };
        let solved =
            service::solve(&input, &includes, mode, (!arguments.quiet).then_some(&mut sink), &budget)?;
        if let Some(mut valuation) = solved.valuation {
            let counts = [valuation.certain.len(), valuation.undefined.len()];
            if arguments.quiet {
                (valuation.certain, valuation.undefined) = Default::default();
            }
            self.report(&solved.messages, is_json.then_some(&valuation), || {
                text::valuation(&valuation, counts)
            });
            return Ok(valuation.status.into());
        }
        self.terminal.clear();
        tell(&solved.messages);
        self.print(&match is_json {
            true => format!(
                "{}],{}\n",
                if printed == 0 { "{\"models\":[" } else { "" },
                &json(&solved.summary)[1..]
            ),
            false => text::summary(&solved.summary, title.is_some()),
        });
        Ok(solved.summary.status.into())
    }

    pub(super) fn explain(&mut self, arguments: &Explain) -> Result<Exit, Refusal> {
        let about = arguments.answer.map_or(About::Best, |number| About::Answer(number.get() - 1));
        let (input, includes) = read_input(&arguments.common, Vec::new())?;
        let explanation =
            service::explain(&input, &includes, arguments.atom.as_deref(), about, &self.budget)?;
        self.report(
            &[&explanation.messages[..], &explanation.hints].concat(),
            arguments.common.json.then_some(&explanation),
            || text::explanation(&explanation),
        );
        Ok(explanation.status.into())
    }
}
