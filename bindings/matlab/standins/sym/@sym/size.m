function varargout = size(x, varargin)
    [varargout{1:max(nargout, 1)}] = size(codes(x), varargin{:});
end
