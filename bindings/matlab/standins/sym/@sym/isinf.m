function yes = isinf(x)
    yes = false(size(x));
end
