function s = string(x)
    s = string(render(codes(x), false));
end
