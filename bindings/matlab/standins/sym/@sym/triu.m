function x = triu(x, varargin)
    x = rearrange(@triu, x, varargin);
end
