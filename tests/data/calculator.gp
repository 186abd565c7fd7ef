\\ What the calculator should give. An r of 0 stands for no folding.

emit(typed, f, m, r) = {
  my(value = if (r, Vecrev(liftall(f(Mod(Mod(1, m) * x, x^r - 1))), r), Vecrev(lift(f(Mod(1, m) * x)))));
  print("{\"typed\":\"", typed, "\",\"mod\":\"", m, "\",\"r\":", r, ",\"value\":", [Str(c) | c <- if (#value, value, [0])], "}");
}

emitcalculator() = {
  foreach ([[3, 13], [3, 0], [87, 13], [2, 1], [561, 0], [2^127 - 1, 70]], c,
    emit("(X+1)^29", y -> (y + 1)^29, c[1], c[2]);
    emit("(x^2+3x-1)^5", y -> (y^2 + 3 * y - 1)^5, c[1], c[2]);
    emit("−x²(x − 2)(X+1)³ + 0x + 2^70", y -> -y^2 * (y - 2) * (y + 1)^3 + 2^70, c[1], c[2]);
    emit("(x+1)^3 - x^3 - 3*x^2 - 3x - 1", y -> 0 * y, c[1], c[2]);
    emit("(x^9+1)^0 - 2 x", y -> 1 - 2 * y, c[1], c[2]));
  emit("(X+7)^(2^127-1)", y -> (y + 7)^(2^127 - 1), 2^127 - 1, 47);
}
