function graph = walk(code)
    % WALK  Everything that some entries are made of, as columns code, op, text, left and right.
    %   left, right and roots (shaped like the entries) are rows of those columns. groups lists
    %   the rows with operands, in runs of one operation that read only earlier runs.
    layers = {[0; code(:)]};
    seen = false(0, 1);
    while ~isempty(layers{end})
        recorded = sort(layers{end}(layers{end} ~= round(layers{end})));
        serial = floor(mod(recorded, 2^28));
        seen(end + 1:max([0; serial]), 1) = false;
        fresh = ~seen(serial, 1) & diff([0; serial]) > 0;
        seen(serial) = true;
        [~, left, right] = nodes('get', reshape(recorded(fresh), [], 1));
        layers{end + 1} = [left; right]; %#ok<AGROW>
    end
    found = unique(vertcat(layers{:}));
    graph.code = found;
    [graph.op, left, right, depth, graph.text] = nodes('get', found);
    [~, graph.left] = ismember(left, found);
    [~, graph.right] = ismember(right, found);
    [~, graph.roots] = ismember(code, found);
    graph.roots = reshape(graph.roots, size(code));

    inner = find(~ismember(graph.op, 'insc'));
    [~, ~, name] = unique(graph.text(graph.op == 'f'));
    variant = zeros(size(found));
    variant(graph.op == 'f') = name;
    [key, order] = sort(depth(inner) * 2^16 + 256 * variant(inner) + graph.op(inner));
    graph.groups = {};
    if ~isempty(inner)
        graph.groups = mat2cell(inner(order), diff([0; find(diff(key)); numel(key)]), 1)';
    end
end
