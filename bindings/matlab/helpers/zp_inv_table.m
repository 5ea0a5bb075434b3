function inverses = zp_inv_table(p)
    % ZP_INV_TABLE  The inverses of 1 to p - 1 modulo p, as a row of doubles. p is 30097 by default.
    if nargin == 0
        p = 30097;
    end
    p = double(p);
    if p > 2^27
        error('rootsmith:limit', 'A table takes a prime up to 2^27: use zp_inv for %d.', p);
    end
    inverses = rootsmith_mex('zp_inverse', p, 1:p - 1);
end
