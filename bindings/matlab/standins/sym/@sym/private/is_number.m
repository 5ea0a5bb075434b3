function yes = is_number(code)
    % IS_NUMBER  Which entries are integers or fractions.
    yes = code - floor(code) ~= 0.5;
end
