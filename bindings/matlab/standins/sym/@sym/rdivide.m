function c = rdivide(a, b)
    c = wrap(combine('/', codes(a), codes(b)));
end
