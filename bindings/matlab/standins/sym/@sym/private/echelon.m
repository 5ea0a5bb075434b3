function [R, columns] = echelon(A)
    % ECHELON  The rows of the reduced echelon form that are not zero, and their pivot columns.
    columns = pivot_columns(A);
    rows = pivot_columns(A(:, columns).');
    free = setdiff(1:size(A, 2), columns);
    R = zeros(numel(columns), size(A, 2));
    R(:, columns) = eye(numel(columns));
    R(:, free) = solve_square(A(rows, columns), A(rows, free));
    R(columns(:) > (1:size(A, 2))) = 0;
end
