function N = null(A, varargin)
    % NULL  A basis of the null space, read from the reduced echelon form as the toolbox does.
    [R, columns] = echelon(codes(A));
    free = setdiff(1:size(R, 2), columns);
    N = zeros(size(R, 2), numel(free));
    N(free, :) = eye(numel(free));
    N(columns, :) = combine('-', 0, R(:, free));
    N = wrap(N);
end
