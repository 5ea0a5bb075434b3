function [R, columns] = rref(A)
    [R, columns] = echelon(codes(A));
    R = wrap([R; zeros(size(A, 1) - size(R, 1), size(R, 2))]);
end
