function yes = isreal(x)
    yes = all(is_number(reshape(codes(x), [], 1))) || isequal(x, conj(x));
end
