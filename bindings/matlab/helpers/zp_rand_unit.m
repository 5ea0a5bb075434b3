function unit = zp_rand_unit(d, p)
    % ZP_RAND_UNIT  A random column of d entries whose squares sum to 1 modulo p, as sym.
    unit = sym(rootsmith_mex('zp_unit', double(p), randi(2^48), double(d)));
end
