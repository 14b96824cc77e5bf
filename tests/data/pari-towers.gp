\\ Prints pari-towers.txt: gp -q tests/data/pari-towers.gp < /dev/null > tests/data/pari-towers.txt
setrand(14);
\\ A field is [p, its degree, the modulus, the field below or 0], and an element is a polmod.
prime_extension(p, f) = [p, poldegree(f), Mod(1, p) * f, 0];
root(K) = Mod(variable(K[3]), K[3]);
extend(K, terms) = my(f = Pol(terms, varhigher("y"))); [K[1], K[2] * poldegree(f), f, K];
part(K, a, i) = polcoef(lift(a * root(K)^0), i, variable(K[3]));
sample(K) = sum(i = 0, poldegree(K[3]) - 1, root(K)^i * if(K[4] === 0, random(K[1]), sample(K[4])));
digits_of(K, a) = concat(vector(poldegree(K[3]), i, \
  my(c = part(K, a, poldegree(K[3]) - i)); if(K[4] === 0, [liftall(c) % K[1]], digits_of(K[4], c))));
text(K, a) = {
  my(d = digits_of(K, a));
  if(K[1] == 2, strprintf("%x", fromdigits(d, 2)),
    K[1] == 3, strjoin(vector(#d / 97, i, strjoin(d[97 * i - 96..97 * i], "")), ","),
    strjoin(d, ","));
}
emit(name, K) = {
  my(a = sample(K), b = sample(K), B = K[4]);
  print("field=", name, " a=", text(K, a), " b=", text(K, b), " product=", text(K, a * b),
    " quotient=", text(K, a / b), " conjugate=", text(K, a^(B[1]^B[2])),
    " trace=", text(B, trace(a)), " norm=", text(B, norm(a)));
}
print("# Computed with PARI/GP by pari-towers.gp. The conjugate, the trace and the norm are over the base.");
emit("Gls254", extend(prime_extension(2, x^127 + x^63 + 1), [1, 1, 1]));
K = prime_extension(2, x^2 + x + 1);
for(level = 2, 7, K = extend(K, [1, root(K), 1]); if(level > 2, emit(Str("Tower", 2^level), K)));
K = prime_extension(2, x^12 + x^3 + 1);
emit("McEliece12Ext64", extend(K, concat(Vec(x^63 + x^2 + 1), root(K))));
K = prime_extension(2, x^13 + x^4 + x^3 + x + 1);
emit("McEliece13Ext96", extend(K, Vec(x^96 + x^10 + x^9 + x^6 + 1)));
emit("McEliece13Ext119", extend(K, Vec(x^119 + x^8 + 1)));
emit("McEliece13Ext128", extend(K, Vec(x^128 + x^7 + x^2 + x + 1)));
K = prime_extension(3, x^97 + x^12 + 2);
emit("Three97By6", extend(K, Vec(x^6 + x + 2)));
emit("Three194By3", extend(extend(K, [1, 0, 1]), [1, 0, -1, -1]));
K = prime_extension(2^64 - 2^32 + 1, x^2 - 7);
emit("Goldilocks2By2", extend(K, [1, 0, root(K)]));
