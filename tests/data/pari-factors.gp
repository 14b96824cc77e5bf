\\ Prints pari-factors.txt: gp -q tests/data/pari-factors.gp < /dev/null > tests/data/pari-factors.txt
setrand(27);
\\ An element is printed as its field prints it, and a polynomial from the lowest coefficient on.
text(a) = my(d = Vec(a.pol, -a.f)); if(a.p == 2, strprintf("%02x", fromdigits(d, 2)), strjoin(d, ","));
terms(f, g) = if(f == 0, "", strjoin(apply(c -> text(c * g^0), Vecrev(f)), ":"));
sample(g, n) = x^n * g^0 + Pol(vector(n, i, random(g)));
monic(f) = f / pollead(f);
emit(name, g, f) = {
  my(F = factor(f), h = sample(g, 3) * F[1, 1], [u, v, d] = gcdext(f, h), e = 2^70 + 5);
  print("field=", name, " f=", terms(f, g),
    " factors=", strjoin(vector(#F~, i, Str(terms(monic(F[i, 1]), g), "^", F[i, 2])), ";"),
    " roots=", strjoin(apply(text, Vec(polrootsmod(f))), ":"), " irreducible=", polisirreducible(f),
    " h=", terms(h, g), " quotient=", terms(f \ h, g), " remainder=", terms(f % h, g), " gcd=", terms(monic(d), g),
    " derivative=", terms(f', g), " power=", terms(lift(Mod(h, f)^e), g));
}
irreducible(g, n) = my(f); until(polisirreducible(f), f = sample(g, n)); f;
cases(name, p, modulus) = {
  my(g = ffgen(Mod(1, p) * modulus, 't), k = min(p, 5));
  emit(name, g, -g * sample(g, 24));
  emit(name, g, irreducible(g, 12));
  emit(name, g, irreducible(g, 4) * irreducible(g, 4) * irreducible(g, 4));
  emit(name, g, x^2 * sample(g, 1)^(k + 1) * sample(g, 2)^k * sample(g, 3)^2);
  emit(name, g, x^15 * g^0 - 1);
  \\ These have a derivative of zero.
  if(p == k, emit(name, g, subst(sample(g, 5), x, x^p)); emit(name, g, (sample(g, 1)^p * sample(g, 2))^p));
}
print("# Computed with PARI/GP by pari-factors.gp. The power is h^(2^70 + 5) modulo f.");
cases("4", 2, t^2 + t + 1);
cases("65536", 2, t^16 + t^5 + t^3 + t + 1);
cases("3", 3, t - 1);
cases("25", 5, t^2 + 2);
cases("M61", 2^61 - 1, t - 1);
