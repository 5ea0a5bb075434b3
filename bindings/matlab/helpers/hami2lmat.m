function L = hami2lmat(q)
    % HAMI2LMAT  The matrix L with L * r = q r, for Hamilton quaternions with the scalar last.
    v = reshape(q(1:3), 3, 1);
    L = q(4) * eye(4) + [skew(v), v; -v.', 0];
end
