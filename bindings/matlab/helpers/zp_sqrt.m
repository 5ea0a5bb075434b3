function roots = zp_sqrt(n, p)
    % ZP_SQRT  The two square roots of n modulo p, in the class of n; empty for a non-residue.
    if ~isscalar(n)
        error('rootsmith:shape', 'zp_sqrt takes one number, not %d.', numel(n));
    end
    p = double(p);
    root = rootsmith_mex('zp_sqrt', p, rootsmith.internal.residues(n, p));
    roots = [];
    if root >= 0
        roots = rootsmith.internal.like(unique(mod([root, -root], p)), n);
    end
end
