function values = double(x)
    values = evaluate(codes(x));
end
