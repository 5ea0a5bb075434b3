function x = complex_part(x, weights)
    % COMPLEX_PART  The real or imaginary part of polynomials in 1i, given that of its four powers.
    C = by_powers(codes(x), imaginary_unit());
    terms = combine('*', C, weights(1 + mod(0:size(C, 2) - 1, 4)));
    x = wrap(reshape(total('+', terms, 2), size(x)));
end
