function yes = logical(x)
    % LOGICAL  Whether an equation always holds, or any other entry is not zero.
    code = codes(x);
    [op, left, right] = nodes('get', code(:));
    code(op == '=') = combine('-', left(op == '='), right(op == '='));
    yes = is_zero(code) == reshape(op == '=', size(code));
end
