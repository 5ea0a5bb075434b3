function x = concatenate(dimension, parts)
    % CONCATENATE  Joins arrays. As with brackets, empty ones that do not fit are left out.
    parts = cellfun(@codes, parts, 'UniformOutput', false);
    filled = ~cellfun('isempty', parts);
    if any(filled)
        parts = parts(filled);
    end
    x = wrap(cat(dimension, parts{:}));
end
