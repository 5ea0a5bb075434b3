function A = normc(A)
    % NORMC  Scales each column to length 1. A column of zeros stays as it is.
    lengths = sqrt(sum(conj(A) .* A, 1));
    A = A ./ (lengths + ~logical(lengths));
end
