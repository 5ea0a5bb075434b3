function x = flip(x, varargin)
    x = rearrange(@flip, x, varargin);
end
