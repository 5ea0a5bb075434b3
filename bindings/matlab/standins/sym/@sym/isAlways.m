function yes = isAlways(x, varargin)
    yes = logical(x);
end
