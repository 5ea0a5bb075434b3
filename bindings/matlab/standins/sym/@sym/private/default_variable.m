function code = default_variable(x)
    % DEFAULT_VARIABLE  The symbol that is meant when a call names none.
    code = codes(symvar(x, 1));
    if isempty(code)
        code = symbols({'x'});
    end
end
