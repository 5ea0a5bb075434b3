function yes = isnan(x)
    yes = false(size(x));
end
