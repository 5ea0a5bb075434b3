function m = mean(x, varargin)
    m = sum(x, varargin{:});
    m = m / (numel(x) / numel(m));
end
