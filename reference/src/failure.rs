//! Names an error of the engine, the validator or the compiler.

use serde_json::{json, Value};
use std::fmt::Debug;

/// An error can quote a whole payload.
const MAX_TEXT_CHARACTERS: usize = 4000;

/// The variants that wrap each other at the start of an error's `Debug` text, outermost first.
fn nested_names(text: &str) -> Vec<&str> {
    let mut names = vec![];
    for part in text.split('(') {
        if !part.starts_with(char::is_uppercase) {
            break;
        }
        let end = part.find(|c: char| !c.is_alphanumeric());
        names.push(&part[..end.unwrap_or(part.len())]);
        if end.is_some() {
            break;
        }
    }
    names
}

fn is_wrapper(name: &str) -> bool {
    name.ends_with("Error") || name.starts_with("ErrorBefore")
}

pub fn describe(error: &impl Debug) -> Value {
    let text = format!("{error:?}");
    let path = nested_names(&text);
    json!({
        "name": path.iter().find(|name| !is_wrapper(name)).or(path.last()),
        "path": path,
        "text": text.chars().take(MAX_TEXT_CHARACTERS).collect::<String>(),
    })
}
