function x = round(x)
    x = sign(x) .* floor(abs(x) + 0.5);
end
