function yes = isrow(x)
    yes = isrow(codes(x));
end
