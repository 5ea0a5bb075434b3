function varargout = max(varargin)
    [varargout{1:max(nargout, 1)}] = by_rank(@max, 1 + (nargin == 2), varargin{:});
end
