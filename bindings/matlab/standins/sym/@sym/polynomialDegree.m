function degree = polynomialDegree(f, variables)
    if nargin < 2
        variables = symvar(f);
    end
    degree = codes(f);
    for k = 1:numel(degree)
        [~, exponents] = terms_of(degree(k), codes(variables));
        degree(k) = max([0; sum(exponents, 2)]);
    end
end
