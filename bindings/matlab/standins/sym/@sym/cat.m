function x = cat(dimension, varargin)
    x = concatenate(dimension, varargin);
end
