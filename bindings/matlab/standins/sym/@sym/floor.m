function x = floor(x)
    code = codes(x);
    numbers = is_number(code);
    code(~numbers) = floor(evaluate(code(~numbers)));
    x = wrap(reshape(exact('floor', code), size(code)));
end
