function inverse = zp_inv(a, p)
    % ZP_INV  The inverse of each entry modulo p, as sym. Zero gives zero.
    inverse = rootsmith_mex('zp_inverse', double(p), rootsmith.internal.residues(a, p));
    inverse = sym(reshape(inverse, size(a)));
end
