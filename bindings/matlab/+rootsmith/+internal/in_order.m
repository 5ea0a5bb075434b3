function values = in_order(fields, names, what)
    % IN_ORDER  The fields of a struct that have these names, as a row of cells.
    missing = find(~isfield(fields, names), 1);
    if ~isempty(missing) || ~isscalar(fields)
        error('rootsmith:argument', '%s must be one struct with the fields %s; %s is missing.', ...
              what, strjoin(names, ', '), names{max([1, missing])});
    end
    values = cellfun(@(name) fields.(name), names, 'UniformOutput', false);
end
