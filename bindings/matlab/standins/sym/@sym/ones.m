function x = ones(varargin)
    x = filled(@ones, varargin);
end
