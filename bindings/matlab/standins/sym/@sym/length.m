function count = length(x)
    count = length(codes(x));
end
