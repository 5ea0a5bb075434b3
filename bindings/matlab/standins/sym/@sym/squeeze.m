function x = squeeze(x, varargin)
    x = rearrange(@squeeze, x, varargin);
end
