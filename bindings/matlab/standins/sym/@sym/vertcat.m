function x = vertcat(varargin)
    x = concatenate(1, varargin);
end
