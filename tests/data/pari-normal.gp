\\ Prints pari-normal.txt: gp -q tests/data/pari-normal.gp < /dev/null > tests/data/pari-normal.txt
default(parisizemax, 10^9);
list(v) = strjoin(v, ",");
is_basis(q, n, t) = my(r = n * t + 1); isprime(r) && q % r && gcd(n * t / znorder(Mod(q, r)), n) == 1;
least(q, n) = for(t = 1, 400, if(is_basis(q, n, t), return(t))); 0;
\\ The table, by rows: the coordinates of b times each of its conjugates, by linear algebra over GF(p).
table(p, d, n, f) = {
  my(b = ffgen(Mod(1, p) * f), c = vector(n, i, b^(p^(d * (i - 1) % n))), column = a -> Mod(1, p) * Colrev(a.pol, n));
  lift(matsolve(Mat(apply(column, c)), Mat(apply(a -> column(a * b), c))))~;
}
basis(p, d, n, t) = {
  my(f = polsubcyclo(n * t + 1, n), T = table(p, d, n, f), entries = concat(vector(n, i, T[i, ])));
  print("kind=basis p=", p, " d=", d, " n=", n, " t=", t, " polynomial=", list(Vecrev(f) % p),
    " complexity=", #select(e -> e, entries), if(n < 8, Str(" table=", list(entries)), ""));
}
print("# Computed with PARI/GP by pari-normal.gp. Polynomials have their lowest coefficient first.");
{
  foreach([[2, 1], [2, 2], [2, 3], [3, 1], [3, 2], [5, 1], [7, 3], [13, 1]], q,
    print("kind=least p=", q[1], " d=", q[2], " types=", list(vector(59, n, least(q[1]^q[2], n + 1)))));
  foreach([[2, 2, 5, 2], [3, 1, 6, 1], [5, 1, 3, 2], [3, 2, 5, 2], [2, 3, 4, 3], [3, 1, 5, 6], [7, 2, 7, 4],
    [2^64 - 59, 1, 6, least(2^64 - 59, 6)], [2^31 - 1, 2, 31, least((2^31 - 1)^2, 31)], [2, 4, 255, 6],
    [13, 1, 256, least(13, 256)], [251, 1, 37, 126]], v, if(is_basis(v[1]^v[2], v[3], v[4]), call(basis, v), error(v)));
}
print("kind=dickson p=101 k=30 polynomial=", list(Vecrev(2 * subst(polchebyshev(30), x, x / 2)) % 101));
