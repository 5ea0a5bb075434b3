function x = ipermute(x, varargin)
    x = rearrange(@ipermute, x, varargin);
end
