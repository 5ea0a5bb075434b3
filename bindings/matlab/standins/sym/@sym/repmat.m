function x = repmat(x, varargin)
    x = rearrange(@repmat, x, varargin);
end
