//! What the user's terminal and locale can show.

use std::env;
use std::io::{self, IsTerminal};
use std::process::Command;
use std::sync::LazyLock;

/// An environment variable, where an empty one counts as unset.
pub fn variable(name: &str) -> Option<String> {
    env::var_os(name).filter(|value| !value.is_empty()).map(|value| value.to_string_lossy().into_owned())
}

/// Whether standard output is a terminal that can move its cursor.
pub fn has_screen() -> bool {
    io::stdout().is_terminal() && variable("TERM").is_none_or(|name| name != "dumb")
}

/// True unless something says otherwise: Windows and many containers name no locale at all.
pub fn shows_unicode() -> bool {
    static SHOWS: LazyLock<bool> = LazyLock::new(|| {
        // Its font has at most 512 glyphs.
        let is_linux_console =
            io::stdout().is_terminal() && variable("TERM").is_some_and(|name| name.starts_with("linux"));
        let locale = ["LC_ALL", "LC_CTYPE", "LANG"].into_iter().find_map(variable);
        !is_linux_console && locale.is_none_or(|name| is_utf8(&name))
    });
    *SHOWS
}

fn is_utf8(locale: &str) -> bool {
    let names_utf8 = |name: &str| name.to_lowercase().replace('-', "").contains("utf8");
    if names_utf8(locale) || locale.contains('.') || ["C", "POSIX"].contains(&locale) {
        return names_utf8(locale);
    }
    // `en_IN` is UTF-8 and `en_US` is not, and only the system knows. It complains of a locale that it lacks.
    let answer = Command::new("locale").arg("charmap").output().ok();
    let answer = answer.filter(|answer| answer.status.success() && answer.stderr.is_empty());
    answer.is_none_or(|answer| names_utf8(&String::from_utf8_lossy(&answer.stdout)))
}
