function code = replace(graph, rows, values)
    % REPLACE  The graph's entries with the leaves in some rows replaced by values.
    now = graph.code;
    now(rows) = values;
    for group = graph.groups
        at = group{1};
        changed = now ~= graph.code;
        at = at(changed(graph.left(at)) | changed(graph.right(at)));
        if isempty(at)
            continue
        end
        left = now(graph.left(at));
        right = now(graph.right(at));
        switch graph.op(at(1))
            case 'f'
                now(at) = call(graph.text{at(1)}, left);
            case '^'
                now(at) = raise(left, right);
            case '('
                for system = unique(left)'
                    [A, B] = system_operands(system);
                    X = solve_square(A, B);
                    now(at(left == system)) = X(right(left == system));
                end
            otherwise
                now(at) = combine(graph.op(at(1)), left, right);
        end
    end
    code = reshape(now(graph.roots), size(graph.roots));
end
