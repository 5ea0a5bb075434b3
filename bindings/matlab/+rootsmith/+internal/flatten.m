function row = flatten(fields)
    % FLATTEN  The entries of every field of a struct, as one row of sym.
    parts = cellfun(@(array) reshape(array, 1, []), struct2cell(fields), 'UniformOutput', false);
    row = horzcat(sym([]), parts{:});
end
