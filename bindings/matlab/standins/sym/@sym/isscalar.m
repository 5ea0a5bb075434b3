function yes = isscalar(x)
    yes = isscalar(codes(x));
end
