function x = blkdiag(varargin)
    blocks = cellfun(@codes, varargin, 'UniformOutput', false);
    x = wrap(blkdiag(blocks{:}));
end
