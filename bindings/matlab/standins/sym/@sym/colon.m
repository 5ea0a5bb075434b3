function x = colon(varargin)
    bounds = plain(varargin);
    x = sym(colon(bounds{:}));
end
