function yes = isreal(x)
    yes = isequal(x, conj(x));
end
