function x = cumsum(x, varargin)
    x = accumulate('+', x, varargin{:});
end
