function R = sym_quat2dcm(q)
    % SYM_QUAT2DCM  The direction cosine matrix of the unit quaternion [s; u], sym or numeric:
    %   (s^2 - u'u) I + 2 u u' - 2 s [u]x.
    if numel(q) ~= 4
        error('rootsmith:shape', 'A quaternion has 4 entries, not %d.', numel(q));
    end
    s = q(1);
    u = reshape(q(2:4), 3, 1);
    R = (s^2 - u.' * u) * eye(3) + 2 * (u * u.') - 2 * s * skew(u);
end
