function f = subs(f, old, new)
    % SUBS  subs(f, old, new), subs(f, values_by_name), subs(f, new), or subs(f), which takes the
    %   caller's variables. old holds plain symbols or their names.
    if nargin == 1
        [old, new] = deal({});
        for name = sym2charcell(symvar(f))
            if evalin('caller', sprintf('exist(''%s'', ''var'')', name{1}))
                old{end + 1} = name{1}; %#ok<AGROW>
                new{end + 1} = evalin('caller', name{1}); %#ok<AGROW>
            end
        end
    elseif nargin == 2 && isstruct(old)
        [old, new] = deal(fieldnames(old), struct2cell(old));
    elseif nargin == 2
        [old, new] = deal(wrap(default_variable(f)), old);
    end
    [old, new] = paired(old, new);
    require_symbols(old);

    % An array in place of a symbol is substituted entry by entry.
    code = codes(f);
    shape = 0;
    for value = new
        shape = broadcast(shape, value{1});
    end
    [result, position] = broadcast(code, reshape(1:numel(shape), size(shape)));
    for k = 1:numel(shape)
        graph = walk(result(position == k));
        [used, rows] = ismember(old, graph.code);
        values = cellfun(@(value) value(min(k, numel(value))), new);
        result(position == k) = replace(graph, rows(used), values(used));
    end
    f = wrap(result);
end

function [old, new] = paired(old, new)
    % A row of symbols, and a row of cells with the value of each.
    if iscell(old) && iscell(new) && numel(old) == numel(new)
        [old, new] = cellfun(@paired, old(:)', new(:)', 'UniformOutput', false);
        [old, new] = deal([old{:}], [cell(1, 0), new{:}]);
        return
    end
    old = reshape(codes(old), 1, []);
    if iscell(new)
        new = cellfun(@codes, new(:)', 'UniformOutput', false);
    elseif isscalar(old)
        new = {codes(new)};
    else
        new = num2cell(reshape(codes(new), 1, []));
    end
    if isscalar(new)
        new = repmat(new, size(old));
    elseif numel(new) ~= numel(old)
        error('rootsmith:sym:size', 'subs got %d symbols and %d values.', numel(old), numel(new));
    end
end
