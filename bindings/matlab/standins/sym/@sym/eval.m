function value = eval(x)
    value = double(x);
end
