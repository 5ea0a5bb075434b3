function J = derivatives(code, variables)
    % DERIVATIVES  A row for each entry and a column for each variable, by the chain rule.
    require_symbols(variables);
    graph = walk(code);
    slopes = double(graph.code == variables(:)');
    for group = graph.groups
        at = group{1};
        moving = any(slopes, 2);
        at = at(moving(graph.left(at)) | moving(graph.right(at)));
        if isempty(at)
            continue
        end
        op = graph.op(at(1));
        [a, b, c] = deal(graph.code(graph.left(at)), graph.code(graph.right(at)), graph.code(at));
        [da, db] = deal(slopes(graph.left(at), :), slopes(graph.right(at), :));
        switch op
            case {'+', '-', '='}
                slopes(at, :) = combine(op, da, db);
            case '*'
                slopes(at, :) = combine('+', combine('*', da, b), combine('*', a, db));
            case '/'
                slopes(at, :) = combine('/', combine('-', da, combine('*', c, db)), b);
            case '^'
                if any(db(:))
                    error('rootsmith:sym:unsupported', 'An exponent holds a variable of diff.');
                end
                slopes(at, :) = combine('*', combine('*', b, raise(a, combine('-', b, 1))), da);
            case 'f'
                slopes(at, :) = combine('*', slope_of(graph.text{at(1)}, wrap(a), wrap(c)), da);
            case {',', '\'}
                slopes(at, :) = da | db;
            case '('
                for system = unique(a)'
                    dX = system_slopes(system, graph, slopes);
                    slopes(at(a == system), :) = dX(b(a == system), :);
                end
        end
    end
    J = slopes(graph.roots(:), :);
end

function slope = slope_of(name, x, y)
    slopes = struct('sqrt', @() 1 ./ (2 * y), 'abs', @() x ./ y, 'sin', @() cos(x), ...
                    'cos', @() -sin(x), 'tan', @() 1 + y.^2, 'exp', @() y, 'log', @() 1 ./ x);
    slope = codes(feval(slopes.(name)));
end

function dX = system_slopes(system, graph, slopes)
    % For X = A \ B, dX = A \ (dB - dA * X).
    [A, B] = system_operands(system);
    X = combine('(', system, reshape(1:numel(B), size(B)));
    [~, in_A] = ismember(A(:), graph.code);
    [~, in_B] = ismember(B(:), graph.code);
    sides = zeros([size(B), size(slopes, 2)]);
    for k = 1:size(slopes, 2)
        sides(:, :, k) = combine('-', reshape(slopes(in_B, k), size(B)), ...
                                 product(reshape(slopes(in_A, k), size(A)), X));
    end
    dX = reshape(solve_square(A, sides(:, :)), numel(B), []);
end
