use proptest::prelude::*;

use super::latex::Mistake;
use super::*;
use crate::testing::seeded;

/// LaTeX, then how it reads in Unicode and in ASCII.
#[rustfmt::skip]
const FORMULAS: &[[&str; 3]] = &[
    [r"(X+a)^{31}\equiv X^{31}+a\pmod{31,X^{29}-1}", "(X + a)³¹ ≡ X³¹ + a  (mod 31, X²⁹ − 1)", "(X + a)^31 == X^31 + a  (mod 31, X^29 - 1)"],
    [r"\operatorname{ord}_{29}(31) > L^2", "ord₂₉(31) > L²", "ord_29(31) > L^2"],
    [r"\mathrm{ord}_r(n)", "ordᵣ(n)", "ord_r(n)"],
    [r"|K| \ge \binom{t+\ell}{t-1}", "|K| ≥ C(t+ℓ, t−1)", "|K| >= C(t+l, t-1)"],
    [r"n^{\lfloor\sqrt t\rfloor}", "n^⌊√t⌋", "n^floor(sqrt(t))"],
    [r"(\mathbb{Z}/r\mathbb{Z})^\times", "(ℤ/rℤ)ˣ", "(Z/rZ)^x"],
    [r"y^{m_1} \ne y^{m_2}", "y^m₁ ≠ y^m₂", "y^m_1 != y^m_2"],
    [r"\lfloor \sqrt{\varphi(r)} \cdot L \rfloor", "⌊√φ(r)·L⌋", "floor(sqrt(phi(r))*L)"],
    [r"\sqrt{t}L + \sqrt{r-1}", "√t L + √(r−1)", "sqrt(t) L + sqrt(r-1)"],
    [r"2^{n-1} \not\equiv -1", "2ⁿ⁻¹ ≢ −1", "2^(n-1) != -1"],
    [r"p^i q^j a^q b", "pⁱqʲa^q b", "p^i q^j a^q b"],
    [r"X^{n \bmod r} 2^{L^5}", "X^(n mod r)2^(L⁵)", "X^(n mod r)2^(L^5)"],
    [r"\frac{n}{q}\binom{n-1}{q-1}", "(n/q)C(n−1, q−1)", "(n/q)C(n-1, q-1)"],
    [r"\frac{s+1}{2j} = \left(\frac np\right)^i", "(s + 1)/(2j) = (n/p)ⁱ", "(s + 1)/(2j) = (n/p)^i"],
    [r"\hat I, \tilde O(L^{10.5})", "Î, Õ(L^10.5)", "Ihat, O~(L^10.5)"],
    [r"2\log_2 n - \gcd(a,n)", "2 log₂ n − gcd(a, n)", "2 log_2 n - gcd(a, n)"],
    [r"a = 1,\dots,\ell'", "a = 1, …, ℓ′", "a = 1, ..., l'"],
    [r"1234…789 \nmid 1{,}000", "1234…789 ∤ 1,000", "1234...789 !| 1,000"],
    [r"\{a\zeta \in F_p : \text{a unit}\}", "{aζ ∈ Fₚ : a unit}", "{a zeta in F_p : a unit}"],
];

fn text(markdown: &str, width: usize) -> Vec<String> {
    layout(markdown, width, Charset::Unicode).iter().map(Line::to_string).collect()
}

#[test]
fn formulas_read_well_in_both_charsets() {
    for [latex, unicode, ascii] in FORMULAS {
        assert_eq!(&formula(latex, Charset::Unicode), unicode);
        assert_eq!(&formula(latex, Charset::Ascii), ascii);
        assert_eq!(problems(&format!("${latex}$")), []);
    }
}

#[test]
fn scripts_fall_back_on_marks() {
    assert_eq!([superscript("n-1"), superscript("q"), superscript("q+1")], ["ⁿ⁻¹", "^q", "^(q+1)"]);
    assert_eq!([subscript("29"), subscript("d"), subscript("d+1")], ["₂₉", "_d", "_(d+1)"]);
}

#[test]
fn pictures_keep_their_width_in_ascii() {
    assert_eq!(Charset::Ascii.spell("┌─┐│▸·····●◆ █▁✓✗↑ “Erdős” 素"), "+-+|>.....*# #_+x^ \"Erdos\" ?");
}

#[test]
fn blocks_are_laid_out() {
    let markdown = "# Title\nIs it\n$$a=b$$\ntrue?\\\nYes.\n\n> one two three four\n>\n> five\n\n\
                    - one two three four\n  1. five\n\n- <b>six</b>\n\n| | |\n|-|-:|\n|a|1|\n|one two three four|22|";
    let expected = "Title\n\nIs it\n    a = b\ntrue?\nYes.\n\n▌ one two three\n▌ four\n▌\n▌ five\n\n\
                    • one two three\n  four\n  1. five\n• <b>six</b>\n\na              1\none two       22\nthree four";
    assert_eq!(text(markdown, 16).join("\n"), expected);
}

#[test]
fn spans_carry_their_tones() {
    let line = &layout("**a ✓** *b* `c` [d](#e) $f$", 40, Charset::Ascii)[0];
    let tones: Vec<Tone> = line.0.iter().map(|span| span.tone).filter(|&tone| tone != Tone::Plain).collect();
    assert_eq!(tones, [Tone::Strong, Tone::Good, Tone::Emphasis, Tone::Accent, Tone::Link, Tone::Math]);
    assert_eq!(Vec::from_iter(Text::from("[d](#e) [f](https://example.org)").links()), ["e"]);
}

#[test]
fn a_formula_breaks_only_when_it_must() {
    assert_eq!(text("so ($a+b=c+d$).", 16), ["so", "(a + b = c + d)."]);
    assert_eq!(text("$a+b=c+d$", 12), ["a + b =", "c + d"]);
    assert_eq!(text("123456789", 4), ["1234", "5678", "9"]);
}

