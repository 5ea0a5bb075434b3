function x = concatenate(dimension, parts)
    % CONCATENATE  Joins arrays. As with brackets, empty ones that do not fit are left out.
    parts = cellfun(@codes, parts, 'UniformOutput', false);
    kept = ~cellfun('isempty', parts);
    if any(kept)
        parts = parts(kept);
    end
    x = wrap(cat(dimension, parts{:}));
end
