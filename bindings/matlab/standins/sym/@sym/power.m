function c = power(a, b)
    c = wrap(raise(codes(a), codes(b)));
end
