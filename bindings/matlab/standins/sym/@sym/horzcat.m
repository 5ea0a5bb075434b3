function x = horzcat(varargin)
    x = concatenate(2, varargin);
end
