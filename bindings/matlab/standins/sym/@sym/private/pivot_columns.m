function columns = pivot_columns(A)
    % PIVOT_COLUMNS  The first independent columns, for general values of the symbols.
    A = probe(A, 1);
    if all(is_number(A(:)))
        R = exact('rref', A);
        [~, columns] = max(R(any(R, 2), :) ~= 0, [], 2);
    else
        [~, columns] = rref(evaluate(A));
    end
    columns = reshape(columns, 1, []);
end
