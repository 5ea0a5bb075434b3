function x = ceil(x)
    x = -floor(-x);
end
