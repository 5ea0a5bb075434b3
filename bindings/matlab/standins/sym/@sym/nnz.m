function count = nnz(x)
    count = nnz(logical(x));
end