#[test]
fn mistakes_are_found() {
    assert_eq!(
        problems(r"$\nope$ or $x^$ costs \$5"),
        [Mistake::UnknownCommand("nope".into()), Mistake::MissingArgument]
    );
    assert_eq!(problems("$x^{2$"), [Mistake::StrayDollar("$x^{2$".into())]);
    assert_eq!(problems(r"\ell"), [Mistake::StrayBackslash(r"\ell".into())]);
    assert_eq!(check("a}"), Err(Mistake::UnbalancedBraces));
}

#[test]
fn deep_nesting_is_safe() {
    for opener in ["{", "x^{", r"\sqrt", r"\not", r"\frac a", r"\text{$", r"\hat", r"\mathbb"] {
        assert_eq!(check(&opener.repeat(400)), Err(Mistake::TooDeep), "{opener}");
        assert_eq!(check(&opener.repeat(50_000)), Err(Mistake::TooLong), "{opener}");
    }
    assert_eq!(
        check(&[r"\left(", r"\right)"].map(|fence| fence.repeat(400)).concat()),
        Err(Mistake::TooDeep)
    );
    assert_eq!(check(&r"\rm{}".repeat(1400)), Ok(()));
    assert_eq!(text(&format!("{}deep", ">".repeat(20_000)), 40), ["deep"]);
}

fn read(source: &str) -> (String, Vec<(usize, Mistake)>) {
    authored(source, &mut Macros::default())
}

#[test]
fn every_delimiter_and_macro_comes_to_one_form() {
    let cases = [
        (r"\( n^2 \) and \[ n^2 \] and $ n $", "$n^2$ and $$n^2$$ and $n$"),
        ("$$\na\n+ b % a remark\n= c\n$$", "$$a + b = c$$"),
        ("> $$a\n> = b$$", "> $$a = b$$"),
        ("\\begin{align}a&=b\n\\end{align}", r"$$\begin{align}a&=b \end{align}$$"),
        ("\\newcommand{\\F}[2][p]{F_{#1}^#2}\n$\\F2 \\F[q]{3}$", "\n$F_{p}^2 F_{q}^3$"),
        (r"$\def\sq#1{#1^2} \sq x$ \textbf{$\sq y$ too}", "$x^2$ **$y^2$ too**"),
        ("| $|K|$ |\n`$ \\x` \\$5", "| $\\vert K\\vert$ |\n`$ \\x` \\$5"),
    ];
    for (source, expected) in cases {
        assert_eq!(read(source), (expected.to_owned(), Vec::new()));
    }
}

#[test]
fn a_mistake_is_shown_as_typed_and_reported_at_its_line() {
    let (text, mistakes) = read("a\n$$x\n+ \\nope y$$\n\\(z\n\n\\ell costs $5");
    assert_eq!(self::text(&text, 80), [r"a $$x + \nope y$$ \(z", "", r"\ell costs $5"]);
    assert_eq!(Vec::from_iter(mistakes.iter().map(|(line, _)| *line)), [2, 3, 5, 5]);
}

#[test]
fn a_macro_that_never_ends_is_refused() {
    for definition in [
        r"\def\a{\a}",
        r"\def\a{\a\a}",
        r"\def\a#1{\a{#1#1}}",
        r"\def\a{\b}\def\b{x\a}",
        r"\def\a#1{\a{{#1}}}",
    ] {
        assert!(
            matches!(read(&format!("${definition}\\a x$")).1[..], [(0, Mistake::Runaway(_))]),
            "{definition}"
        );
    }
    assert_eq!(read(r"$\def\a{{\a}}\a$").1, [(0, Mistake::TooDeep)]);
}

fn documents() -> impl Strategy<Value = String> {
    let syntax = r"\$|\$\$|\\(frac|sqrt|not|hat|text|pmod|left|right|binom|over|def|boxed|underbrace|\\|\(|\)|(begin|end)\{(array|cases|align)\})|&|\n|\n\n|\n- |\n1\. |\n> |\n\|a\|b\|\n\|-\|-:\|\n|```|&#27;";
    let piece = format!(r"{syntax}|[-|^_{{}}\[\]()*# √φ·²ᵣ✓素<>]|[a-z0-9]{{1,9}}|(?s:.)");
    proptest::collection::vec(proptest::string::string_regex(&piece).unwrap(), 0..40)
        .prop_map(|all| all.concat())
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn any_text_fits_and_loses_nothing(markdown in documents(), width in 0_usize..40) {
        for charset in [Charset::Unicode, Charset::Ascii] {
            for line in layout(&markdown, width, charset) {
                let text = line.to_string();
                prop_assert!(line.width() <= width && !text.contains(char::is_control));
                prop_assert!(charset == Charset::Unicode || text.is_ascii());
            }
        }
        let letters = |width| {
            let mut letters: Vec<u8> = text(&markdown, width).concat().into_bytes();
            letters.retain(u8::is_ascii_alphanumeric);
            letters.sort_unstable();
            letters
        };
        prop_assert_eq!(letters(width + 1), letters(10_000));
        prop_assert!(formula(&markdown, Charset::Ascii).is_ascii());
        let (tidy, _) = read(&markdown);
        prop_assert!(Text::from(tidy).lines_and_starts(width, Charset::Unicode, Displays::Tall).0.iter().all(|line| line.width() <= width));
        prop_assert_eq!(latex::tall(&markdown, usize::MAX / 2, Charset::Ascii).is_some(), mathml(&markdown, true).is_some());
        prop_assert!(problems(&markdown).is_empty() || markdown.contains(['$', '\\']));
    }
}
