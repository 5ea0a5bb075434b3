function varargout = sort(varargin)
    [varargout{1:max(nargout, 1)}] = by_rank(@sort, 1, varargin{:});
end
