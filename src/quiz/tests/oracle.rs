//! Each question answered from its definition, by brute force and without the engine.

use minijinja::Value;
use num_integer::Integer;

use crate::aks::Rule;
use crate::lesson::Library;
use crate::wording;

/// The hypotheses behind each claim, written out by hand from the lessons.
const USES: [(&str, &[&str]); 18] = {
    const POWER: &str = "no-power";
    const ORDER: &str = "order-large";
    const FACTOR: &str = "no-small-factor";
    const ELL: &str = "ell-standard";
    const CONGRUENCES: &str = "congruences";
    const SUPPOSE: &str = "suppose";
    [
        ("choose-p", &[ORDER]),
        ("shifts-distinct", &[ORDER, FACTOR, ELL]),
        ("n-introspective", &[CONGRUENCES]),
        ("p-introspective", &[]),
        ("quotient-introspective", &[CONGRUENCES]),
        ("closure", &[CONGRUENCES]),
        ("t-large", &[ORDER]),
        ("field", &[]),
        ("group-k", &[ORDER]),
        ("products-distinct", &[ORDER, FACTOR, ELL, CONGRUENCES]),
        ("lower-bound", &[ORDER, FACTOR, ELL, CONGRUENCES]),
        ("grid-distinct", &[SUPPOSE]),
        ("collision", &[SUPPOSE]),
        ("common-roots", &[CONGRUENCES, SUPPOSE]),
        ("upper-bound", &[ORDER, CONGRUENCES, SUPPOSE]),
        ("bounds-cross", &[ORDER, ELL]),
        // The supposition is part of the argument for these two, so it must never be offered as wrong.
        ("prime-power", &[ORDER, FACTOR, ELL, CONGRUENCES, SUPPOSE]),
        ("prime", &[POWER, ORDER, FACTOR, ELL, CONGRUENCES, SUPPOSE]),
    ]
};

fn number(value: &Value) -> u64 {
    value.to_string().parse().unwrap()
}

fn of(value: &Value, name: &str) -> u64 {
    number(&value.get_attr(name).unwrap())
}

fn text(value: &Value, name: &str) -> String {
    value.get_attr(name).unwrap().to_string()
}

pub fn power(base: u64, exponent: u64, m: u64) -> u64 {
    (0..u64::BITS - exponent.leading_zeros())
        .rev()
        .fold(1 % m, |power, bit| power * power % m * if exponent >> bit & 1 == 1 { base % m } else { 1 } % m)
}

fn least(from: u64, suits: impl Fn(u64) -> bool) -> u64 {
    (from..).find(|&k| suits(k)).unwrap()
}

fn count(range: std::ops::Range<u64>, suits: impl Fn(u64) -> bool) -> u64 {
    range.filter(|&k| suits(k)).count() as u64
}

fn order(u: u64, r: u64) -> u64 {
    if u.gcd(&r) > 1 { 0 } else { least(1, |k| power(u, k, r) == 1) }
}

pub fn totient(r: u64) -> u64 {
    count(0..r, |u| u.gcd(&r) == 1)
}

pub fn least_factor(n: u64) -> u64 {
    least(2, |q| n.is_multiple_of(q))
}

fn is_power(n: u64) -> bool {
    (2..=n.isqrt()).any(|base| base.pow(n.ilog(base)) == n)
}

/// How many lists of `boxes` whole numbers add up to `total`.
fn sharings(total: u64, boxes: u64) -> u64 {
    if boxes == 1 { 1 } else { (0..=total).map(|rest| sharings(rest, boxes - 1)).sum() }
}

fn short_products(t: u64, ell: u64) -> u64 {
    (0..t).map(|factors| sharings(factors, ell + 1)).sum()
}

/// The product mod (n, Xʳ − 1), where r is the length of f.
pub fn times(f: &[u64], g: &[u64], n: u64) -> Vec<u64> {
    let r = f.len();
    (0..r).map(|k| g.iter().enumerate().map(|(j, c)| c * f[(k + r - j % r) % r]).sum::<u64>() % n).collect()
}

