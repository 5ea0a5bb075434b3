function count = ndims(x)
    count = ndims(codes(x));
end
