function c = plus(a, b)
    c = wrap(combine('+', codes(a), codes(b)));
end
