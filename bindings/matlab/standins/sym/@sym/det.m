function d = det(A, varargin)
    d = wrap(determinant(codes(A)));
end
