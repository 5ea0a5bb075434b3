function x = tril(x, varargin)
    x = rearrange(@tril, x, varargin);
end
