function x = imag(x)
    x = complex_part(x, [0, 1, 0, -1]);
end
