function assume(varargin)
    % ASSUME  Accepted without effect: symbols count as real, and as nothing more.
end
