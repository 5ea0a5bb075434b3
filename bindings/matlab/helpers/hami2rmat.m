function R = hami2rmat(q)
    % HAMI2RMAT  The matrix R with R * r = r q, for Hamilton quaternions with the scalar last.
    v = reshape(q(1:3), 3, 1);
    R = q(4) * eye(4) + [-skew(v), v; -v.', 0];
end
