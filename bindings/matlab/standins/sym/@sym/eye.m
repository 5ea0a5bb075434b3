function x = eye(varargin)
    x = filled(@eye, varargin);
end
