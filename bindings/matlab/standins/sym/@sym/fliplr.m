function x = fliplr(x, varargin)
    x = rearrange(@fliplr, x, varargin);
end
