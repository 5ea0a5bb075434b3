function A = normr(A)
    % NORMR  Scales each row to length 1.
    A = normc(A.').';
end
