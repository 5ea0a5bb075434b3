function side = lhs(equation)
    side = equation_side(equation, 1);
end
