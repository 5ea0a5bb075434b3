function yes = is_number(code)
    % IS_NUMBER  Which entries are integers or fractions.
    op = nodes('get', code(:));
    yes = reshape(op == 'i' | op == 'n', size(code));
end
