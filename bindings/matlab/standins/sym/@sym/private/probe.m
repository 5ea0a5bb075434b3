function code = probe(code, trial)
    % PROBE  The entries at a pseudo-random rational point, one for each trial.
    %   What vanishes there vanishes everywhere, but for a chance of its degree in 2^40.
    if all(is_number(code(:)))
        return
    end
    graph = walk(code);
    rows = find(graph.op == 's');
    scattered = mod(floor(2^52 * abs(sin(mod(graph.code(rows), 2^28) * 17 + trial))), 2^40);
    code = replace(graph, rows, combine('/', scattered + 2^39, 2^40));
end
