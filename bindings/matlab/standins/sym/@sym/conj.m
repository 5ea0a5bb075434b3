function x = conj(x)
    % CONJ  Negates the imaginary unit. Symbols count as real.
    graph = walk(codes(x));
    units = find(graph.code == imaginary_unit());
    x = wrap(replace(graph, units, combine('-', 0, graph.code(units))));
end
