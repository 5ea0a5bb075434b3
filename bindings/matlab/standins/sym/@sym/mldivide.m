function X = mldivide(A, B)
    % MLDIVIDE  The exact solution of A*X = B. Where there are many, the free entries are zero.
    A = codes(A);
    B = codes(B);
    if isscalar(A)
        X = wrap(combine('/', B, A));
        return
    elseif size(A, 1) ~= size(B, 1)
        error('rootsmith:sym:size', 'A \\ B needs as many rows in A (%d) as in B (%d).', ...
              size(A, 1), size(B, 1));
    end
    columns = pivot_columns([A, B]);
    if any(columns > size(A, 2))
        error('rootsmith:sym:division', 'A*X = B has no solution: A is singular, or too tall.');
    end
    rows = pivot_columns(A(:, columns).');
    X = zeros(size(A, 2), size(B, 2));
    X(columns, :) = solve_square(A(rows, columns), B(rows, :));
    X = wrap(X);
end
