function x = accumulate(op, x, dimension)
    % ACCUMULATE  Running sums (op +) or products (op *), by default along the first long dimension.
    if nargin < 3
        dimension = max([1, find(size(x) ~= 1, 1)]);
    end
    axes = [dimension, setdiff(1:ndims(x), dimension)];
    code = permute(codes(x), axes);
    for k = 2:size(code, 1)
        code(k, :) = combine(op, code(k - 1, :), code(k, :));
    end
    x = wrap(ipermute(code, axes));
end
