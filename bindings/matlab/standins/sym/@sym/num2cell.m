function c = num2cell(x, varargin)
    c = cellfun(@wrap, num2cell(codes(x), varargin{:}), 'UniformOutput', false);
end
