function C = by_powers(code, variable)
    % BY_POWERS  C(k, 1 + j) multiplies variable^j in entry k.
    graph = walk(code);
    C = [graph.code, zeros(size(graph.code))];
    C(graph.code == variable, :) = repmat([0, 1], nnz(graph.code == variable), 1);
    for group = graph.groups
        at = group{1};
        holds = any(C(:, 2:end), 2);
        at = at(holds(graph.left(at)) | holds(graph.right(at)));
        if isempty(at)
            continue
        end
        op = graph.op(at(1));
        [a, b] = deal(C(graph.left(at), :), C(graph.right(at), :));
        plain = ~any(holds(graph.right(at)));
        if op == '+' || op == '-'
            c = combine(op, a, b);
        elseif op == '*'
            c = convolve(a, b);
        elseif op == '/' && plain
            c = combine('/', a, b(:, 1));
        elseif op == '^' && plain && all(b(:, 1) >= 0 & b(:, 1) == round(b(:, 1)))
            c = ones(size(at));
            for k = 1:max(b(:, 1))
                longer = convolve(c(b(:, 1) >= k, :), a(b(:, 1) >= k, :));
                c(b(:, 1) >= k, 1:size(longer, 2)) = longer;
            end
        else
            error('rootsmith:sym:notPolynomial', 'This is not a polynomial in %s.', ...
                  char(wrap(variable)));
        end
        C(at, 1:size(c, 2)) = c;
    end
    C = C(graph.roots(:), :);
end

function c = convolve(a, b)
    a = a(:, 1:max([1, find(any(a, 1))]));
    b = b(:, 1:max([1, find(any(b, 1))]));
    c = zeros(size(a, 1), size(a, 2) + size(b, 2) - 1);
    for j = 1:size(b, 2)
        span = j - 1 + (1:size(a, 2));
        c(:, span) = combine('+', c(:, span), combine('*', a, b(:, j)));
    end
end
