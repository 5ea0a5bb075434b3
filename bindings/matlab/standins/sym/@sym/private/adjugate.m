function B = adjugate(A)
    % ADJUGATE  The transposed matrix of cofactors.
    n = size(A, 1);
    B = zeros(n);
    for i = 1:n
        for j = 1:n
            B(j, i) = determinant(A([1:i - 1, i + 1:n], [1:j - 1, j + 1:n]));
        end
    end
    odd = mod((1:n) + (1:n)', 2) == 1;
    B(odd) = combine('-', 0, B(odd));
end
