function yes = is_zero(code)
    % IS_ZERO  Which entries vanish whatever values their symbols take.
    code = probe(code, 1);
    yes = code == 0;
    irrational = ~is_number(code);
    yes(irrational) = abs(evaluate(code(irrational))) < 1e-12;
end
