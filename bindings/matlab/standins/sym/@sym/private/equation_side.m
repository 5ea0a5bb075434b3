function side = equation_side(equation, which)
    % EQUATION_SIDE  The left (1) or right (2) side of each equation.
    [op, sides{1:2}] = nodes('get', reshape(codes(equation), [], 1));
    if any(op ~= '=')
        error('rootsmith:sym:type', 'Only an equation, a == b, has sides.');
    end
    side = wrap(reshape(sides{which}, size(equation)));
end
