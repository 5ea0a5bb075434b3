function x = permute(x, varargin)
    x = rearrange(@permute, x, varargin);
end
