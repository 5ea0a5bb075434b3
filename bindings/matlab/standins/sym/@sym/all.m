function yes = all(x, varargin)
    yes = all(logical(x), varargin{:});
end
