function x = cumprod(x, varargin)
    x = accumulate('*', x, varargin{:});
end
