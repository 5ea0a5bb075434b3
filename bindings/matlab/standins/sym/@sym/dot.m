function c = dot(a, b, varargin)
    if nargin < 3 && isvector(a) && isvector(b) && numel(a) == numel(b)
        b = reshape(b, size(a));
    end
    if ~isequal(size(a), size(b))
        error('rootsmith:sym:size', 'dot needs arrays of one size.');
    end
    c = sum(conj(a) .* b, varargin{:});
end
