function x = imag(x)
    x = (x - conj(x)) / 2i;
end
