function unit = zp_normr(v, p)
    % ZP_NORMR  The vector scaled so that its squares sum to 1 modulo p, as sym.
    v = zp_eval_rational(v, p);
    lengths = double(zp_sqrt(sum(v(:).^2), p));
    if ~any(lengths)
        error('rootsmith:argument', ...
              'The squared length is not the square of a nonzero number modulo %d.', double(p));
    end
    unit = mod(v * zp_inv(lengths(1), p), p);
end
