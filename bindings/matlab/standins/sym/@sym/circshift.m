function x = circshift(x, varargin)
    x = rearrange(@circshift, x, varargin);
end
