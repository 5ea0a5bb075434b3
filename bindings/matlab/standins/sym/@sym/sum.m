function x = sum(x, varargin)
    x = wrap(total('+', codes(x), varargin{:}));
end
