function x = uminus(x)
    x = 0 - x;
end
