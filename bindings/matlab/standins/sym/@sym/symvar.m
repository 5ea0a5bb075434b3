function variables = symvar(f, count)
    % SYMVAR  The symbols in f by name, or the count of them that are nearest to x.
    graph = walk(codes(f));
    code = graph.code(graph.op == 's');
    [names, sorted] = sort(graph.text(graph.op == 's'));
    code = code(sorted);
    if nargin > 1
        [~, nearest] = sort(cellfun(@(name) abs(name(1) - 'x' - 0.25), names));
        code = code(sort(nearest(1:min(count, numel(code)))));
    end
    variables = wrap(reshape(code, 1, []));
end