/// (X + a)ⁿ mod (n, Xʳ − 1), for r ≥ 2.
pub fn folded_power(n: u64, r: u64, a: u64) -> Vec<u64> {
    let one: Vec<u64> = (0..r).map(|k| u64::from(k == 0)).collect();
    (0..=n.ilog2()).rev().fold(one, |f, bit| {
        let square = times(&f, &f, n);
        if n >> bit & 1 == 1 { times(&square, &[a, 1], n) } else { square }
    })
}

pub fn passes_congruence(n: u64, r: u64, a: u64) -> bool {
    (0..r).map(|k| (u64::from(k == n % r) + if k == 0 { a } else { 0 }) % n).eq(folded_power(n, r, a))
}

pub fn is_carmichael(n: u64) -> bool {
    least_factor(n) < n && (2..n).filter(|b| b.gcd(&n) == 1).all(|b| power(b, n - 1, n) == 1)
}

/// The coefficients of a polynomial as it is shown, such as `3X² + X + 4`.
fn read_polynomial(shown: &str, length: u64) -> Vec<u64> {
    let mut coefficients = vec![0; length as usize];
    for term in shown.split(" + ") {
        let (digits, exponent) = term.split_once('X').unwrap_or((term, "⁰"));
        let exponent = "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().position(|raised| exponent.starts_with(raised)).unwrap_or(1);
        coefficients[exponent] = digits.parse().unwrap_or(1);
    }
    coefficients
}

/// Whether `given` answers the question in this file, posed with these values.
pub fn is_right(file: &str, values: &Value, given: &Value) -> bool {
    let v = |name| of(values, name);
    let squared_length = || (v("n") as f64).log2().powi(2);
    let answer = match file {
        "bit-length" => least(0, |k| 1 << k > v("n")),
        "last-divisor" => least(1, |k| (k + 1).pow(2) > v("n")),
        "trial-growth" => least(1, |k| k * k == 1 << v("more")),
        "gcd" => (1..=v("b")).rfind(|k| v("a") % k == 0 && v("b") % k == 0).unwrap(),
        "totient" => totient(v("r")),
        "order" => order(v("n"), v("r")),
        "euler-power" => power(v("u"), v("e"), v("r")),
        "root-of-one" => least(2, |x| x * x % v("n") == 1),
        "rsa-key" => least(1, |d| d * v("e") % ((v("p") - 1) * (v("q") - 1)) == 1),
        "rsa-lock" => power(v("m"), v("e"), v("n")),
        "zero-divisor" => least(1, |k| k * v("u") % v("n") == 0),
        "folded-product" => {
            let [f, g] = ["f", "g"].map(|name| read_polynomial(&text(values, name), v("r")));
            times(&f, &g, v("n"))[v("k") as usize]
        }
        "root-count" => count(0..v("m"), |x| x * x % v("m") == v("c")),
        "root-order" => least(1, |e| e * v("k") % v("r") == 0),
        "cyclotomic-degree" => count(0..v("r"), |k| least(1, |e| e * k % v("r") == 0) == v("r")),
        "sharing" => sharings(v("coins"), v("boxes")),
        "pigeons" => least(1, |pigeons| pigeons.div_ceil(v("r")) >= v("k")),
        "factorial-power" => (1..=v("m")).map(|k| least(0, |e| k % v("q").pow(e as u32 + 1) > 0)).sum(),
        "lcm-up-to" => {
            let m = v("m");
            least(1, |multiple| (1..=m).all(|k| multiple % k == 0))
        }
        "surviving-term" => {
            let row = folded_power(v("n"), v("n") + 1, 1);
            least(1, |k| row[k as usize] > 0)
        }
        "fold-bin" => least(0, |k| (v("n") - k) % v("r") == 0),
        "folded-row" => folded_power(v("n"), v("r"), 1)[v("k") as usize],
        "least-r" => {
            let (n, mark) = (v("n"), squared_length());
            least(mark as u64, |r| order(n, r) as f64 > mark)
        }
        "deciding-step" => match (v("n"), least_factor(v("n")), v("r")) {
            (n, ..) if is_power(n) => 1,
            (n, q, r) if q < n && q <= r => 3,
            (n, _, r) if n <= r => 4,
            (n, q, _) if q < n => 5,
            _ => 6,
        },
        "distinct-shifts" => count(0..v("p"), |c| (0..=v("ell")).any(|a| a % v("p") == c)),
        "frobenius-shuffle" => least(0, |i| i * v("p") % v("r") == v("k")),
        "size-of-h" => {
            let (p, quotient, r) = (v("p"), v("n") / v("p"), v("r"));
            let members = (0..r * r).map(|ij| power(quotient, ij / r, r) * power(p, ij % r, r) % r);
            members.collect::<std::collections::BTreeSet<_>>().len() as u64
        }
        "field-degree" => order(v("p"), v("r")),
        "product-count" => short_products(v("t"), v("ell")),
        "grid-size" => count(0..v("t"), |i| i * i <= v("t")).pow(2),
        "crossing" => least(0, |ell| short_products(v("t"), ell) > v("n").pow(v("t").isqrt() as u32)),
        "ladder-moves" => u64::from(v("n").ilog2() + v("n").count_ones() - 1),
        "small-orders" => (2..v("n").pow(2) + 9).rfind(|&r| power(v("n"), 2, r) == 1).unwrap(),
        "cost-exponent" => (v("k") / 2 + 1) + 1 + (v("k") + 1),
        _ => return is_right_option(file, values, given),
    };
    number(given) == answer
}

