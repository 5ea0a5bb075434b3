function x = prod(x, varargin)
    x = wrap(total('*', codes(x), varargin{:}));
end
