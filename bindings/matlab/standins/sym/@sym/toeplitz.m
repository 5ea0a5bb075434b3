function T = toeplitz(varargin)
    vectors = cellfun(@codes, varargin, 'UniformOutput', false);
    T = wrap(toeplitz(vectors{:}));
end
