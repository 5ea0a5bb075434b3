function yes = any(x, varargin)
    yes = any(logical(x), varargin{:});
end
