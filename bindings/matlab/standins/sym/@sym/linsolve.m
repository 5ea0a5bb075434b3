function X = linsolve(A, B)
    X = A \ B;
end
