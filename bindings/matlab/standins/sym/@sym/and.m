function yes = and(a, b)
    yes = logical(a) & logical(b);
end
