function f = cell_function(id, settings, owner)
    % CELL_FUNCTION  A function that solves, and keeps the solver alive by holding its owner.
    held = [{'solve_to_cells', id}, settings, {owner}];
    count = numel(held) - 1;
    f = @(varargin) rootsmith_mex(held{1:count}, varargin{:});
end
