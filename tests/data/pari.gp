\\ Prints pari.txt: gp -q tests/data/pari.gp < /dev/null > tests/data/pari.txt
setrand(11);
text(a, n) = strjoin(Vec(a.pol, -n), if(a.p == 3, "", ","));
emit(name, p, f) = {
  my(n = poldegree(f), g = ffgen(Mod(1, p) * f, 't));
  if(!polisirreducible(Mod(1, p) * f), error(name));
  for(square = 0, 1,
    my(a = random(g), b = random(g));
    while(issquare(a) != square, a = random(g));
    print("field=", name, " a=", text(a, n), " b=", text(b, n), " product=", text(a * b, n),
      " inverse=", text(1 / a, n), " frobenius2=", text(a^(p^2), n),
      " trace=", lift(trace(a)), " norm=", lift(norm(a)),
      " root=", if(square, text(sqrt(a), n), "none")));
}
print("# Computed with PARI/GP by pari.gp. Coefficients are highest first.");
emit("3^97", 3, x^97 + x^12 + 2);
emit("3^509", 3, x^509 + 2*x^151 + 1);
emit("m31^2", 2^31 - 1, x^2 + 1);
emit("m31^3", 2^31 - 1, x^3 - 5);
emit("m61^2", 2^61 - 1, x^2 + 1);
emit("m61^5", 2^61 - 1, x^5 - 3);
emit("goldilocks^2", 2^64 - 2^32 + 1, x^2 - 7);
emit("goldilocks^3", 2^64 - 2^32 + 1, x^3 - x - 1);
emit("goldilocks^32", 2^64 - 2^32 + 1, x^32 - 7);
