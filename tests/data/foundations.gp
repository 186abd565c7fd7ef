\\ What the pictures of the foundations should show. A value that does not exist is -1.

raised(k) = strjoin([["⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"][d + 1] | d <- digits(k)]);
term(c, k) = if (k == 0, Str(c), Str(if (c == 1, "", c), "X", if (k == 1, "", raised(k))));
written(f) = {
  my(text = "");
  f = liftall(f);
  if (f == 0, return("0"));
  forstep (k = poldegree(f), 0, -1,
    my(c = polcoef(f, k));
    if (c, text = Str(text, if (text == "", "", c < 0, " − ", " + "), term(abs(c), k))));
  text;
}
column(entries) = strjoin([Str(entry) | entry <- entries], "; ");
ord(u, r) = if (gcd(u, r) == 1, znorder(Mod(u, r)), -1);
inv(u, r) = if (gcd(u, r) == 1, lift(1 / Mod(u, r)), -1);
pow(b, e, n) = lift(Mod(b, n)^e);
least(candidates) = if (#candidates, candidates[1], -1);
strong(n, b) = {
  my(s = valuation(n - 1, 2), y = Mod(b, n)^((n - 1) >> s));
  y == 1 || #[j | j <- [0 .. s - 1], y^(2^j) == -1] > 0;
}
element(index, p) = Pol(digits(index, p)) * Mod(1, p);

\\ `facts` alternates names and values.
emit(name, values, facts) = {
  my(pairs = vector(#facts / 2, i, Str("\"", facts[2 * i - 1], "\":\"", facts[2 * i], "\"")));
  print("{\"step\":\"", name, "\",\"values\":", values, ",\"facts\":{", strjoin(pairs, ","), "}}");
}

emitfoundations() = {
  foreach ([2, 1000, 1023, 1024, 999999], n,
    emit("digits", [n], ["binary", strjoin(binary(n)), "bits", #binary(n), "floor", logint(n, 2),
      "ceiling", logint(n - 1, 2) + 1]));
  foreach ([4, 5, 2021, 97969, 99991], n,
    emit("trial-division", [n], ["root", sqrtint(n), "factor", if (isprime(n), -1, factor(n)[1, 1])]));
  foreach ([0, 9, 18], k,
    emit("exponential-time", [30, k], ["in_a_year", logint((31557600 * 10^k)^2, 10)]));
  emit("exponential-time", [30, 9], ["time", Str("about ", 10^6 \ 86400, " days")]);
  foreach ([1, 6, 12], k,
    emit("polynomial-time", [k, 2], ["crossing", vecmax([L | L <- [2 .. 2000], 2^L <= L^(2 * k)]) + 1,
      "power", 2^k]));
  foreach ([[12, 41, 38], [2, 0, 1], [97, 9999, 9998]], c,
    emit("modular-arithmetic", c, ["sum", lift(Mod(c[2], c[1]) + c[3]), "product", lift(Mod(c[2], c[1]) * c[3])]));
  foreach ([[3, 5], [4, 6], [6, 7], [2, 2]], c, emit("chinese-remainder", c, ["filled", lcm(c), "shared", gcd(c)]));
  emit("chinese-remainder", [3, 5], ["column 3", column([lift(chinese(Mod(y, 3), Mod(2, 5))) | y <- [0 .. 2]])]);
  foreach ([2, 60, 97, 1024, 9240], r, emit("phi-formula", [r], ["phi", eulerphi(r)]));
  foreach ([[1547, 560], [560, 1547], [832040, 514229], [999999, 1001]], c,
    my([u, v, g] = gcdext(c[1], c[2]));
    emit("euclid", c, ["gcd", g, "divisions", #contfrac(c[1] / c[2]), "combination",
      Str(if (u < 0, "−", ""), abs(u), "·", c[1], if (v < 0, " − ", " + "), abs(v), "·", c[2])]));
  foreach ([[360, 84], [9999, 8192], [2, 2]], c,
    emit("prime-factors", c, ["gcd", gcd(c), "lcm", lcm(c), "column 0", column(factor(lcm(c))[, 1]~)]));
  foreach ([[2, 1], [13, 4], [20, 7], [21, 14], [23, 5], [28, 27], [8, 11]], c,
    my([r, u] = c, k = ord(u, r));
    emit("units", c, ["phi", eulerphi(r), "inverse", inv(u, r)]);
    emit("order", c, ["order", k]);
    emit("lagrange", c, ["cosets", if (k > 0, eulerphi(r) / k, -1), "power", pow(u, eulerphi(r), r)]));
  foreach ([[21, 4, 20], [60, 7, 11], [8, 3, 5], [59, 4, 58]], c,
    my([r, u, v] = c, G = znstar(r, 1));
    emit("groups", c, ["size",
      eulerphi(r) / matdet(mathnf(matconcat([znlog(u, G), znlog(v, G), matdiagonal(G.cyc)])))]));
  foreach ([[3, 21, 100], [999, 1, 2], [2, 999999, 999983]], c,
    emit("repeated-squaring", c, ["power", pow(c[1], c[2], c[3]), "moves", logint(c[2], 2) + hammingweight(c[2]) - 1]));
  foreach ([[21, 2], [21, 8], [199, 3], [4, 7]], c,
    emit("fermat-test", c, ["power", pow(c[2], c[1] - 1, c[1]), "prime", isprime(c[1])]));
  foreach ([[2, 340], [2, 10000], [3, 2000]], c,
    my(found = [n | n <- [4 .. c[2]], !isprime(n) && pow(c[1], n - 1, n) == 1]);
    emit("pseudoprimes", c, ["primes", primepi(c[2]), "count", #found, "column 0", column(found)]));
  foreach ([4, 341, 561, 563, 8911, 9999], n,
    emit("carmichael", [n], ["phi", eulerphi(n), "prime", isprime(n),
      "passing", vecprod([gcd(n - 1, q - 1) | q <- factor(n)[, 1]~])]));
  foreach ([[3, 2], [561, 2], [561, 50], [2047, 2], [2047, 3], [65537, 3], [25326001, 5], [25326001, 7]], c,
    my([n, b] = c, s = valuation(n - 1, 2), powers = [pow(b, (n - 1) >> (s - j), n) | j <- [0 .. s]]);
    emit("strong-test", c, ["passes", strong(n, b), "column 1", column(powers),
      "root", least([y | y <- powers, y^2 % n == 1 && y != 1 && y != n - 1])]));
  foreach ([[43, 67, 5, 2002], [997, 991, 997, 988026], [3, 5, 3, 10]], c,
    my([p, q, e, m] = c);
    emit("rsa-messages", c, ["d", inv(e, (p - 1) * (q - 1)), "c", pow(m, e, p * q), "back", m]));
  foreach ([[43, 67, 5], [43, 67, 7]], c,
    emit("rsa-keys", c, ["phi", eulerphi(c[1] * c[2]), "d", inv(c[3], eulerphi(c[1] * c[2]))]));
  foreach ([[11, 31], [1009, 2003], [65521, 65521]], c,
    emit("testing-and-factoring", c, ["power", pow(2, vecprod(c) - 1, vecprod(c))]));
  foreach ([2, 6, 13, 15], m, emit("rings", [m], ["factor", if (isprime(m), -1, factor(m)[1, 1])]));
  foreach ([[7, 2, 3, 5], [2, 0, 0, 0], [98, 99, 99, 99]], c,
    emit("polynomials", c, ["product", written((x + c[2]) * (x^2 + c[3] * x + c[4]) * Mod(1, c[1]))]));
  foreach ([[7, 5, 1, 3], [2, 2, 0, 0], [99, 8, 98, 97]], c,
    my(parts = divrem(x^c[2], x^2 + c[3] * x + c[4]) * Mod(1, c[1]));
    emit("polynomial-division", c, ["quotient", written(parts[1]), "remainder", written(parts[2])]));
  foreach ([[4, 2, 5, 3], [5, 2, 5, 3], [2, 1, 2, 2], [99, 98, 99, 8]], c,
    emit("quotient-rings", c, ["power", written((x + c[2])^c[1] % (x^c[4] - 1) * Mod(1, c[3]))]));
  foreach ([[5, 1], [3, 1], [5, 2], [17, 13]], c,
    my(roots = lift(polrootsmod(x^2 + c[2], c[1])));
    emit("irreducible", c, ["factors", if (#roots, Str("(X+", roots[1], ")(X+", roots[2], ")"), -1)]));
  foreach ([4, 5, 8, 9, 16, 25, 27, 32, 49], q,
    my([p, d] = factor(q)[1, ], h = least([f | f <- [element(i, p) | i <- [q .. 2 * q - 1]], polisirreducible(f)]));
    emit("finite-fields", [q], ["h", written(h),
      "column 1", column([written(1 / Mod(element(i, p), h)) | i <- [1 .. q - 1]])]));
  foreach ([[8, 2, 1], [120, 12, 1], [113, 7, 1], [7, 2, 10]], c,
    emit("root-bound", c, ["roots", #[y | y <- [0 .. c[1] - 1], (y^c[2] - c[3]) % c[1] == 0]]));
  foreach ([[8, 0, 7], [7, 0, 1], [60, 0, 59], [59, 3, 2]], c,
    my([m, b, k] = c);
    emit("unique-factorisation", c, ["ways", #[u | u <- [0 .. m - 1], u <= (b - u) % m && (u * (b - u) - k) % m == 0]]));
  foreach ([[6, 7], [14, 7], [32, 2], [60, 31]], c,
    my([r, p] = c, roots = lift(polrootsmod(x^r - 1, p))~, times = p^valuation(r, p));
    emit("double-roots", c, ["column 0", column(roots), "column 1", column([r * y^(r - 1) % p | y <- roots]),
      "column 2", column([if (times == 1, "once", Str(times, " times")) | y <- roots])]));
  foreach ([[5, 12], [0, 2], [8, 12], [35, 14]], c,
    emit("roots-of-unity", c, ["order", denominator(c[1] / c[2]), "phi", eulerphi(c[2])]));
  foreach ([2, 12, 105, 120], r,
    emit("cyclotomic", [r], ["column 2", column([written(polcyclo(k)) | k <- divisors(r)])]));
  foreach ([3, 13, 41, 97], p,
    emit("cyclic-groups", [p], ["generators", eulerphi(p - 1), "generator", lift(znprimroot(p))]));
  foreach ([[5, 2], [13, 6], [12, 13], [9, 0]], c,
    emit("binomial-theorem", c, ["value", binomial(c[1], c[2]), "divides", isprime(c[1])]));
  foreach ([[1, 1], [2, 2], [6, 4]], c, emit("stars-and-bars", c, ["ways", binomial(c[1] + c[2], c[1])]));
  foreach ([[8, 7, 3], [6, 7, 3], [16, 13, 2]], c,
    emit("pigeonhole", c, ["second", if (ord(c[3], c[2]) < c[1], ord(c[3], c[2]), -1)]));
  foreach ([1, 5, 25], s,
    emit("central-binomial", [s], ["even", binomial(2 * s, s), "odd", binomial(2 * s + 1, s)]));
  foreach ([[1, 2], [20, 2], [100, 5], [200, 97]], c, emit("legendre", c, ["total", valuation(c[1]!, c[2])]));
  foreach ([2, 30, 40], m, emit("lcm-growth", [m], ["lcm", Str("= ", lcm([1 .. m]))]));
}
