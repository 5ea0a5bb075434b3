function r = zp_eval_rational(a, p)
    % ZP_EVAL_RATIONAL  Fractions as integers modulo p, from 0 to p - 1, as sym.
    r = sym(rootsmith.internal.residues(a, p));
end
