function yes = isequal(first, varargin)
    % ISEQUAL  Whether arrays have one size, and equal entries for all values of their symbols.
    is_value = @(x) isa(x, 'sym') || isnumeric(x) || islogical(x);
    same = @(x) is_value(x) && isequal(size(x), size(first)) && ...
        all(is_zero(reshape(combine('-', codes(first), codes(x)), [], 1)));
    yes = is_value(first) && all(cellfun(same, varargin));
end
