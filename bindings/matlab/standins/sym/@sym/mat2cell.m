function c = mat2cell(x, varargin)
    c = cellfun(@wrap, mat2cell(codes(x), varargin{:}), 'UniformOutput', false);
end
