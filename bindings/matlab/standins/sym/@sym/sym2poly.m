function c = sym2poly(f)
    c = double(coeffs(f, wrap(default_variable(f)), 'All'));
end
