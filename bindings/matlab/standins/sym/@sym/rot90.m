function x = rot90(x, varargin)
    x = rearrange(@rot90, x, varargin);
end
