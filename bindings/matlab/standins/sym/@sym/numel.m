function count = numel(x, varargin)
    % With subscripts, the caller asks how many values an indexed assignment takes.
    count = 1;
    if nargin == 1
        count = numel(codes(x));
    end
end
