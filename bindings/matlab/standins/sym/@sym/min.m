function varargout = min(varargin)
    [varargout{1:max(nargout, 1)}] = by_rank(@min, 1 + (nargin == 2), varargin{:});
end
