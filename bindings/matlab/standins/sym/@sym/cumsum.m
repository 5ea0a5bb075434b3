function x = cumsum(x, dimension)
    if nargin < 2
        dimension = max([1, find(size(x) ~= 1, 1)]);
    end
    axes = [dimension, setdiff(1:ndims(x), dimension)];
    code = permute(codes(x), axes);
    for k = 2:size(code, 1)
        code(k, :) = combine('+', code(k - 1, :), code(k, :));
    end
    x = wrap(ipermute(code, axes));
end
