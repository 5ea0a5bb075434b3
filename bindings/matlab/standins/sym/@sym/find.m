function varargout = find(x, varargin)
    [varargout{1:max(nargout, 1)}] = find(logical(x), varargin{:});
end
