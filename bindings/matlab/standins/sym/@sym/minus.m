function c = minus(a, b)
    c = wrap(combine('-', codes(a), codes(b)));
end
