function r = rank(A)
    r = numel(pivot_columns(codes(A)));
end
