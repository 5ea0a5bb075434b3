function x = real(x)
    x = complex_part(x, [1, 0, -1, 0]);
end
