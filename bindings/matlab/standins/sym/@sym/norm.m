function n = norm(x, kind)
    % NORM  The Euclidean norm of a vector, or the Frobenius norm.
    if nargin < 2
        kind = 2;
    end
    if ~strcmp(kind, 'fro') && ~(isvector(x) && isequal(kind, 2))
        error('rootsmith:sym:unsupported', 'Only the Euclidean and Frobenius norms take a sym.');
    end
    n = sqrt(sum(conj(x) .* x, 'all'));
end
