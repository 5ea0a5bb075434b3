function c = times(a, b)
    c = wrap(combine('*', codes(a), codes(b)));
end
