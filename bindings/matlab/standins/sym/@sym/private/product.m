function C = product(A, B)
    % PRODUCT  The matrix product, or the product with a scalar.
    if isscalar(A) || isscalar(B)
        C = combine('*', A, B);
    elseif ~ismatrix(A) || ~ismatrix(B) || size(A, 2) ~= size(B, 1)
        error('rootsmith:sym:size', 'Arrays of sizes %s and %s cannot be multiplied.', ...
              mat2str(size(A)), mat2str(size(B)));
    else
        C = total('+', combine('*', permute(A, [1, 3, 2]), permute(B, [3, 2, 1])), 3);
    end
end
