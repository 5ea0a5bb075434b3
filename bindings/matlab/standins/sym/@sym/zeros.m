function x = zeros(varargin)
    x = filled(@zeros, varargin);
end
