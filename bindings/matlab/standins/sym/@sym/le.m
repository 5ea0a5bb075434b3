function yes = le(a, b)
    yes = order(a, b) <= 0;
end
