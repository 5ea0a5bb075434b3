function x = transpose(x)
    x = wrap(codes(x).');
end
