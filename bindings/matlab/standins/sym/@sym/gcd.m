function g = gcd(a, b)
    [a, b] = broadcast(codes(a), codes(b));
    g = wrap(reshape(exact('gcd', a, b), size(a)));
end
