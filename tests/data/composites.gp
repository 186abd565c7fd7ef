\\ Why each composite fails, worked out the slow way wherever that is possible.
quoted(values) = Str("[", strjoin([Str("\"", value, "\"") | value <- values], ","), "]");
r(n) = my(q = 2); while (gcd(q, n) > 1 || znorder(Mod(n, q)) <= (log(n) / log(2))^2, q++); q;
chain(n, b) = my(s = valuation(n - 1, 2)); vector(s + 1, i, lift(Mod(b, n)^((n - 1) >> (s + 1 - i))));
isstrong(n, b) = my(c = chain(n, b)); c[1] == 1 || #select(power -> power == n - 1, c[1..#c - 1]);
oddpart(m) = m >> valuation(m, 2);
fermat(n) = if (n < 2^21, sum(b = 1, n - 1, Mod(b, n)^(n - 1) == 1), vecprod([gcd(n - 1, q - 1) | q <- factor(n)[, 1]]));
strong(n) = {
  my(primes = factor(n)[, 1], k = #primes, v = vecmin([valuation(q - 1, 2) | q <- primes]));
  if (n < 2^21, return(sum(b = 1, n - 1, isstrong(n, b))));
  (1 + (2^(k * v) - 1) / (2^k - 1)) * vecprod([gcd(oddpart(n - 1), oddpart(q - 1)) | q <- primes]);
}
\\ Legendre's formula gives the power of q in C(n, k).
survivors(n, q, e) = {
  if (n > 2^21, return(vecprod([d + 1 | d <- digits(n, q)]) - 2));
  sum(k = 1, n - 1, sumdigits(k, q) + sumdigits(n - k, q) - sumdigits(n, q) < e * (q - 1));
}
wrong(n, r) = my(X = Mod(Mod(1, n) * x, x^r - 1)); [Vecrev(liftall((X + 1)^n), r), Vecrev(liftall(X^n + 1), r)];

emitcomposite(n) = {
  my(f = factor(n), [left, right] = wrong(n, r(n)), moduli = [], base, given = "null");
  for (i = 1, #f~, foreach (Set([1, f[i, 2]]), e, moduli = concat(moduli, [[f[i, 1], e]])));
  foreach (left - right, d, if (given == "null" && d && gcd(d, n) > 1, given = Str("\"", gcd(d, n), "\"")));
  if (ispower(n, , &base), given = Str("\"", base, "\""), f[1, 1] <= r(n), given = Str("\"", f[1, 1], "\""));
  print("{\"n\":\"", n, "\",\"factor\":", given,
    ",\"liars\":", if (n % 2, Str("{\"fermat\":\"", fermat(n), "\",\"strong\":\"", strong(n), "\"}"), "null"),
    ",\"orders\":", quoted([if (q[1] == 2, "none", znorder(Mod(2, q[1]^q[2]))) | q <- Vec(f~)]),
    ",\"chain\":", quoted(if (n % 2, chain(n, 2), [])),
    ",\"survivors\":", quoted([survivors(n, m[1], m[2]) | m <- moduli]),
    ",\"wrong\":", quoted([#select(d -> d % m[1]^m[2], left - right) | m <- moduli]), "}");
}
emitcomposites() = foreach ([45, 91, 341, 561, 2047, 74513, 161038, 1194649, 8251854001, 2^67 - 1], n, emitcomposite(n));
