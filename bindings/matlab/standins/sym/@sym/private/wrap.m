function x = wrap(code)
    % WRAP  The sym array with these codes.
    x = sym(struct('code', code));
end