fn is_right_option(file: &str, values: &Value, given: &Value) -> bool {
    let (v, g) = (|name| of(values, name), |name| of(given, name));
    match file {
        "polynomial-cost" => text(given, "shape") == "length",
        "fermat-verdict" => {
            assert_eq!(v("value"), power(v("b"), v("n") - 1, v("n")));
            given.to_string() == if v("value") == 1 { "neither" } else { "composite" }
        }
        "strong-witness" => {
            let (n, k) = (v("n"), v("k"));
            assert_eq!((k % 2, k << v("s")), (1, n - 1));
            assert_eq!(power(g("b"), n - 1, n), 1);
            power(g("b"), k, n) != 1 && (0..v("s")).all(|i| power(g("b"), k << i, n) != n - 1)
        }
        // OEIS A002997.
        "korselt" => [561, 1105, 1729, 2465, 2821, 6601, 8911, 10585].contains(&g("n")),
        "fooling-r" => (0..20).all(|a| passes_congruence(v("n"), g("r"), a)),
        "field-modulus" => {
            let (h, p) = (read_polynomial(&text(given, "h"), 3), v("p"));
            (0..p * p).all(|uv| times(&[uv / p, 1, 0], &[uv % p, 1], p) != h)
        }
        "suitable-p" => order(number(given), v("r")) > 1,
        "known-exponent" => (0..36).any(|ij| (v("n") / v("p")).pow(ij / 6) * v("p").pow(ij % 6) == g("m")),
        "stars-to-product" => {
            let row = |option: &Value| text(option, "row").replace(' ', "");
            let boxes: Vec<usize> = row(given).split('|').map(str::len).collect();
            let factor = |(name, &stars)| (stars > 0).then(|| wording::power(name, stars));
            let product: String =
                ["X", "(X+1)", "(X+2)"].into_iter().zip(&boxes).filter_map(factor).collect();
            assert_eq!(text(given, "product"), if product.is_empty() { "1" } else { &product });
            row(given) == row(values)
        }
        "colliding-cells" => {
            let value = |cell: Value| {
                power(v("n") / v("p"), of(&cell, "i"), v("r")) * power(v("p"), of(&cell, "j"), v("r"))
            };
            let residues: Vec<u64> = given.try_iter().unwrap().map(|cell| value(cell) % v("r")).collect();
            residues[0] == residues[1]
        }
        "first-failure" => {
            let (n, r) = (v("n"), v("r"));
            text(given, "id")
                == match least_factor(n) {
                    _ if is_power(n) => "no-power",
                    _ if order(n, r) as f64 <= (n as f64).log2().powi(2) => "order-large",
                    q if q <= r => "no-small-factor",
                    q if q < n => "congruences",
                    _ => "suppose",
                }
        }
        "uses" | "breaks" => {
            let title = |id| Library::get().find(id).unwrap().get().title(Rule::default());
            let (_, hypotheses) = USES.iter().find(|(id, _)| title(id) == text(given, "claim")).unwrap();
            hypotheses.iter().any(|id| title(id) == text(given, "hypothesis"))
        }
        _ => panic!("the question '{file}' has no oracle"),
    }
}
