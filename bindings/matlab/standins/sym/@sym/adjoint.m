function B = adjoint(A)
    B = wrap(adjugate(codes(A)));
end
