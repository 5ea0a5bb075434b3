function C = mtimes(A, B)
    C = wrap(product(codes(A), codes(B)));
end
