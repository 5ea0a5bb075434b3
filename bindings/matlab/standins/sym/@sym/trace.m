function t = trace(A)
    if size(A, 1) ~= size(A, 2)
        error('rootsmith:sym:size', 'A matrix of size %s is not square.', mat2str(size(A)));
    end
    t = sum(diag(A));
end
