function yes = iscolumn(x)
    yes = iscolumn(codes(x));
end
