//! The LaTeX commands that stand for one symbol, and how each symbol is spaced.

/// TeX's classes of atom, which decide the spaces between them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Class {
    Ordinary,
    /// `log`, `ord` or `∏`: set apart from its argument unless that is in brackets.
    Function,
    Operator,
    Relation,
    Open,
    Close,
    Punctuation,
    /// Explicit space, which replaces the automatic kind.
    Space,
    /// A quotient, which needs brackets beside another factor.
    Fraction,
    /// Ends in `√t` or `^q`, which a factor written against it would seem to join.
    OpenEnded,
}

const GREEK: &str = "α alpha β beta γ gamma δ delta ε epsilon ε varepsilon ζ zeta η eta θ theta ι iota \
    κ kappa λ lambda μ mu ν nu ξ xi π pi ρ rho σ sigma τ tau υ upsilon φ phi φ varphi χ chi ψ psi ω omega \
    Γ Gamma Δ Delta Θ Theta Λ Lambda Ξ Xi Π Pi Σ Sigma Φ Phi Ψ Psi Ω Omega";

const OTHERS: &str = "ℓ ell ∞ infty … dots … ldots ⋯ cdots ′ prime ∅ emptyset ∅ varnothing ∀ forall ∃ exists \
    ≡ equiv ≠ ne ≠ neq ≤ le ≤ leq ≥ ge ≥ geq < lt > gt ≪ ll ≫ gg ≈ approx ∼ sim ≅ cong ∣ mid ∤ nmid ‖ parallel \
    ∈ in ∉ notin ⊂ subset ⊆ subseteq ⊊ subsetneq ⊇ supseteq → to → rightarrow → longrightarrow ← leftarrow \
    ↦ mapsto ⇒ Rightarrow ⇒ implies ⇐ Leftarrow ⇔ iff ⇔ Leftrightarrow × times · cdot ± pm ÷ div ∘ circ * ast \
    ∪ cup ∩ cap ∖ setminus ∏ prod ∑ sum ⌊ lfloor ⌋ rfloor ⌈ lceil ⌉ rceil ⟨ langle ⟩ rangle | vert | lvert \
    | rvert ✓ checkmark □ square { { } } # # % % & & _ _ $ $ ‖ |";

const FUNCTIONS: [&str; 11] = ["gcd", "log", "ln", "lg", "exp", "deg", "dim", "max", "min", "cos", "sin"];

/// The pairs of a symbol and its name in one of the tables.
fn entries(table: &'static str) -> impl Iterator<Item = (char, &'static str)> {
    let mut words = table.split_whitespace();
    std::iter::from_fn(move || Some((words.next()?.chars().next()?, words.next()?)))
}

pub(super) fn named(command: &str) -> Option<char> {
    entries(GREEK).chain(entries(OTHERS)).find_map(|(symbol, name)| (name == command).then_some(symbol))
}

pub(super) fn greek_name(letter: char) -> Option<&'static str> {
    entries(GREEK).find_map(|(symbol, name)| (symbol == letter).then_some(name))
}

pub(super) fn is_function(command: &str) -> bool {
    FUNCTIONS.contains(&command)
}

pub(super) fn class_of(symbol: char) -> Class {
    match symbol {
        '+' | '−' | '×' | '±' | '÷' | '∘' | '*' | '∪' | '∩' | '∖' | '·' | '/' => {
            Class::Operator
        }
        _ if "=<>:≡≢≠≤≥≰≱≮≯≪≫≈≉∼≅∣∤‖∈∉⊂⊄⊆⊈⊊⊇→←↦⇒⇏⇐⇔".contains(symbol) => {
            Class::Relation
        }
        '(' | '[' | '{' | '⌊' | '⌈' | '⟨' => Class::Open,
        ')' | ']' | '}' | '⌋' | '⌉' | '⟩' | '!' | '?' | '.' => Class::Close,
        ',' | ';' => Class::Punctuation,
        '∏' | '∑' => Class::Function,
        _ => Class::Ordinary,
    }
}
