function c = raise(base, exponent)
    % RAISE  Powers, entry by entry. An even power of sqrt or abs loses the function.
    [base, exponent] = broadcast(base, exponent);
    [op, inner, ~, ~, name] = nodes('get', base(:));
    even = op == 'f' & mod(exponent(:), 2) == 0;
    root = even & strcmp(name, 'sqrt');
    bare = root | (even & strcmp(name, 'abs'));
    base(bare) = inner(bare);
    exponent(root) = exponent(root) / 2;
    base(exponent == 0) = 1;
    c = combine('^', base, exponent);
end
