function c = cross(a, b, dimension)
    a = sym(a);
    b = sym(b);
    if isvector(a) && isvector(b) && numel(a) == numel(b)
        b = reshape(b, size(a));
    end
    if nargin < 3
        dimension = find(size(a) == 3, 1);
    end
    if ~isequal(size(a), size(b)) || isempty(dimension) || size(a, dimension) ~= 3
        error('rootsmith:sym:size', 'cross needs arrays of one size, with a dimension of 3.');
    end
    c = circshift(a, -1, dimension) .* circshift(b, 1, dimension) - ...
        circshift(a, 1, dimension) .* circshift(b, -1, dimension);
end
