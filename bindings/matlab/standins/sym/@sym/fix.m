function x = fix(x)
    x = sign(x) .* floor(abs(x));
end
