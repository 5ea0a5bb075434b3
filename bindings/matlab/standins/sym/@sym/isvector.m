function yes = isvector(x)
    yes = isvector(codes(x));
end
