function yes = logical(x)
    % LOGICAL  Whether an equation always holds, or any other entry is not zero.
    [code, is_equation] = differences(codes(x));
    yes = is_zero(code) == is_equation;
end
