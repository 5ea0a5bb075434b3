function c = ldivide(a, b)
    c = b ./ a;
end
