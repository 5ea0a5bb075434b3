function yes = not(x)
    yes = ~logical(x);
end
