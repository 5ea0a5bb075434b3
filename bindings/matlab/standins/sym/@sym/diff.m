function f = diff(f, varargin)
    % DIFF  diff(f), diff(f, n), diff(f, x), diff(f, x, n) or diff(f, x, y, ...).
    is_count = cellfun(@isnumeric, varargin);
    variables = cellfun(@codes, varargin(~is_count));
    if isempty(variables)
        variables = default_variable(f);
    end
    code = codes(f);
    for variable = repmat(variables, 1, prod([varargin{is_count}]))
        code(:) = derivatives(code, variable);
    end
    f = wrap(code);
end
