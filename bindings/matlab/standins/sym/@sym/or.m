function yes = or(a, b)
    yes = logical(a) | logical(b);
end
