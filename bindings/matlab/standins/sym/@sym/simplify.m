function f = simplify(f, varargin)
    % SIMPLIFY  Replaces entries that are constant by their value. The library does the rest.
    code = codes(f);
    value = probe(code, 1);
    constant = is_number(value) & combine('-', value, probe(code, 2)) == 0;
    code(constant) = value(constant);
    f = wrap(code);
end
