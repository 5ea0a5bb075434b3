function x = diag(x, varargin)
    x = rearrange(@diag, x, varargin);
end
