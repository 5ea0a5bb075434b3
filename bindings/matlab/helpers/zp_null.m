function N = zp_null(A, p)
    % ZP_NULL  A basis of the null space modulo p, a column each, in the class of A.
    N = rootsmith_mex('zp_null', double(p), rootsmith.internal.residues(A, p));
    N = rootsmith.internal.like(N, A);
end
