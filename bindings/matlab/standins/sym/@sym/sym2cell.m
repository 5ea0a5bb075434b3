function c = sym2cell(x)
    c = num2cell(x);
end
