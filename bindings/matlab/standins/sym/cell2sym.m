function x = cell2sym(blocks)
    % CELL2SYM  Joins a matrix of cells into one sym array.
    rows = arrayfun(@(k) horzcat(blocks{k, :}), 1:size(blocks, 1), 'UniformOutput', false);
    x = vertcat(sym([]), rows{:});
end
