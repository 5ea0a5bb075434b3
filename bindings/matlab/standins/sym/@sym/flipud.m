function x = flipud(x, varargin)
    x = rearrange(@flipud, x, varargin);
end
