function x = ctranspose(x)
    x = conj(x).';
end
