function [code, is_equation] = differences(code)
    % DIFFERENCES  Replaces each equation a == b by a - b.
    [op, left, right] = nodes('get', code(:));
    is_equation = reshape(op == '=', size(code));
    code(is_equation) = combine('-', left(is_equation), right(is_equation));
end
