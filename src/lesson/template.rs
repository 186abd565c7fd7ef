//! Filling in lesson text. Only embedded files are ever run as templates.
//!
//! The usual braces would clash with LaTeX, so a value is `<< name >>`, and a statement is either
//! `<% … %>` or a line that starts with `%%`.

use minijinja::syntax::SyntaxConfig;
use minijinja::{Environment, Error, UndefinedBehavior, Value};

use crate::wording::counted;

/// Stands in for a text whose template is at fault.
pub const FAULT: &str = "This lesson could not be filled in:";

pub fn or_fault(text: Result<String, Error>) -> String {
    text.unwrap_or_else(|error| format!("{FAULT} `{error}`"))
}

/// Renders one template, asking `lookup` for just the names that it uses.
pub fn render(source: &str, lookup: impl Fn(&str) -> Result<Option<Value>, Error>) -> Result<String, Error> {
    let mut environment = Environment::new();
    environment.set_undefined_behavior(UndefinedBehavior::Strict);
    environment.set_syntax(
        SyntaxConfig::builder()
            .block_delimiters("<%", "%>")
            .variable_delimiters("<<", ">>")
            .comment_delimiters("<#", "#>")
            .line_statement_prefix("%%")
            .build()?,
    );
    // A value that is not known must never reach the reader as the word "none".
    environment.set_formatter(|out, state, value| match value.is_none() {
        true => Err(Error::new(minijinja::ErrorKind::UndefinedError, "a value is not known")),
        false => minijinja::escape_formatter(out, state, value),
    });
    environment.add_filter("counting", |count: u64, noun: String| counted(count, &noun));
    let template = environment.template_from_str(source)?;
    let mut values = std::collections::BTreeMap::new();
    for name in template.undeclared_variables(false) {
        values.extend(lookup(&name)?.map(|value| (name, value)));
    }
    Ok(template.render(values)?.trim().to_owned())
}
