function X = mrdivide(B, A)
    if isscalar(A)
        X = rdivide(B, A);
    else
        X = (A.' \ B.').';
    end
end
