function R = zp_quat2dcm(q, p)
    % ZP_QUAT2DCM  sym_quat2dcm modulo p, in the class of q, which must have unit length modulo p.
    exact = zp_eval_rational(q, p);
    if double(mod(sum(exact(:).^2), p)) ~= 1
        error('rootsmith:argument', 'The quaternion must have length 1 modulo %d.', double(p));
    end
    R = rootsmith.internal.like(mod(sym_quat2dcm(exact), p), q);
end
