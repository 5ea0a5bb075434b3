function c = total(op, a, dimension)
    % TOTAL  The sum (op +) or product (op *) along a dimension, by default the first long one.
    if nargin < 3
        if isequal(size(a), [0, 0])
            a = a(:);
        end
        dimension = max([1, find(size(a) ~= 1, 1)]);
    elseif strcmp(dimension, 'all')
        [a, dimension] = deal(a(:), 1);
    end
    shape = [size(a), ones(1, dimension - ndims(a))];
    c = reshape(a, prod(shape(1:dimension - 1)), shape(dimension), prod(shape(dimension + 1:end)));
    if shape(dimension) == 0
        c = sum(c, 2) + (op == '*');
    end
    while size(c, 2) > 1
        paired = 2 * floor(size(c, 2) / 2);
        c = [combine(op, c(:, 1:2:paired, :), c(:, 2:2:paired, :)), c(:, paired + 1:end, :)];
    end
    shape(dimension) = 1;
    c = reshape(c, shape);
end
