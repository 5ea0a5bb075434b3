function yes = gt(a, b)
    yes = order(a, b) > 0;
end
