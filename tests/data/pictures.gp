\\ What the pictures of the proof should show for a small number. An element of F is its coefficients read in base p.

terms(f) = [[k, polcoef(f, k)] | k <- [0..poldegree(f)], polcoef(f, k)];
folded(f, m, r) = terms(lift(Mod(1, m) * f % (x^r - 1)));
square(y, p) = subst(liftall(y), x, p);

generated(generators, p) = {
  my(found = Set([1]), fresh = [generators[1]^0]);
  while (#fresh, my(later = List());
    foreach (fresh, y, foreach (generators, g,
      if (!setsearch(found, square(y * g, p)), found = setunion(found, [square(y * g, p)]); listput(later, y * g))));
    fresh = Vec(later));
  found;
}

field(h, r, ell, p, t, m1, m2) = {
  my(z = Mod(Mod(1, p) * x, h), landings = List(), all = [subst(Pol(digits(i, p)), x, z) + 0 * z | i <- [0..p^poldegree(h) - 1]]);
  forvec (e = vector(ell + 1, i, [0, t - 1]),
    if (vecsum(e) < t, listput(landings, square(prod(a = 0, ell, (z + a)^e[a + 1]), p))));
  Strprintf("{\"h\": \"%s\", \"tour\": %s, \"k\": %s, \"landings\": %s, \"roots\": %s}", lift(h),
    [square(z^k, p) | k <- [1..r]], generated([z + a | a <- [0..ell]], p), Set(landings), [square(y, p) | y <- all, y^m1 == y^m2]);
}

emitpictures(n, r, ell, p) = {
  my(q = n / p, H = Set(concat([[p^i * q^j % r | i <- [0..r]] | j <- [0..r]])), t = #H, s = sqrtint(t));
  my(grid = Set(concat([[q^i * p^j | j <- [0..s]] | i <- [0..s]])), m1, m2, f = prod(i = 1, 4, x + min([1, 2, 3, 5][i], p - 1)));
  foreach (grid, m, foreach (grid, k, if (!m1 && k < m && (m - k) % r == 0, m1 = m; m2 = k)));
  my(passing = [m | m <- Set([1, 2, p, p^2, p^3, p^4, q, n, n * p]),
    prod(a = 1, ell, Mod(Mod(1, p) * (x + a), x^r - 1)^m == Mod(Mod(1, p) * (x^m + a), x^r - 1))]);
  printf("{\"n\": %d, \"r\": %d, \"ell\": %d, \"p\": %d, \"row\": %s, \"bins\": %s, \"row_mod_p\": %s, \"bins_mod_p\": %s, ",
    n, r, ell, p, terms(lift(Mod(1, n) * (x + 1)^n)), folded((x + 1)^n, n, r), terms(lift(Mod(1, p) * (x + 1)^n)), folded((x + 1)^n, p, r));
  printf("\"f\": %s, \"f_to_p\": %s, \"u\": %s, \"introspective\": %s, \"group\": %s, \"grid\": %s, \"collision\": %s, ",
    folded(f, p, r), folded(f^p, p, r), folded((x + 1)^q, p, r), passing, H, grid, [m1, m2]);
  printf("\"floors\": %s, \"ceiling\": %d, \"l_squared\": %.6f, \"fields\": [%s]}\n",
    [binomial(t + a, t - 1) | a <- [0..ell]], n^s, (log(n) / log(2))^2,
    strjoin([field(h, r, ell, p, t, m1, m2) | h <- factormod(polcyclo(r), p)[, 1]~], ", "));
}
