function yes = lt(a, b)
    yes = order(a, b) < 0;
end
