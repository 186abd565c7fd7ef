//! Filling in lesson text. Only embedded files are ever run as templates.
//!
//! The usual braces would clash with LaTeX, so a value is `<< name >>`, and a statement is either
//! `<% … %>` or a line that starts with `%%`.

use std::collections::{BTreeMap, HashSet};

use minijinja::syntax::SyntaxConfig;
use minijinja::{Environment, Error, UndefinedBehavior, Value};

use crate::wording::counted;

/// Stands in for a text whose template is at fault.
pub const FAULT: &str = "This lesson could not be filled in:";

pub fn or_fault(text: Result<String, Error>) -> String {
    text.unwrap_or_else(|error| format!("{FAULT} `{error}`"))
}

fn environment() -> Result<Environment<'static>, Error> {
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
    Ok(environment)
}

/// Gives the value of a name, if it has one.
pub type Lookup<'a> = &'a dyn Fn(&str) -> Result<Option<Value>, Error>;

fn values(names: HashSet<String>, lookup: Lookup) -> Result<BTreeMap<String, Value>, Error> {
    names.into_iter().filter_map(|name| Some(lookup(&name).transpose()?.map(|value| (name, value)))).collect()
}

/// Renders one template, asking `lookup` for just the names that it uses.
pub fn render(source: &str, lookup: impl Fn(&str) -> Result<Option<Value>, Error>) -> Result<String, Error> {
    let environment = environment()?;
    let template = environment.template_from_str(source)?;
    Ok(template.render(values(template.undeclared_variables(false), &lookup)?)?.trim().to_owned())
}

/// The value of what would stand between `<<` and `>>`.
pub fn evaluate(source: &str, lookup: Lookup) -> Result<Value, Error> {
    let environment = environment()?;
    let expression = environment.compile_expression_owned(source.to_owned())?;
    let value = expression.eval(values(expression.undeclared_variables(false), lookup)?)?;
    match value.is_undefined() {
        true => Err(Error::new(minijinja::ErrorKind::UndefinedError, source.to_owned())),
        false => Ok(value),
    }
}
