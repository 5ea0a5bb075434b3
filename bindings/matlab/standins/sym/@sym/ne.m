function yes = ne(a, b)
    yes = ~logical(a == b);
end
