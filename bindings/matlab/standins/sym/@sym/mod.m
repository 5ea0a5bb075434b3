function r = mod(a, b)
    % MOD  The remainder. For a fraction n/d and an integer b, that of n times the inverse of d.
    [a, b] = broadcast(codes(a), codes(b));
    r = mod(a, b);
    long = a ~= round(a) | b ~= round(b);
    if any(long(:))
        r(long) = exact('mod', a(long), b(long));
    end
    r = wrap(r);
end
