//! One written number, with its separators.

use num_bigint::BigInt;

use super::error::NumberError;

const SEPARATORS: [char; 5] = [',', '.', ' ', '_', '\''];

/// The value `digits`·10^`zeros`, left unmultiplied since it may be huge.
pub(super) struct Literal {
    pub digits: BigInt,
    pub zeros: BigInt,
}

/// Digits that follow a separator.
struct Group<'a> {
    separator: char,
    digits: &'a str,
}

/// Takes the number at the start of `rest`, which begins with a digit.
pub(super) fn read(rest: &mut &str) -> Result<Literal, NumberError> {
    if let Some(hexadecimal) = rest.strip_prefix("0x").or(rest.strip_prefix("0X")) {
        *rest = hexadecimal;
        let digits = value(take_while(rest, |symbol| symbol.is_ascii_hexdigit() || symbol == '_'), 16)?;
        return Ok(Literal { digits, zeros: BigInt::ZERO });
    }
    let first = take_digits(rest);
    let mut groups = Vec::new();
    while let Some(separator) = rest.chars().next().filter(|symbol| SEPARATORS.contains(symbol))
        && starts_with_digit(&rest[1..])
    {
        *rest = &rest[1..];
        groups.push(Group { separator, digits: take_digits(rest) });
    }
    let has_decimals = groups.iter().any(|group| matches!(group.separator, '.' | ','));
    let zeros = read_exponent(rest, has_decimals)?;
    Ok(Literal { digits: value(&ungroup(first, &groups)?, 10)?, zeros })
}

fn read_exponent(rest: &mut &str, has_decimals: bool) -> Result<BigInt, NumberError> {
    let Some(signed) = rest.strip_prefix(['e', 'E']) else { return Ok(BigInt::ZERO) };
    let unsigned = signed.strip_prefix(['+', '-']).unwrap_or(signed);
    if !starts_with_digit(unsigned) {
        Ok(BigInt::ZERO)
    } else if signed.starts_with('-') {
        Err(NumberError::Fraction)
    } else if has_decimals || rest.starts_with("E+") {
        // A spreadsheet shows 1000000000000000003 as 1E+18, with no decimals to give it away.
        Err(NumberError::Rounded)
    } else {
        *rest = unsigned;
        value(take_digits(rest), 10)
    }
}

/// The digits of the whole number that the groups spell, if they can spell only one.
fn ungroup(first: &str, groups: &[Group<'_>]) -> Result<String, NumberError> {
    let could_lead = first.len() <= 3 && !first.starts_with('0');
    let (groups, decimals) = match groups {
        [Group { separator: '.', digits }] if could_lead && digits.len() == 3 => {
            return Err(NumberError::AmbiguousPoint);
        }
        [Group { separator: '.', digits }] | [Group { separator: ',', digits: digits @ "0" }] => {
            (&[][..], *digits)
        }
        [.., before, last] if matches!(last.separator, '.' | ',') && last.separator != before.separator => {
            (&groups[..groups.len() - 1], last.digits)
        }
        _ => (groups, ""),
    };
    let in_threes = could_lead
        && groups.iter().all(|group| group.digits.len() == 3 && group.separator == groups[0].separator);
    if !in_threes && groups.iter().any(|group| group.separator != '_') {
        return Err(NumberError::AmbiguousGroups);
    }
    if decimals.contains(|digit| digit != '0') {
        return Err(NumberError::Fraction);
    }
    Ok(std::iter::once(first).chain(groups.iter().map(|group| group.digits)).collect())
}

fn value(digits: &str, radix: u32) -> Result<BigInt, NumberError> {
    BigInt::parse_bytes(digits.as_bytes(), radix).ok_or(NumberError::Unfinished)
}

fn starts_with_digit(text: &str) -> bool {
    text.starts_with(|symbol: char| symbol.is_ascii_digit())
}

fn take_digits<'a>(rest: &mut &'a str) -> &'a str {
    take_while(rest, |symbol| symbol.is_ascii_digit())
}

fn take_while<'a>(rest: &mut &'a str, accepts: impl Fn(char) -> bool) -> &'a str {
    let taken;
    (taken, *rest) = rest.split_at(rest.find(|symbol| !accepts(symbol)).unwrap_or(rest.len()));
    taken
}
