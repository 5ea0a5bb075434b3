function s = sign(x)
    s = wrap(signs(codes(x)));
end
