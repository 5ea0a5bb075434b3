function C = kron(A, B)
    A = codes(A);
    B = codes(B);
    C = wrap(combine('*', kron(A, ones(size(B))), kron(ones(size(A)), B)));
end
