function x = real(x)
    x = (x + conj(x)) / 2;
end
