function d = determinant(A)
    % DETERMINANT  Of numbers, exactly; otherwise recorded by cofactors, each minor once.
    n = size(A, 1);
    if ~ismatrix(A) || size(A, 2) ~= n
        error('rootsmith:sym:size', 'A matrix of size %s is not square.', mat2str(size(A)));
    elseif all(is_number(A(:)))
        d = exact('det', A);
        return
    elseif n > 14
        error('rootsmith:limit', 'det takes at most 14 rows of symbols, not %d.', n);
    end
    % minors(1 + m) is that of the last k rows, and of the k columns whose bits are set in m.
    minors = ones(2^n, 1);
    bits = rem(floor((0:2^n - 1)' ./ 2.^(0:n - 1)), 2);
    for k = 1:n
        masks = find(sum(bits, 2) == k)';
        [columns, ~] = find(bits(masks, :)');
        columns = reshape(columns, k, []);
        row = A(n - k + 1, :);
        terms = combine('*', reshape(row(columns), k, []), ...
                        reshape(minors(masks - 2.^(columns - 1)), k, []));
        minors(masks) = combine('-', total('+', terms(1:2:k, :), 1), ...
                                total('+', terms(2:2:k, :), 1));
    end
    d = minors(end);
end
