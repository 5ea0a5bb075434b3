function x = reshape(x, varargin)
    x = rearrange(@reshape, x, varargin);
end
