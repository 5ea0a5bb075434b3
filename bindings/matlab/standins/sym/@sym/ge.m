function yes = ge(a, b)
    yes = order(a, b) >= 0;
end
