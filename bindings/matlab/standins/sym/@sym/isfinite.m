function yes = isfinite(x)
    yes = true(size(x));
end
