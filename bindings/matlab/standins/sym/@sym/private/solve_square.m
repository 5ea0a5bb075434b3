function X = solve_square(A, B)
    % SOLVE_SQUARE  A \ B for a regular A. Cramer's rule serves small ones, which may hold
    %   unknowns; larger ones are recorded whole, so that the solver can pivot.
    n = size(A, 1);
    if isempty(B)
        X = B;
    elseif all(is_number([A(:); B(:)]))
        R = exact('rref', [A, B]);
        if R(n, n) ~= 1
            error('rootsmith:sym:division', 'The matrix is singular.');
        end
        X = R(:, n + 1:end);
    elseif all(is_number(A(:)))
        X = product(solve_square(A, eye(n)), B);
    elseif n <= 3
        X = combine('/', product(adjugate(A), B), determinant(A));
    else
        system = combine('\', total(',', A(:)), total(',', B(:)));
        X = combine('(', system, reshape(1:numel(B), size(B)));
    end
end
