//! A program as text, in CPLEX's LP format.

use std::fmt::Write;

use microlp::ComparisonOp::{Eq, Ge, Le};

use super::model::{Domain, Model};

impl Model {
    /// The program in CPLEX's LP format, below a comment of these lines.
    pub fn to_lp(&self, comment: &[String]) -> String {
        let mut text: String = comment.iter().map(|line| format!("\\ {line}\n")).collect();
        let costs = self.variables.iter().map(|variable| variable.cost).enumerate();
        text += "Minimize\n";
        self.write_sum(&mut text, "length", costs.filter(|term| term.1 != 0.0));
        text += "\nSubject To\n";
        for row in &self.rows {
            self.write_sum(&mut text, &row.name, row.terms.iter().copied());
            let relation = match row.relation {
                Le => "<=",
                Eq => "=",
                Ge => ">=",
            };
            let _ = writeln!(text, " {relation} {}", number(row.value));
        }
        for (title, domain) in [("Binary", Domain::Binary), ("General", Domain::Integer)] {
            let names = self.variables.iter().filter(|variable| variable.domain == domain);
            let _ = writeln!(text, "{title}");
            write_wrapped(&mut text, names.map(|variable| variable.name.clone()));
            text += "\n";
        }
        text + "End\n"
    }

    fn write_sum(&self, text: &mut String, name: &str, terms: impl Iterator<Item = (usize, f64)>) {
        let terms = terms.enumerate().map(|(i, (variable, factor))| {
            let sign = if factor < 0.0 { "- " } else { ["", "+ "][usize::from(i > 0)] };
            let size = if factor.abs() == 1.0 { String::new() } else { number(factor.abs()) + " " };
            format!("{sign}{size}{}", self.variables[variable].name)
        });
        write_wrapped(text, std::iter::once(format!("{name}:")).chain(terms));
    }
}

/// The shortest text that reads back as the same number.
fn number(value: f64) -> String {
    if value != 0.0 && value.abs() < 1e-5 { format!("{value:e}") } else { value.to_string() }
}

/// Some readers limit the length of a line.
fn write_wrapped(text: &mut String, words: impl Iterator<Item = String>) {
    let mut width = 0;
    for word in words {
        if width + word.len() > 96 {
            *text += "\n  ";
            width = 2;
        }
        width += word.len() + 1;
        text.push(' ');
        *text += &word;
    }
}
