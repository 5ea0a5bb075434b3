function s = signs(code)
    % SIGNS  -1, 0 or 1 for each entry that holds no symbol.
    s = sign(code);
    numbers = is_number(code);
    long = numbers & code ~= round(code);
    s(long) = 1 - 2 * strncmp(fractions(code(long)), '-', 1);
    s(~numbers) = sign(evaluate(code(~numbers)));
end
