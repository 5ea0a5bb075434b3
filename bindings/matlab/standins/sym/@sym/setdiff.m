function [c, where] = setdiff(a, b, varargin)
    code = codes(a);
    where = find(~ismember(sym(a), b));
    [c, first] = unique(wrap(code(where)), varargin{:});
    where = where(first);
end
